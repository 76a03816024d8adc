//! Whoever has followed an owner's link, and what they are shown.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result, crypto,
    domain::{
        Time,
        account::ticket::Ticket,
        application::Application,
        id::ApplicationId,
        parse::Field,
        wizard::{OwnerLink, Requirements, Shown, path},
    },
    http::Cx,
    store::{Stored, audit::Actor, keys},
};

use crate::wizard::view::{DocumentView, FieldView, FilledForm};

const ID_LENGTH: usize = 26;

/// It starts with the case's id, so the link needs no item of its own and goes when the case does.
pub(super) fn new_token(case: ApplicationId) -> String {
    format!("{case}{}", crypto::sha256(crypto::random_bytes::<32>()))
}

pub(super) struct Visit {
    pub before: Stored<Application>,
    /// A copy that takes this person's details, and nothing else.
    pub application: Application,
    pub person: String,
}

/// One person's own questions. It holds nothing else of the application but the business's name.
#[derive(Serialize, JsonSchema)]
pub(super) struct OwnerForm {
    company: String,
    /// As the applicant gave it.
    full_name: String,
    expires_at: Option<Time>,
    fields: Vec<FieldView>,
    /// By path. A sensitive answer is masked, and a file is its name.
    answers: BTreeMap<String, Shown>,
    documents: Vec<DocumentView>,
    requirements: Requirements,
}

impl Visit {
    /// Every kind of dead link gets one answer, which says nothing of what became of the application.
    pub async fn of(cx: &Cx) -> Result<Self> {
        let token = cx.parameter("token").unwrap_or_default();
        let id = token.get(..ID_LENGTH).and_then(|id| ApplicationId::parse(id).ok()).ok_or_else(Ticket::invalid)?;
        let found = cx.store().get::<Application>(keys::application::application(id)).await?;
        let before = found.ok_or_else(Ticket::invalid)?;
        let mut application = before.edit();
        let person = application.open_link(&crypto::sha256(&token), cx.now()).ok_or_else(Ticket::invalid)?;
        Ok(Self { before, application, person })
    }

    pub fn actor() -> Actor {
        Actor::system("An owner, by their link")
    }

    pub fn full_name(&self) -> String {
        self.application.working_answers().name_of(&self.person)
    }

    /// A field by its whole path, or by its path inside the person.
    pub fn field(&self, name: &str) -> String {
        let own = format!("{}.{}.", path::PEOPLE, self.person);
        format!("{own}{}", name.strip_prefix(&own).unwrap_or(name))
    }

    pub fn form(&self, now: Time) -> OwnerForm {
        let stored = self.application.working_answers();
        let FilledForm { mut fields, mut answers, .. } = FilledForm::in_full(&self.application, now);
        fields.retain(|field| field.editable && path::detail_of(&field.path) == Some(self.person.as_str()));
        let is_asked = |path: &str| fields.iter().any(|field| field.path == path);
        answers.retain(|path, _| is_asked(path));
        let documents = stored.documents().filter(|(path, _)| is_asked(path));
        OwnerForm {
            company: self.application.company(),
            full_name: self.full_name(),
            expires_at: stored.links().get(&self.person).map(OwnerLink::expires_at),
            documents: documents.map(|(field, document)| DocumentView::of(field, document)).collect(),
            requirements: stored.requirements_of(&self.person, self.application.today(now)),
            fields,
            answers,
        }
    }
}
