//! Applications. One save path keeps the card, counters, search terms and events in step with them.

pub mod provision;
pub mod queue;
mod viewing;

use serde::{Deserialize, Serialize};
use serde_json::json;
pub use viewing::Viewing;

use super::{Item, Key, Store, Stored, Tx, keys};
use crate::{
    Result,
    domain::{
        application::{Application, card::Card},
        field::Email,
        id::ApplicationId,
        refusal::Refusal,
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
        self.save(before, application);
        let before = before.map(|before| &before.value);
        self.save_card(before.map(Card::from), Card::from(application));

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
            let data = json!({
                "application_id": application.id,
                "origin": application.origin,
                "status": application.status,
                "previous_status": before.map(|before| before.status),
                "organization_id": application.provisioned.as_ref().map(|it| it.organization),
            });
            self.publish(&format!("application.{}", application.status), data);
        }
        self.screen_if_due(before, application);
        self.keep_case_file(before, application);
    }

    /// Mails the application's contact, in the language of its country. Needs `Secret(LinkKeys)`.
    pub fn mail_applicant(&mut self, application: &Application, mail: Mail) {
        if let Some(email) = &application.contact.email {
            self.mail(email, application.locale(), mail);
        }
    }
}

impl Store<'_> {
    /// For staff, who may know that an id does not exist.
    pub async fn application(self, id: ApplicationId) -> Result<Stored<Application>> {
        let found = self.get(keys::application::application(id)).await?;
        found.ok_or_else(|| Refusal::not_found("application").into())
    }

    pub async fn open_signup(self, email: &Email) -> Result<Option<ApplicationId>> {
        Ok(self.get::<OpenSignup>(keys::application::open_signup(email)).await?.map(|marker| marker.application))
    }
}
