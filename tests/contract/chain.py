"""One business from the public form to a finished setup. Every API call is made by the generated client."""

import datetime
import secrets
from typing import Any, TypeVar

import httpx
import system
from gangway_client import AuthenticatedClient, Client, models
from gangway_client.api.account import get_me, post_login, post_platform_token
from gangway_client.api.review import (
    get_case,
    get_contract_upload,
    get_queue,
    post_case_step,
    post_case_step_contract,
    post_case_step_kyc_review,
    post_case_step_mdr_assign,
    post_case_step_screening,
    post_provision,
)
from gangway_client.api.setup import (
    get_setup_kyc_upload,
    get_setup_progress,
    patch_company,
    post_chart_seed,
    post_setup_complete,
    post_setup_kyc,
)
from gangway_client.api.signup import post_signup
from gangway_client.api.team import post_invite_accept

EMAIL = "owner@acme.example"
PDF = (system.ROOT / "infra/src/sample/document.pdf").read_bytes()
FEES = {"mada_bps": 80, "credit": {"bps": 220, "tiers": [{"from": 0, "percent": 1.5}]}, "waived": None}
NO_PROXY = {"trust_env": False}

T = TypeVar("T")


def data(reply: Any, kind: type[T]) -> T:
    assert isinstance(getattr(reply, "data", None), kind), f"expected {kind.__name__}: {reply}"
    return reply.data


def upload(reply: Any) -> str:
    ticket = data(reply, models.UploadTicket)
    httpx.put(ticket.put_url, content=PDF, headers=ticket.headers.to_dict(), **NO_PROXY).raise_for_status()
    return ticket.key


def walk(runner: system.Runner) -> None:
    url = f"{runner.url}/api/v1"
    visitor = Client(url, httpx_args=NO_PROXY)

    def sign_in(email: str, password: str) -> AuthenticatedClient:
        tokens = data(post_login.sync(client=visitor, body=models.PostLoginBody(email, password)), models.Tokens)
        return AuthenticatedClient(url, tokens.access_token, httpx_args=NO_PROXY)

    staff = sign_in(runner.credentials["staff"]["email"], runner.credentials["staff"]["password"])
    code = models.PostPlatformTokenBody(code=runner.call("GET", "/_local/codes")["staff"])
    token = data(post_platform_token.sync(client=staff, body=code), models.PlatformToken).platform_token
    staff = staff.with_headers({"X-Platform-Token": f"Bearer {token}"})

    case = sign_up(visitor)
    review(staff, case)
    order = models.PostProvisionBody(signup_id=case)
    tenant = data(post_provision.sync(client=staff, body=order), models.Provisioning).tenant

    runner.call("POST", "/_local/settle")
    letters = "".join(mail["text"] for mail in runner.call("GET", "/_local/mail") if mail["to"] == EMAIL)
    invite, password = letters.split("/invite/")[1].split()[0], secrets.token_hex(12)
    body = models.PostInviteAcceptBodyType0(password=password)
    data(post_invite_accept.sync(invite, client=visitor, body=body), models.Acceptance)
    set_up(sign_in(EMAIL, password), staff, case, tenant.id)


def sign_up(visitor: Client) -> str:
    form = models.PostSignupBody(
        company_name="Acme Trading",
        legal_name_ar="شركة أكمي",
        cr_number="1010",
        vat_number="300123456789003",
        contact_email=EMAIL,
        contact_phone="0500000001",
        requested_modules=[models.Module.RETAIL, models.Module.PAY],
    )
    refused = post_signup.sync(client=visitor, body=form, idempotency_key="once")
    assert isinstance(refused, models.Failure), refused
    assert (refused.error.code, refused.error.fields["cr_number"]) == ("VALIDATION", ["invalid_length"])

    form.cr_number = "1010123456"
    first, again = (post_signup.sync_detailed(client=visitor, body=form, idempotency_key="once") for _ in range(2))
    assert (first.status_code, again.status_code) == (201, 200)
    assert first.parsed.data == again.parsed.data
    return first.parsed.data.id


def review(staff: AuthenticatedClient, case: str) -> None:
    assert [entry.id for entry in data(get_queue.sync(client=staff), list)] == [case]
    version = data(get_case.sync(case, client=staff), models.CaseDetail).version

    verified = models.PostCaseStepKycReviewBody(verified=True, version=version)
    clear = models.Finding.CLEAR
    screened = models.PostCaseStepScreeningBody(sanctions=clear, pep=clear, risk_score=12)
    signed = models.PostCaseStepContractBody(
        signed_at=datetime.datetime.now(datetime.timezone.utc),
        signed_doc_key=upload(get_contract_upload.sync(case, client=staff)),
    )
    priced = models.PostCaseStepMdrAssignBody(tier="tier_1", fees=models.PostCaseStepMdrAssignBodyFees.from_dict(FEES))
    for step, body, status in [
        (post_case_step_kyc_review, verified, models.Status.SCREENING),
        (post_case_step_screening, screened, models.Status.CONTRACT),
        (post_case_step_contract, signed, models.Status.MDR_ASSIGN),
        (post_case_step_mdr_assign, priced, models.Status.APPROVED),
    ]:
        detail = data(step.sync(case, client=staff, body=body), models.CaseDetail)
        assert detail.status is status, detail.status
    assert detail.mdr.fees.to_dict() == FEES

    late = post_case_step_kyc_review.sync(case, client=staff, body=verified)
    assert late.error.code == "VERSION_CONFLICT", late


def set_up(owner: AuthenticatedClient, staff: AuthenticatedClient, case: str, tenant: str) -> None:
    def completion() -> float:
        return data(get_setup_progress.sync(client=owner), models.SetupProgress).completion

    assert completion() == 0.25
    cr, vat = (
        upload(get_setup_kyc_upload.sync(client=owner, type_=kind))
        for kind in (models.KycDocument.CR, models.KycDocument.VAT)
    )
    data(
        post_setup_kyc.sync(client=owner, body=models.PostSetupKycBody(cr_doc_key=cr, vat_doc_key=vat)), models.KycState
    )
    # By the operation that takes any step.
    verified = models.PostCaseStepBodyType0(verified=True)
    data(post_case_step.sync(case, models.ReviewStep.KYC_REVIEW, client=staff, body=verified), models.CaseDetail)

    profile = models.PatchCompanyBody(name_en="Acme Trading Co.")
    assert data(patch_company.sync(tenant, client=owner, body=profile), models.Company).name_en == profile.name_en
    assert data(post_chart_seed.sync(client=owner, body=models.PostChartSeedBody()), models.Chart).accounts
    assert completion() == 1.0
    assert (
        data(post_setup_complete.sync(client=owner), models.SetupProgress).tenant_status is models.TenantStatus.ACTIVE
    )
    assert data(get_me.sync(client=owner), models.Me).is_merchant
