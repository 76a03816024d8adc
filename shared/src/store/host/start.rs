//! Applications that the host starts: found by its own id, and filled with what it knows.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::{
    Result, crypto,
    domain::{
        application::{Application, Origin, card::Card},
        audit::AuditAction,
        external_id::ExternalId,
        field::Email,
        id::ApplicationId,
        organization::Organization,
        parse::Invalid,
        refusal::Problems,
        user::{Role, User},
        wizard::{Edit, FieldKind, Form, Typed, WizardStep, covers, path},
    },
    store::{Item, Key, Store, Stored, Tx, audit::Actor, keys},
};

/// Keeps an external id to one application.
#[derive(Serialize, Deserialize)]
pub struct ExternalIdMarker {
    /// SHA-256 of the id, which may be an address or a name.
    pub hash: String,
    pub application: ApplicationId,
}

impl Item for ExternalIdMarker {
    const KIND: &'static str = "external_id";

    fn key(&self) -> Key {
        keys::host::external_id(&self.hash)
    }
}

impl ExternalIdMarker {
    pub fn of(application: &Application) -> Option<Self> {
        Some(Self { hash: crypto::sha256(application.external_id.as_ref()?.as_str()), application: application.id })
    }
}

/// Refuses what only the applicant may say, whether the edit would give it or take it back.
pub fn refuse_consents(application: &Application, edits: &[Edit]) -> Result<()> {
    let (form, mut problems) = (Form::of(&application.answers), Problems::default());
    for Edit { path, .. } in edits {
        let is_consent = form.find(path).is_some_and(|question| question.kind == FieldKind::Consent);
        if is_consent || WizardStep::of(path) == Some(WizardStep::Review) {
            problems.add(path, Invalid::new("applicant_only", "can be given only by the applicant, in the wizard"));
        }
    }
    Ok(problems.into_result()?)
}

impl Tx {
    pub(in crate::store) fn keep_external_id(&mut self, before: Option<&Application>, application: &Application) {
        if before.and_then(|before| before.external_id.as_ref()) == application.external_id.as_ref() {
            return;
        }
        if let Some(marker) = before.and_then(ExternalIdMarker::of) {
            self.remove(marker.key());
        }
        if let Some(marker) = ExternalIdMarker::of(application) {
            self.create(&marker);
        }
    }
}

impl Store<'_> {
    /// A draft that is no account's until its mailbox is proved. The caller saves it.
    pub fn open_for_host(self, tx: &mut Tx, id: ExternalId, email: Email, host: &Actor) -> Result<Application> {
        let stages = self.app.settings().stages(Origin::Wizard)?;
        let draft = Application::wizard_draft(&User::new(Some(email), Role::Consumer, tx.now), &stages, tx.now);
        tx.audit(draft.id, host, AuditAction::Created, json!({ "origin": Origin::Wizard }));
        Ok(Application { applicant: None, external_id: Some(id), prefilled_revision: Some(draft.revision), ..draft })
    }

    pub async fn by_external_id(self, id: &ExternalId) -> Result<Option<Stored<Application>>> {
        match self.get::<ExternalIdMarker>(keys::host::external_id(&crypto::sha256(id.as_str()))).await? {
            Some(marker) => self.application(marker.application).await.map(Some),
            None => Ok(None),
        }
    }

    /// The external ids of those of these cases that have one.
    pub async fn external_ids(self, cases: Vec<ApplicationId>) -> Result<HashMap<ApplicationId, ExternalId>> {
        let mut found = HashMap::new();
        for row in self.rows(cases.into_iter().map(keys::application::card).collect()).await?.0.values() {
            let Card { id, external_id, .. } = row.open::<Card>()?.value;
            found.extend(external_id.map(|external| (id, external)));
        }
        Ok(found)
    }

    pub async fn external_id_of(self, organization: &Organization) -> Result<Option<ExternalId>> {
        Ok(self.external_ids(Vec::from_iter(organization.application)).await?.into_values().next())
    }

    /// Saves the host's answers as the wizard would, and gives whether they changed anything. The caller saves
    /// `application`. Needs `FieldKeys` and `FingerprintKey`.
    pub async fn prefill(
        self,
        tx: &mut Tx,
        application: &mut Application,
        edits: Vec<Edit>,
        host: &Actor,
    ) -> Result<bool> {
        refuse_consents(application, &edits)?;
        let (revision, was_as_prefilled) = (application.revision, application.is_as_prefilled());
        if !self.answer(application, edits, None, String::new()).await? {
            return Ok(false);
        }
        let fields = application.answers.written_since(revision);
        // The applicant agreed to other answers than these. A save may also only have brought the form up to date.
        let changes_owners = fields.iter().any(|field| covers(WizardStep::Owners.as_str(), field));
        let given = application.answers.consents().map(|(field, _)| field);
        let outdated = given.filter(|field| changes_owners || (!fields.is_empty() && *field != path::KYC_CONSENT));
        let outdated: Vec<Edit> = outdated.map(|field| Edit { path: field.to_owned(), value: Typed::Clear }).collect();
        if !outdated.is_empty() {
            self.answer(application, outdated, None, String::new()).await?;
        }
        if was_as_prefilled {
            application.prefilled_revision = Some(application.revision);
        }
        if !fields.is_empty() {
            tx.audit(application.id, host, AuditAction::Prefilled, json!({ "fields": fields }));
        }
        Ok(true)
    }
}
