//! A case's checks. Saving a case runs them when its evidence has changed, so no route has to ask.

use serde::{Deserialize, Serialize};

use super::{Item, Key, Store, Stored, Tx, keys, outbox::Job};
use crate::{
    Result,
    domain::{
        application::{Application, Status},
        checks::{CaseChecks, Check, CheckCode, CheckRequestId, CheckSettings},
        id::ApplicationId,
        parse::Field,
    },
    function::Queue,
};

impl Item for CaseChecks {
    const KIND: &'static str = "case_checks";

    fn key(&self) -> Key {
        keys::application::checks(self.application)
    }
}

impl Item for CheckSettings {
    const KIND: &'static str = "check_settings";

    fn key(&self) -> Key {
        keys::application::check_settings()
    }
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(tag = "job", rename_all = "snake_case")]
pub enum CheckJob {
    /// Look the case's values up among other cases, and its address among throwaway domains.
    LookUp { application: ApplicationId },
    /// The case has been rejected, suspended or reinstated, which bears on those that share a value with it.
    Related { application: ApplicationId },
    /// Call the operator's server.
    Ask { application: ApplicationId, request: CheckRequestId },
}

impl Job for CheckJob {
    const QUEUE: Queue = Queue::Checks;
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ReadDocument {
    pub application: ApplicationId,
    pub request: CheckRequestId,
}

impl Job for ReadDocument {
    const QUEUE: Queue = Queue::Documents;
}

/// A run that a save has called for, and that its commit finishes.
pub(super) struct CheckRun {
    application: Application,
    /// Found by the save, so that a function which saves no case does not link the name matcher.
    instant: Vec<Check>,
    reach: Reach,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    Instant,
    /// Also those whose evidence has changed.
    Changed,
    /// Also those that gave no result.
    Unanswered,
}

impl Tx {
    pub(super) fn check_if_due(&mut self, before: Option<&Application>, application: &Application) {
        let is_barred = |case: &Application| matches!(case.status, Status::Rejected | Status::Suspended);
        if before.is_some_and(|before| is_barred(before) != is_barred(application)) && !application.is_erased() {
            self.enqueue(CheckJob::Related { application: application.id });
        }
        if !application.is_screened() {
            return;
        }
        match before.filter(|before| before.is_screened()) {
            None => self.run_checks(application, Reach::Unanswered),
            Some(before) if before.evidence_digest() != application.evidence_digest() => {
                self.run_checks(application, Reach::Changed)
            }
            // An approval rests on them as they are that day: a document may have expired since.
            Some(before) if application.is_approved() && !before.is_approved() => {
                self.run_checks(application, Reach::Instant)
            }
            Some(_) => {}
        }
    }

    /// Has the commit run a case's checks, and ask again for those that gave no result.
    pub fn check_again(&mut self, application: &Stored<Application>) {
        self.unchanged(application);
        self.run_checks(application, Reach::Unanswered);
    }

    fn run_checks(&mut self, application: &Application, reach: Reach) {
        let instant = application.instant_checks(self.now);
        self.check_runs.push(CheckRun { application: application.clone(), instant, reach });
    }

    /// The one way to write a case's checks.
    pub fn save_checks(&mut self, before: Option<&Stored<CaseChecks>>, checks: &CaseChecks) {
        if before.is_none_or(|before| before.value != *checks) {
            self.save(before, checks);
            self.rules_due(checks.application);
        }
    }
}

impl Store<'_> {
    pub async fn check_settings(self) -> Result<CheckSettings> {
        Ok(self.get::<CheckSettings>(keys::application::check_settings()).await?.map(|it| it.value).unwrap_or_default())
    }

    /// For whoever answers a request. Read it before the case: a commit that changes the evidence writes both.
    pub async fn stored_checks(self, id: ApplicationId) -> Result<Option<Stored<CaseChecks>>> {
        self.get(keys::application::checks(id)).await
    }

    /// A case's checks as `tx` will leave them, with the instant ones as they are now. A draft has none.
    pub async fn checks(self, tx: &Tx, application: &Application) -> Result<CaseChecks> {
        let (stored, settings) = self.checks_after(tx, application.id).await?;
        let was_never_run =
            stored.is_none() && application.submitted_at.is_some() && application.status == Status::Rejected;
        let mut checks = stored.map_or_else(|| CaseChecks::none(application.id), |stored| stored.value);
        if application.is_screened() || was_never_run {
            checks.refresh(application.instant_checks(tx.now), application, &settings, tx.now);
        }
        Ok(checks)
    }

    /// The same, and `tx` then commits only if no answer has come since.
    pub async fn checks_held(self, tx: &mut Tx, application: &Application) -> Result<CaseChecks> {
        self.rows_held(tx, vec![keys::application::checks(application.id)]).await?;
        self.checks(tx, application).await
    }

    /// Those that an approval in `tx` rests on, which its save has just run.
    pub(super) async fn checks_run(self, tx: &Tx, id: ApplicationId) -> Result<Vec<Check>> {
        Ok(self.checks_after(tx, id).await?.0.map(|checks| checks.all()).unwrap_or_default())
    }

    async fn checks_after(self, tx: &Tx, id: ApplicationId) -> Result<(Option<Stored<CaseChecks>>, CheckSettings)> {
        let (own, settings) = (keys::application::checks(id), keys::application::check_settings());
        let rows = self.rows_after(tx, vec![own.clone(), settings.clone()]).await?;
        Ok((rows.get(&own)?, rows.get::<CheckSettings>(&settings)?.map(|it| it.value).unwrap_or_default()))
    }

    pub(super) async fn finish_checks(self, tx: &mut Tx) -> Result<()> {
        for CheckRun { application, instant, reach } in std::mem::take(&mut tx.check_runs) {
            let id = application.id;
            let (stored, settings) = self.checks_after(tx, id).await?;
            let mut checks = stored.as_ref().map_or_else(|| CaseChecks::none(id), Stored::edit);
            if reach == Reach::Unanswered {
                checks.forget_unanswered();
            }
            let due =
                if reach == Reach::Instant { Vec::new() } else { checks.request_due(&application, &settings, tx.now) };
            checks.refresh(instant, &application, &settings, tx.now);

            let mut looks_up = false;
            for requested in due {
                match CheckCode::parse(&requested.check.code) {
                    Ok(CheckCode::RegistrationDocument) => {
                        tx.enqueue(ReadDocument { application: id, request: requested.id })
                    }
                    Ok(_) => looks_up = true,
                    Err(_) => tx.enqueue(CheckJob::Ask { application: id, request: requested.id }),
                }
            }
            if looks_up {
                tx.enqueue(CheckJob::LookUp { application: id });
            }
            stored.iter().for_each(|stored| tx.unchanged(stored));
            tx.save_checks(stored.as_ref(), &checks);
        }
        Ok(())
    }
}
