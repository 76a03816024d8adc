//! A case's legal hold and its clocks, and who wants no reminders.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use super::{Item, Key, Store, Stored, Tx, keys};
use crate::{
    App, Result,
    domain::{
        Time,
        alert::AlertKind,
        application::{Application, Status},
        field::Email,
        lifecycle::Lifecycle,
        organization::Organization,
        retention::{Keeping, LOOK_AGAIN, Retention, years_kept},
        timer::TimerKind,
    },
};

/// No setting reminds sooner, so a save needs to know none.
const FIRST_LOOK_AT_A_DRAFT: Duration = Duration::days(1);
/// The drafts that an upgrade finds count as last touched at some time in these coming days.
const STORED_DRAFTS_SPREAD: Duration = Duration::days(21);

impl Item for Retention {
    const KIND: &'static str = "retention";

    fn key(&self) -> Key {
        keys::retention::retention(self.application)
    }
}

/// This mailbox gets no mail about idle drafts. It is known by a keyed hash, so the wish can outlive an erasure.
#[derive(Serialize, Deserialize)]
pub struct NoReminders {
    pub mailbox: String,
}

impl Item for NoReminders {
    const KIND: &'static str = "no_reminders";

    fn key(&self) -> Key {
        keys::retention::no_reminders(&self.mailbox)
    }
}

// All need `Secret(FingerprintKey)`.
impl App {
    pub async fn no_reminders(&self, email: &Email) -> Result<NoReminders> {
        Ok(NoReminders { mailbox: self.fingerprint("reminded_mailbox", email.as_str()).await? })
    }

    /// The token of the link that stops reminders. It is stored nowhere, never lapses, and can do nothing else.
    pub async fn reminder_token(&self, of: &NoReminders) -> Result<String> {
        Ok(format!("{}{}", of.mailbox, self.fingerprint("reminder_link", &of.mailbox).await?))
    }

    pub async fn open_reminder_token(&self, token: &str) -> Result<Option<NoReminders>> {
        let token = token.trim();
        let Some(mailbox) = token.get(..token.len() / 2) else { return Ok(None) };
        let named = NoReminders { mailbox: mailbox.to_owned() };
        Ok(crate::crypto::same(self.reminder_token(&named).await?, token).then_some(named))
    }
}

/// A case with all that its keeping follows from.
pub struct Record {
    pub application: Stored<Application>,
    /// The one whose present case this is.
    pub organization: Option<Stored<Organization>>,
    pub keeping: Keeping,
    /// To change, and then to save with [`Tx::save_retention`].
    pub retention: Retention,
    stored: Option<Stored<Retention>>,
}

impl Tx {
    /// Keeps the list of cases that are due in step.
    pub fn save_retention(&mut self, Record { retention, stored, .. }: &Record) {
        let before = stored.as_ref().map_or_else(|| Retention::new(retention.application), Stored::edit);
        if before != *retention {
            self.save(stored.as_ref(), retention);
            self.save_alert(retention.application, AlertKind::RetentionEnded, before.due_since, retention.due_since);
        }
    }

    /// Starts the clocks that a save of this case calls for.
    pub(super) fn wind_clocks(&mut self, before: Option<&Application>, application: &Application) {
        if application.is_unsent_draft() && before.is_none_or(|before| before.answers != application.answers) {
            self.put(&Application { idle_since: Some(self.now), ..application.clone() });
            if before.is_none_or(|before| before.idle_since.is_none()) {
                self.set_timer(application.id, TimerKind::IdleDraft, self.now + FIRST_LOOK_AT_A_DRAFT);
            }
        }
        let is_rejected = |it: &Application| it.status == Status::Rejected;
        if before.is_some_and(is_rejected) != is_rejected(application) && !application.is_erased() {
            self.set_timer(application.id, TimerKind::Retention, self.next_look(is_rejected(application)));
        }
    }

    /// The same for a business that is closed or restored.
    pub(super) fn wind_clock_of(&mut self, before: Option<&Organization>, organization: &Organization) {
        let is_closed = |it: &Organization| it.status == Lifecycle::Archived;
        if let Some(case) =
            organization.application.filter(|_| before.is_some_and(is_closed) != is_closed(organization))
        {
            self.set_timer(case, TimerKind::Retention, self.next_look(is_closed(organization)));
        }
    }

    /// One that has come back to life has to leave the list of those that are due.
    fn next_look(&self, has_ended: bool) -> Time {
        if has_ended { self.now + LOOK_AGAIN } else { self.now }
    }
}

impl Store<'_> {
    /// `tx` then rests on all that was read. Needs `Check`.
    pub async fn record(self, tx: &mut Tx, application: Stored<Application>) -> Result<Record> {
        let (id, key) = (application.id, keys::retention::retention(application.id));
        let stored = self.rows_held(tx, vec![key.clone()]).await?.get::<Retention>(&key)?;
        let (organization, screened) = (self.organization_of_case(&application).await?, self.screened(id).await?);
        tx.unchanged(&application);
        tx.rests_on(&screened);
        organization.iter().for_each(|organization| tx.unchanged(organization));

        let periods = self.app.settings().list("RETENTION_YEARS")?;
        let years = years_kept(&periods, application.business.country, screened.case.matched_since().is_some());
        Ok(Record {
            keeping: Keeping::of(&application, organization.as_deref(), years),
            retention: stored.as_ref().map_or_else(|| Retention::new(id), Stored::edit),
            application,
            organization,
            stored,
        })
    }

    async fn organization_of_case(self, application: &Application) -> Result<Option<Stored<Organization>>> {
        let Some(id) = application.organization() else { return Ok(None) };
        Ok(self.organization(id).await?.filter(|organization| organization.application == Some(application.id)))
    }

    /// Starts, from now, the clock of a case that an earlier release stored. Gives whether it lacked one.
    pub async fn start_stored_clock(self, tx: &mut Tx, stored: &Stored<Application>) -> Result<bool> {
        let id = stored.id;
        if stored.is_unsent_draft() && stored.idle_since.is_none() {
            let minutes = id.0.random() % u128::from(STORED_DRAFTS_SPREAD.num_minutes().unsigned_abs());
            let idle_since = tx.now + Duration::minutes(minutes as i64);
            let latest = tx.about_to_write::<Application>(&stored.key())?.map_or_else(|| stored.edit(), |it| it.value);
            tx.replace(stored, &Application { idle_since: Some(idle_since), ..latest });
            tx.set_timer(id, TimerKind::IdleDraft, idle_since + FIRST_LOOK_AT_A_DRAFT);
            return Ok(true);
        }
        let organization = self.organization_of_case(stored).await?;
        if Keeping::of(stored, organization.as_deref(), 0).ended_at.is_none() {
            return Ok(false);
        }
        let clocks = vec![keys::retention::retention(id), keys::timer::timer(id, TimerKind::Retention)];
        if !self.rows(clocks).await?.0.is_empty() {
            return Ok(false);
        }
        tx.unchanged(stored);
        tx.create(&Retention { counts_from: Some(tx.now), ..Retention::new(id) });
        tx.set_timer(id, TimerKind::Retention, tx.now + LOOK_AGAIN);
        Ok(true)
    }
}
