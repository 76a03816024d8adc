//! Lists or erases a rejected case or a closed business when its period ends.

use chrono::Duration;
use shared::{
    App, Result,
    domain::{
        id::ApplicationId,
        lifecycle::Lifecycle,
        retention::{LOOK_AGAIN, WhenDue},
        timer::TimerKind,
    },
    store::{Tx, audit::Actor},
};

/// How soon a case that is listed follows a setting that has turned to erasing.
const LOOK_AT_THE_LISTED: Duration = Duration::days(7);

pub(crate) async fn look(app: &App, tx: &mut Tx, id: ApplicationId) -> Result<()> {
    let (store, now) = (app.store(), tx.now);
    let mut record = store.record(tx, store.application(id).await?).await?;
    // Lifting a hold sets the timer again.
    if record.application.is_erased() || record.retention.legal_hold.is_some() {
        return Ok(());
    }
    let due_at = record.keeping.falls_due_at(&record.retention);
    let is_due = due_at.is_some_and(|due_at| due_at <= now);
    if is_due && app.settings().list::<WhenDue>("WHEN_RETENTION_ENDS")? == [WhenDue::Erase] {
        let reason = "The period for which its records had to be kept has ended.";
        return store.erase_case(tx, &record, &Actor::system("Retention"), reason).await.map(drop);
    }
    record.retention.due_since = is_due.then(|| record.retention.due_since.unwrap_or(now));
    tx.save_retention(&record);
    // A case that is still open in a closed organization ends when it is decided.
    let is_closed = record.organization.as_ref().is_some_and(|it| it.status == Lifecycle::Archived);
    let next = match due_at {
        _ if is_due => Some(now + LOOK_AT_THE_LISTED),
        Some(due_at) => Some(due_at.min(now + LOOK_AGAIN)),
        None => is_closed.then_some(now + LOOK_AGAIN),
    };
    tx.move_timer(id, TimerKind::Retention, None, next);
    Ok(())
}
