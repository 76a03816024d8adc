//! Reminds the applicant of a draft that lies idle, and erases the draft a set time after that.

use chrono::Duration;
use shared::{
    App, Result,
    domain::{
        Locale, Time,
        application::Application,
        audit::AuditAction,
        field::Email,
        id::ApplicationId,
        retention::Reminder,
        timer::TimerKind,
        user::{User, UserStatus},
    },
    mail::Mail,
    store::{Item, Tx, audit::Actor, team::MOST_OWNERS},
};

/// How soon a draft follows a setting that has switched reminders on.
const LOOK_WHILE_OFF: Duration = Duration::days(30);

pub(crate) async fn look(app: &App, tx: &mut Tx, id: ApplicationId) -> Result<()> {
    let (store, now, actor) = (app.store(), tx.now, Actor::system("Retention"));
    let draft = store.application(id).await?;
    let Some(idle_since) = draft.idle_since.filter(|_| draft.is_unsent_draft()) else { return Ok(()) };
    let mut record = store.record(tx, draft).await?;
    // Lifting a hold sets the timer again.
    if record.retention.legal_hold.is_some() {
        return Ok(());
    }
    let days = |name: &str| app.settings().number(name).map(|days| Duration::days(days.into()));
    let (remind_after, erase_after) = (days("DRAFT_REMINDER_DAYS")?, days("DRAFT_ERASURE_DAYS")?);
    let next = match record.retention.reminder.filter(|reminder| reminder.at > idle_since) {
        _ if remind_after.is_zero() => now + LOOK_WHILE_OFF,
        None if now < idle_since + remind_after => idle_since + remind_after,
        None => {
            let erase_at = now + erase_after;
            let mailed = remind(app, tx, &record.application, erase_at).await?;
            tx.audit(
                id,
                &actor,
                AuditAction::DraftReminded,
                serde_json::json!({ "erase_at": erase_at, "mailed": mailed }),
            );
            record.retention.reminder = Some(Reminder { at: now, erase_at });
            tx.save_retention(&record);
            erase_at
        }
        Some(reminder) if now < reminder.erase_at => reminder.erase_at,
        Some(_) => {
            let reason = "The draft was never submitted, and lay idle after its reminder.";
            return store.erase_case(tx, &record, &actor, reason).await.map(drop);
        }
    };
    tx.set_timer(id, TimerKind::IdleDraft, next);
    Ok(())
}

/// Gives how many were mailed.
async fn remind(app: &App, tx: &mut Tx, draft: &Application, erase_at: Time) -> Result<usize> {
    // A draft that the host began has no account to sign in to.
    let url = draft.applicant.map(|_| app.settings().link("/onboarding")).transpose()?;
    let mut mailed = 0;
    for (email, locale) in readers(app, draft).await? {
        let refusal = app.no_reminders(&email).await?;
        if app.store().row(refusal.key()).await?.is_none() {
            let stop_url = app.settings().link(&format!("/reminders/{}", app.reminder_token(&refusal).await?))?;
            let erase_on = erase_at.format("%Y-%m-%d").to_string();
            tx.mail(&email, locale, Mail::DraftIdle { erase_on, url: url.clone(), stop_url });
            mailed += 1;
        }
    }
    Ok(mailed)
}

/// An address that was registered and never proved may be a stranger's, and gets nothing.
async fn readers(app: &App, draft: &Application) -> Result<Vec<(Email, Locale)>> {
    let users: Vec<User> = match (draft.organization(), draft.applicant) {
        (Some(organization), _) => app.store().owner_users(organization).await?,
        (None, Some(applicant)) => app.store().user(applicant).await?.into_iter().map(|user| user.value).collect(),
        (None, None) => return Ok(draft.contact.email.iter().map(|email| (email.clone(), draft.locale())).collect()),
    };
    let reachable = users.into_iter().filter(|user| user.email_verified && user.status != UserStatus::Suspended);
    let language = |user: &User| if user.locale == Locale::default() { draft.locale() } else { user.locale };
    Ok(reachable.filter_map(|user| Some((user.email.clone()?, language(&user)))).take(MOST_OWNERS).collect())
}
