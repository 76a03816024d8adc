use chrono::Duration;
use schemars::SchemaGenerator;
use serde_json::Value;
use shared::{
    Error, Result,
    auth::Reviewer,
    domain::{
        application::{
            Origin,
            desk::ReviewStep,
            evidence::{Contract, Finding, KycReview, Mdr, Rejection, Screening, SignedCopy},
            review::Decision,
        },
        entries::Both,
        field::{Code, Line, Text, Website},
        id::ApplicationId,
        parse::{Field, Invalid},
        refusal::Refusal,
    },
    http::{
        Cx, Json, Path, Reply, Shapes,
        openapi::{Action, Inputs},
    },
    input,
    input::{Input, Instant, Reader, Whole},
    route,
};

use super::{
    contract_upload,
    desk::{Desk, Remark, RequestInfoStep, RiskStep, SuspendStep},
    detail::{CaseDetail, commit_and_show},
    fees::Fees,
};
use crate::upkeep::steps::{Deadline, MoveDeadlineStep, WithdrawRequestStep};

route! {
    name: "case-step", path: "/platform/signups/{id}/{step}", size: Large,
    needs: [Read, Query, Save, KeepUploads, GetObjects("documents/"), Secret(LinkKeys)];
    POST review -> [200], "Record a review step or a decision";
}

input! {
    struct Seen {
        /// The case's `version` as it was read. Any step may carry it.
        version: Option<Whole>,
    }

    struct KycStep {
        verified: bool,
        /// After provisioning, the owner is told these when the documents or a proposal are refused.
        notes: Option<Text>,
        /// When a live business's answer is refused: the new deadline of what it was asked. Left out, the old one stays.
        deadline: Option<Deadline>,
    }

    struct ScreeningStep {
        sanctions: Finding,
        pep: Finding,
        risk_score: Whole<0, 100>,
        /// Required to clear an earlier hit.
        reason: Option<Text>,
    }

    struct ContractStep {
        /// Where the signed copy is held. Give this or `signed_doc_key`.
        signed_doc_url: Option<Website>,
        /// The key of an uploaded signed copy.
        signed_doc_key: Option<Line>,
        signed_doc_name: Option<Line>,
        signed_at: Instant,
        template: Option<Code>,
    }

    struct MdrStep {
        tier: Code,
        fees: Fees,
    }

    struct RejectStep {
        /// The applicant is told this.
        reason: Text,
        /// Required for a public signup. Otherwise it is `other` unless given.
        reason_code: Option<Code>,
    }

    struct CodedRejection {
        reason: Text,
        reason_code: Code,
    }
}

type StepBody = Json<Steps>;

/// Describes each step as an operation of its own.
struct Steps;

impl Shapes for Steps {
    fn describe(inputs: &mut Inputs, schemas: &mut SchemaGenerator) {
        fn takes<T: Input>(summary: &'static str) -> (&'static str, fn(&mut SchemaGenerator) -> Value) {
            (summary, Both::<T, Seen>::schema)
        }
        inputs.take_actions(ReviewStep::ALL.iter().map(|step| {
            let (summary, body) = match step {
                ReviewStep::KycReview => takes::<KycStep>("Verify or refuse the business's documents, or its proposal"),
                ReviewStep::Screening => takes::<ScreeningStep>("Record the sanctions and PEP screening"),
                ReviewStep::Contract => takes::<Signed>("Record the signed contract"),
                ReviewStep::MdrAssign => takes::<MdrStep>("Assign the fees"),
                ReviewStep::Approve => takes::<Seen>("Approve a case that has passed its stages"),
                ReviewStep::Reject => takes::<RejectStep>("Reject a case, for good"),
                ReviewStep::RequestInfo => {
                    takes::<RequestInfoStep>("Ask an applicant or a live business for corrections or documents")
                }
                ReviewStep::MoveDeadline => takes::<MoveDeadlineStep>("Move a live business's deadline"),
                ReviewStep::WithdrawRequest => takes::<WithdrawRequestStep>("Withdraw a request to a live business"),
                ReviewStep::Unlock => takes::<Remark>("Return a case to draft, with every answer open"),
                ReviewStep::Risk => takes::<RiskStep>("Rate a case's risk"),
                ReviewStep::Suspend => takes::<SuspendStep>("Suspend an approved business"),
                ReviewStep::Reinstate => takes::<Remark>("Lift a suspension"),
            };
            Action { name: step.as_str(), summary, body: body(schemas) }
        }));
    }
}

async fn review(
    cx: Cx,
    staff: Reviewer,
    Path((id, step)): Path<(ApplicationId, ReviewStep)>,
    body: StepBody,
) -> Reply<CaseDetail> {
    let before = &staff.case;
    before.check_reviewer(&staff.user, body.read::<Seen>()?.version.map(|seen| seen.0))?;
    let mut desk = Desk { cx: &cx, staff: &staff, tx: cx.tx(), application: before.edit(), before };
    let at = cx.now();
    match step {
        ReviewStep::KycReview => {
            let KycStep { verified, notes, deadline } = body.read()?;
            match before.has_proposal() {
                true => desk.decide_proposal(KycReview { verified, notes, at }, deadline).await,
                false => desk.decide(Decision::Kyc(KycReview { verified, notes, at })).await,
            }
        }
        ReviewStep::Screening => {
            let ScreeningStep { sanctions, pep, risk_score, reason } = body.read()?;
            desk.decide(Decision::Screening(Screening { sanctions, pep, risk_score: risk_score.0 as u8, reason, at }))
                .await
        }
        ReviewStep::Contract => desk.decide(Decision::Contract(contract(&cx, id, body.read()?).await?)).await,
        ReviewStep::MdrAssign => {
            let MdrStep { tier, fees } = body.read()?;
            desk.decide(Decision::Mdr(Mdr { tier, fees: fees.0 })).await
        }
        ReviewStep::Approve => desk.decide(Decision::Approve).await,
        ReviewStep::Reject => desk.decide(Decision::Reject(rejection(before.origin, &body)?)).await,
        ReviewStep::RequestInfo => desk.request_info(body.read()?),
        ReviewStep::MoveDeadline => {
            before.check_takes(step)?;
            desk.move_deadline(body.read()?)
        }
        ReviewStep::WithdrawRequest => desk.withdraw_request(body.read()?),
        ReviewStep::Unlock => desk.unlock(body.read()?),
        ReviewStep::Risk => desk.rate(body.read()?),
        ReviewStep::Suspend => desk.suspend(body.read()?),
        ReviewStep::Reinstate => desk.reinstate(body.read()?).await,
    }?;
    let Desk { tx, application, .. } = desk;
    commit_and_show(&cx, &staff, tx, &application).await
}

fn rejection(origin: Origin, body: &StepBody) -> Result<Rejection> {
    if origin == Origin::Signup {
        let CodedRejection { reason, reason_code } = body.read()?;
        return Ok(Rejection { reason, reason_code });
    }
    let RejectStep { reason, reason_code } = body.read()?;
    let reason_code = reason_code.map_or_else(|| Code::parse("other"), Ok).map_err(Error::internal)?;
    Ok(Rejection { reason, reason_code })
}

async fn contract(cx: &Cx, id: ApplicationId, Signed(step): Signed) -> Result<Contract> {
    // A day's allowance, as a date alone may already be tomorrow's where it was signed.
    if step.signed_at.0 > cx.now() + Duration::days(1) {
        return Err(Refusal::invalid("signed_at", Invalid::new("in_the_future", "cannot be in the future")).into());
    }
    let signed_copy = match (step.signed_doc_key, step.signed_doc_url) {
        (None, Some(url)) => SignedCopy::Linked(url),
        (key, _) => {
            let (key, name) = (key.as_ref().map_or("", Line::as_str), step.signed_doc_name.as_ref().map(Line::as_str));
            let kept = cx.files().keep(&contract_upload::slot(id), key, name).await?;
            SignedCopy::Uploaded(kept.map_err(|why| Refusal::invalid("signed_doc_key", why))?)
        }
    };
    Ok(Contract { template: step.template, signed_copy, signed_at: step.signed_at.0 })
}

/// A contract step that has a signed copy in one form or the other.
struct Signed(ContractStep);

impl Input for Signed {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let is_given = |name: &str| value[name].as_str().is_some_and(|text| !text.trim().is_empty());
        if value.is_object() && !is_given("signed_doc_url") && !is_given("signed_doc_key") {
            at.check::<()>("signed_doc_url", Err(Invalid::new("required", "or signed_doc_key is required")));
        }
        ContractStep::read(value, at).map(Self)
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        ContractStep::schema(schemas)
    }
}
