use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Reviewer,
    domain::{
        Time,
        case_file::approval::Evidence,
        checks::{CheckResult, Verdict},
        field::Email,
        id::{ApplicationId, UserId},
        oversight::{Basis, Endorsement},
        repeats::Identifier,
        signature::{Duty, Signature},
    },
    http::{Answer, Cx, Path, Reply},
    route,
    store::repeats::Repeat,
};

use crate::organization::bank_account::{BankChangeRequest, MaskedBankAccount};

route! {
    name: "case-trust", path: "/platform/signups/{id}/trust", size: Standard, needs: [Read, Query, Secret(FingerprintKey)];
    GET show -> [200], "A case's ties to other cases, its second signatures and the evidence of its approval";
}

#[derive(Serialize, JsonSchema)]
struct CaseTrust {
    repeats: Vec<Repeat>,
    /// The decisions that take two people in this deployment.
    second_person_for: Vec<Duty>,
    /// Those that this case's review needs an endorsement for. Hits and bank changes carry their own signatures.
    endorsements_due: Vec<Duty>,
    endorsements: Vec<Endorsement>,
    approvals: Vec<RecordedApproval>,
    bank_account: Option<MaskedBankAccount>,
    bank_change: Option<SignedBankChange>,
}

#[derive(Serialize, JsonSchema)]
struct RecordedApproval {
    at: Time,
    evidence: Evidence,
}

#[derive(Serialize, JsonSchema)]
struct SignedBankChange {
    #[serde(flatten)]
    request: BankChangeRequest,
    requested_by: Option<Asker>,
    /// They gave their password again with the request.
    password_confirmed: bool,
    /// Whether the new holder is the business.
    holder_check: Option<HolderCheck>,
    decided_by: Vec<Signature>,
    /// It is on the alerts until staff decide it. One that has lapsed can only be rejected.
    is_open: bool,
    /// For an open request: when an owner was last removed or demoted, if that was within 30 days.
    owner_removed_at: Option<Time>,
}

#[derive(Serialize, JsonSchema)]
struct Asker {
    id: UserId,
    name: String,
    email: Option<Email>,
}

#[derive(Serialize, JsonSchema)]
struct HolderCheck {
    result: CheckResult,
    reason: String,
}

impl From<Verdict> for HolderCheck {
    fn from(Verdict { result, reason, .. }: Verdict) -> Self {
        Self { result, reason }
    }
}

async fn show(cx: Cx, staff: Reviewer, Path((id,)): Path<(ApplicationId,)>) -> Reply<CaseTrust> {
    let store = cx.store();
    let application = &staff.case;
    let ((_, oversight), screened, approvals) =
        futures::try_join!(store.oversight(application), store.screened(id), store.approvals(id))?;
    let endorsers = store.signers(&mut cx.tx(), application, oversight.endorsers()).await?;
    let (stored, change) = store.bank_change_now(&mut cx.tx(), application).await?.unzip();
    let is_open = stored.is_some_and(|stored| stored.waiting_since().is_some());
    let former_owners = match application.provisioned.as_ref().filter(|_| is_open) {
        Some(provisioned) => store.former_owners(provisioned.organization).await?,
        None => Vec::new(),
    };

    let asker = match &change {
        Some(change) => store.user(change.requested_by).await?,
        None => None,
    };

    let mut identifiers = application.identifiers();
    let pending = change.as_ref().filter(|change| change.waiting_since().is_some());
    identifiers.extend(pending.and_then(|change| Identifier::of_account("bank_change", &change.bank)));
    let second_person_for = cx.settings().second_person_for()?;
    let is_due = |duty: &Duty| application.is_under_review() && oversight.takes_two(*duty, &second_person_for);
    Ok(Answer::new(CaseTrust {
        repeats: store.repeats(id, identifiers).await?,
        endorsements_due: Duty::ALL.iter().copied().filter(is_due).collect(),
        second_person_for,
        endorsements: oversight.endorsements(&Basis::of(application.revision, &screened.case), &endorsers),
        approvals: approvals.into_iter().map(|it| RecordedApproval { at: it.at, evidence: it.evidence }).collect(),
        bank_account: MaskedBankAccount::of(&application.answers),
        bank_change: change.map(|change| SignedBankChange {
            request: (&change).into(),
            requested_by: asker.map(|it| Asker { id: it.id, name: it.display_name(), email: it.value.email }),
            password_confirmed: change.password_confirmed,
            holder_check: change.bank.bank_account().map(|bank| application.judge_holder(bank.holder.as_str()).into()),
            decided_by: change.decided_by,
            is_open,
            owner_removed_at: former_owners.iter().map(|it| it.until).max(),
        }),
    }))
}
