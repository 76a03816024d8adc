//! Applications. One save path keeps the card, counters, search terms, work list and events in step with them.

mod adoption;
pub mod provision;
pub mod queue;
mod viewing;

use serde::{Deserialize, Serialize};
pub use viewing::Viewing;

use super::{Item, Key, Store, Stored, Tx, keys, outbox::Post, standing::RejectedAddress};
use crate::{
    Result,
    domain::{
        application::{Application, Origin, Status},
        event::{Event, StatusChange},
        field::Email,
        id::ApplicationId,
        refusal::Refusal,
        retention,
    },
    mail::Mail,
};

impl Item for Application {
    const KIND: &'static str = "application";

    fn key(&self) -> Key {
        keys::application::application(self.id)
    }
}

/// Keeps an address to one open public signup.
#[derive(Serialize, Deserialize)]
pub struct OpenSignup {
    pub email: Email,
    pub application: ApplicationId,
}

impl Item for OpenSignup {
    const KIND: &'static str = "open_signup";

    fn key(&self) -> Key {
        keys::application::open_signup(&self.email)
    }
}

impl Tx {
    /// The one way to write an application. Call it once in a transaction, with the final state.
    pub fn save_application(&mut self, before: Option<&Stored<Application>>, application: &Application) {
        let application = &self.filed(before.map(|before| &before.value), application);
        self.save(before, application);
        let before = before.map(|before| &before.value);
        if before.is_some_and(Application::is_erased) {
            self.fault = Some(retention::erased().into());
        }
        self.wind_clocks(before, application);
        self.file(before, application);

        self.keep_external_id(before, application);
        let reserved = before.and_then(Application::reserved_email);
        if reserved != application.reserved_email() {
            if let Some(email) = reserved {
                self.remove(keys::application::open_signup(email));
            }
            if let Some(email) = application.reserved_email().cloned() {
                self.create(&OpenSignup { email, application: application.id });
            }
        }
        if before.map(|before| before.status) != Some(application.status) {
            self.publish(Event::ApplicationStatus(StatusChange {
                application_id: application.id,
                origin: application.origin,
                status: application.status,
                previous_status: before.map(|before| before.status),
                organization_id: application.organization(),
            }));
        }
        self.check_if_due(before, application);
        self.screen_if_due(before, application);
        self.rule_if_due(before, application);
        self.keep_case_file(before, application);
        self.keep_upkeep_alert(before, application);
        self.touch_standing(before, application);
    }

    fn touch_standing(&mut self, before: Option<&Application>, application: &Application) {
        if let Some(organization) = application.organization().filter(|_| application.bears_on_standing(before)) {
            self.review_standing(organization);
        }
        if let Some(marker) =
            RejectedAddress::of(application).filter(|_| before.is_none_or(|it| it.rejection.is_none()))
        {
            self.put(&marker);
        }
        let Some(applicant) = application.applicant else { return };
        let is_submitted = application.is_under_review() && !before.is_some_and(Application::is_under_review);
        if before.is_none() || (is_submitted && application.origin != Origin::Provider) {
            self.touched.entrants.insert((applicant, None));
        }
        if application.status == Status::Rejected && before.is_some_and(Application::is_approved) {
            self.review_role(applicant);
        }
    }

    /// Mails whoever answers for the case: its organization's owners, or until it has one its contact.
    ///
    /// Each reader's own language is added to its country's. Needs `Secret(LinkKeys)`.
    pub fn mail_applicant(&mut self, application: &Application, mail: Mail) {
        let locale = application.locale();
        match (application.organization(), &application.contact.email) {
            (Some(owners_of), _) => self.letters.push(Post::Owners { owners_of, locale, mail }),
            (None, Some(email)) => self.mail(email, locale, mail),
            (None, None) => {}
        }
    }
}

impl Store<'_> {
    /// For staff, who may know that an id does not exist.
    pub async fn application(self, id: ApplicationId) -> Result<Stored<Application>> {
        let found = self.get::<Application>(keys::application::application(id)).await?;
        let mut found = found.ok_or_else(|| Refusal::not_found("application"))?;
        found.value.upkeep.catch_up(self.app.now());
        Ok(found)
    }

    pub async fn open_signup(self, email: &Email) -> Result<Option<ApplicationId>> {
        Ok(self.get::<OpenSignup>(keys::application::open_signup(email)).await?.map(|marker| marker.application))
    }
}
