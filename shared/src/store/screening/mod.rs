//! Sanctions lists and what screening found.

mod lists;
mod parties;

pub use lists::Edition;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Item, Key, Rows, Store, Stored, Tx, keys, outbox::Job};
use crate::{
    Result,
    domain::{
        alert::AlertKind,
        application::{Application, Status},
        field::Slug,
        id::{ApplicationId, UserId},
        screening::{CaseScreening, Lists},
    },
    function::Queue,
};

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(tag = "job", rename_all = "snake_case")]
pub enum ScreeningJob {
    Screen {
        application: ApplicationId,
    },
    /// An owner has been renamed.
    Owner {
        user: UserId,
    },
    /// One page of one partition of the queue. It asks for the next, so any number of cases fits a worker's time.
    Rescreen {
        shard: u8,
        after: Option<String>,
    },
    Download {
        list: Slug,
    },
}

impl Job for ScreeningJob {
    const QUEUE: Queue = Queue::Screening;
}

impl Item for CaseScreening {
    const KIND: &'static str = "case_screening";

    fn key(&self) -> Key {
        keys::screening::case(self.application)
    }
}

/// A case's screening with the lists, read together.
pub struct Screened {
    pub lists: Lists,
    pub case: CaseScreening,
    stored: Option<Stored<CaseScreening>>,
}

impl Screened {
    pub(super) fn keys(id: ApplicationId) -> Vec<Key> {
        vec![keys::screening::lists(), keys::screening::case(id)]
    }

    pub(super) fn from_rows(rows: &Rows, id: ApplicationId) -> Result<Self> {
        let lists = rows.get::<Lists>(&keys::screening::lists())?.map(|lists| lists.value).unwrap_or_default();
        let stored = rows.get::<CaseScreening>(&keys::screening::case(id))?;
        let mut case = stored.as_ref().map_or_else(|| CaseScreening::unscreened(id), Stored::edit);
        case.classify(&lists);
        Ok(Self { lists, case, stored })
    }
}

impl Store<'_> {
    pub async fn screened(self, id: ApplicationId) -> Result<Screened> {
        Screened::from_rows(&self.rows(Screened::keys(id)).await?, id)
    }
}

impl Tx {
    /// The one way to write what screening found. It keeps the alert and the business's holds in step.
    pub fn save_screening(&mut self, screened: &mut Screened, application: &Stored<Application>) {
        let Screened { lists, case, stored } = screened;
        case.classify(lists);
        case.follow_ownership(application, self.now);
        case.update_alert(application, self.now);
        let before = stored.as_ref().map_or_else(|| CaseScreening::unscreened(application.id), Stored::edit);
        if json!(before) != json!(case) {
            self.save(stored.as_ref(), case);
            self.save_alert(case.application, AlertKind::Hits, before.alert_since, case.alert_since);
            self.unchanged(application);
        }
        if application.is_under_review() {
            self.rules_due(application.id);
        }
        if let Some(organization) = application.organization().filter(|_| !case.hits.is_empty()) {
            self.review_standing(organization);
        }
    }

    /// A hit that is raised while a decision is being taken must stop that decision.
    pub(super) fn rests_on(&mut self, screened: &Screened) {
        match &screened.stored {
            Some(stored) => self.unchanged(stored),
            None => self.still_absent(screened.case.key()),
        }
    }

    pub(super) fn screen_if_due(&mut self, before: Option<&Application>, application: &Application) {
        let is_due = match before.filter(|before| before.is_screened()) {
            // The worker takes a rejected case off the alerts, and a suspended one whose match is confirmed.
            _ if application.status == Status::Rejected => application.submitted_at.is_some(),
            None => application.is_screened(),
            Some(before) => {
                let seen = |it: &Application| {
                    (it.parties(), it.answers.structure(), it.identifiers(), it.is_suspended_by_staff())
                };
                application.is_screened() && seen(before) != seen(application)
            }
        };
        if is_due {
            self.enqueue(ScreeningJob::Screen { application: application.id });
        }
    }
}
