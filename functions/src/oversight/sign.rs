use serde_json::json;
use shared::{
    Result,
    auth::{Reviewer, Staff},
    choice,
    domain::{
        application::Application,
        audit::AuditAction,
        bank_change::BankChangeId,
        event::{CaseIds, Event},
        field::Text,
        id::ApplicationId,
        oversight::Basis,
        refusal::Refusal,
        signature::{Duty, SECOND_PERSON_REQUIRED, Signature},
    },
    http::{Cx, Done, Json, Path, Reply},
    input,
    input::Whole,
    mail::Mail,
    route,
    store::{Stored, Tx},
};

use crate::organization::bank_account::MaskedBankAccount;

route! {
    name: "case-sign", path: "/platform/signups/{id}/trust/{action}", size: Standard, needs: [Read, Save, Secret(LinkKeys)];
    POST sign -> [200], "Endorse a colleague's decision, or decide on a change of bank account";
}

choice! {
    enum TrustAction {
        EndorseClearing = "endorse_clearing",
        EndorseApproval = "endorse_approval",
        ApproveBankChange = "approve_bank_change",
        RejectBankChange = "reject_bank_change",
    }
}

input! {
    struct Endorsing {
        reason: Text,
        /// The case's `version` as it was read.
        version: Option<Whole>,
    }

    struct BankChangeDecision {
        change_id: BankChangeId,
        /// Such as how the request was confirmed with the business. The owner is not shown it.
        reason: Text,
        /// For a rejection: what the owners are told.
        owner_reason: Option<Text>,
    }
}

async fn sign(
    cx: Cx,
    staff: Reviewer,
    Path((_, action)): Path<(ApplicationId, TrustAction)>,
    body: Json<(Endorsing, BankChangeDecision)>,
) -> Reply<Done> {
    let application = &staff.case;
    let mut tx = match action {
        TrustAction::EndorseClearing => endorse(&cx, &staff, application, Duty::ClearHit, body.read()?).await?,
        TrustAction::EndorseApproval => endorse(&cx, &staff, application, Duty::ApproveHighRisk, body.read()?).await?,
        TrustAction::ApproveBankChange => decide_bank(&cx, &staff, application, true, body.read()?).await?,
        TrustAction::RejectBankChange => decide_bank(&cx, &staff, application, false, body.read()?).await?,
    };
    tx.unchanged(application);
    cx.commit(tx, Done {}).await
}

async fn endorse(cx: &Cx, staff: &Staff, application: &Application, duty: Duty, body: Endorsing) -> Result<Tx> {
    application.check_reviewer(&staff.user, body.version.map(|seen| seen.0))?;
    let ((before, mut oversight), mut tx) = (cx.store().oversight(application).await?, cx.tx());
    let basis = Basis::of(application.revision, &cx.store().screened(application.id).await?.case);
    oversight.endorse(duty, application, basis, Signature::new(&staff.user, &body.reason, tx.now))?;
    tx.save(before.as_ref(), &oversight);
    tx.audit(application.id, &staff.actor(), AuditAction::Endorsed, json!({ "duty": duty, "reason": body.reason }));
    Ok(tx)
}

async fn decide_bank(
    cx: &Cx,
    staff: &Staff,
    before: &Stored<Application>,
    approves: bool,
    body: BankChangeDecision,
) -> Result<Tx> {
    let (mut application, mut tx) = (before.edit(), cx.tx());
    let found = cx.store().bank_change_now(&mut tx, before).await?;
    let (stored, mut change) = found.ok_or_else(|| Refusal::not_found("request"))?;
    // A request that has lapsed, and is still on the alerts, can be rejected to take it off.
    let judged = if approves { &change } else { &stored.value };
    judged.check_pending(body.change_id)?;
    let inviter = cx.store().founders_inviter(before).await?;
    let people = change.people().into_iter().chain(inviter).chain(before.addressed_by).chain([staff.user.id]).collect();
    let signers = cx.store().signers(&mut tx, before, people).await?;
    let by = Signature::new(&staff.user, &body.reason, tx.now);
    let needs_two = cx.settings().second_person_for()?.contains(&Duty::ChangeBankAccount);
    // With the founder's link, they could have made any mailbox of their own the owner who asks.
    if let Some(inviter) = inviter.filter(|_| approves && !needs_two) {
        let why = "You saw the founder's invite, and they have not reset their password since. It takes someone else.";
        signers.check_apart((inviter, by.at), (by.id, by.at)).map_err(|_| SECOND_PERSON_REQUIRED.because(why))?;
    }
    if let Some(corrector) = before.addressed_by.filter(|_| approves && !needs_two) {
        let why = "You chose the address that became this business's owner. It takes someone else.";
        signers.check_apart((corrector, by.at), (by.id, by.at)).map_err(|_| SECOND_PERSON_REQUIRED.because(why))?;
    }
    let action = if !approves {
        let account = MaskedBankAccount::of(&change.bank).map(|account| account.number).unwrap_or_default();
        let reason = body.owner_reason.as_ref().map(Text::to_string).unwrap_or_default();
        tx.mail_applicant(before, Mail::BankChangeRefused { company: before.company(), account, reason });
        change.reject(by, body.owner_reason.clone());
        AuditAction::BankChangeRejected
    } else if change.approve(&mut application, by, &signers, needs_two)? {
        tx.save_application(Some(before), &application);
        book_account(cx, &mut tx, before, &application).await?;
        let organization_id = application.organization();
        tx.publish(Event::BankAccountChanged(CaseIds { application_id: before.id, organization_id }));
        AuditAction::BankAccountChanged
    } else {
        AuditAction::BankChangeEndorsed
    };
    tx.save_bank_change(before, Some(&stored), &change);
    let mut data = json!({ "change_id": change.id, "reason": body.reason });
    if let Some(told) = &change.refusal {
        data["owner_reason"] = json!(told);
    }
    tx.audit(before.id, &staff.actor(), action, data);
    Ok(tx)
}

/// Keeps the headquarter's finance accounts in step, so that the owner does not type the account a second time.
async fn book_account(cx: &Cx, tx: &mut Tx, before: &Application, application: &Application) -> Result<()> {
    let Some(id) = application.organization() else { return Ok(()) };
    let Some(organization) = cx.store().organization(id).await? else { return Ok(()) };
    let stored = cx.store().headquarter(&organization).await?;
    let (mut headquarter, former) = (stored.edit(), before.answers.bank_account().map(|account| account.number));
    if application.book_account(former.as_ref(), &mut headquarter, tx.now) {
        tx.save_merchant(Some(&stored), &headquarter);
    }
    Ok(())
}
