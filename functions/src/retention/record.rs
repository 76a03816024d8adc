use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::{Admin, Reviewer},
    domain::{
        Time,
        audit::AuditAction,
        field::Text,
        id::ApplicationId,
        lifecycle::Lifecycle,
        organization::{Extent, Organization},
        refusal::ErrorCode,
        retention::RetentionState,
        signature::Signature,
        timer::TimerKind,
    },
    http::{Answer, Body, Cx, Done, Path, Reply},
    input, route,
    store::retention::Record,
};

route! {
    name: "case-retention", path: "/platform/signups/{id}/retention", size: Standard, needs: [Save];
    GET read -> [200], "How long a case is kept, its legal hold, and whether it can be erased";
    PUT hold -> [200], "Place or lift a legal hold, under which nothing of the case is erased";
    POST close -> [200], "Close the business in its owners' place, which starts the period for which it is kept";
}

input! {
    struct Holding {
        legal_hold: bool,
        /// For the audit log. The business is told nothing.
        reason: Text,
    }

    struct StaffClosing {
        /// For the audit log.
        reason: Text,
    }
}

#[derive(Serialize, JsonSchema)]
struct CaseRetention {
    state: RetentionState,
    /// For how long after its end it must be kept. It is 0 for a case that was never submitted.
    years: u32,
    /// When it was rejected, or its business closed.
    ended_at: Option<Time>,
    kept_until: Option<Time>,
    /// When it is listed or erased by itself: at the end of its period, or for an idle draft after its reminder.
    due_at: Option<Time>,
    legal_hold: Option<Signature>,
    can_erase: bool,
    /// Why not.
    obstacle: Option<String>,
    /// Whether erasing it also erases its closed organization and that one's merchants.
    erases_organization: bool,
    erased_at: Option<Time>,
}

impl CaseRetention {
    fn of(Record { application, keeping, retention, .. }: &Record, now: Time) -> Self {
        let refusal = keeping.check_erasable(retention, now).err();
        let reminder =
            retention.reminder.filter(|it| application.is_unsent_draft() && Some(it.at) > application.idle_since);
        let due_at = keeping.falls_due_at(retention).or(reminder.map(|reminder| reminder.erase_at));
        Self {
            state: keeping.state,
            years: keeping.years,
            ended_at: keeping.ended_at,
            kept_until: keeping.kept_until(),
            due_at: due_at.filter(|_| retention.legal_hold.is_none()),
            legal_hold: retention.legal_hold.clone(),
            can_erase: refusal.is_none(),
            obstacle: refusal.map(|refusal| refusal.message),
            erases_organization: keeping.extent == Extent::Business,
            erased_at: application.is_erased().then_some(application.status_since),
        }
    }
}

async fn read(cx: Cx, staff: Reviewer, _: Path<(ApplicationId,)>) -> Reply<CaseRetention> {
    let record = cx.store().record(&mut cx.tx(), staff.case).await?;
    Ok(Answer::new(CaseRetention::of(&record, cx.now())))
}

async fn hold(
    cx: Cx,
    admin: Admin,
    Path((id,)): Path<(ApplicationId,)>,
    Body(Holding { legal_hold, reason }): Body<Holding>,
) -> Reply<CaseRetention> {
    let mut tx = cx.tx();
    let mut record = cx.store().record(&mut tx, cx.store().application(id).await?).await?;
    let retention = &mut record.retention;
    if legal_hold {
        retention.legal_hold = Some(Signature::new(&admin.user, &reason, tx.now));
        // The date that a draft's applicant was told has lapsed by the time that a hold ends.
        (retention.due_since, retention.reminder) = (None, None);
        tx.audit(id, &admin.actor(), AuditAction::LegalHoldPlaced, json!({ "reason": reason }));
    } else if retention.legal_hold.take().is_some() {
        tx.audit(id, &admin.actor(), AuditAction::LegalHoldLifted, json!({ "reason": reason }));
        let kind = if record.application.is_unsent_draft() { TimerKind::IdleDraft } else { TimerKind::Retention };
        tx.set_timer(id, kind, tx.now);
    }
    tx.save_retention(&record);
    let shown = CaseRetention::of(&record, tx.now);
    cx.commit(tx, shown).await
}

async fn close(
    cx: Cx,
    admin: Admin,
    Path((id,)): Path<(ApplicationId,)>,
    Body(StaffClosing { reason }): Body<StaffClosing>,
) -> Reply<Done> {
    let mut tx = cx.tx();
    let record = cx.store().record(&mut tx, cx.store().application(id).await?).await?;
    let none = || ErrorCode::INVALID_TRANSITION.because("The case has no business to close. Reject it instead.");
    let before = record.organization.ok_or_else(none)?;
    if before.status != Lifecycle::Archived {
        let closed =
            tx.save_organization(Some(&before), &Organization { status: Lifecycle::Archived, ..before.edit() });
        tx.audit(closed.id, &admin.actor(), AuditAction::StatusChanged, json!({ "status": closed.status }));
        tx.audit(id, &admin.actor(), AuditAction::BusinessClosed, json!({ "reason": reason }));
    }
    cx.commit(tx, Done {}).await
}
