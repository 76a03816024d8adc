//! An application as its applicant sees it. It is built from the answers alone: no note, risk or screening result.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Serialize;
use shared::domain::{
    Time,
    application::{Application, Origin, SETUP_KYC, Status, upkeep::AskCause},
    country,
    document::{Document, FileType},
    field::{Currency, Email, Text},
    id::{ApplicationId, DocumentId, OrganizationId},
    ownership::Ownership,
    wizard::{
        FieldKind, Form, Lock, MOST_COMPANIES, MOST_HOLDINGS, MOST_PEOPLE, OwnOption, OwnerLink, OwnerLinkStatus,
        Question, Requirements, Shown, StepState, WizardStep, Wording, covers, path,
    },
};

#[derive(Serialize, JsonSchema)]
pub struct ApplicationView {
    id: ApplicationId,
    origin: Origin,
    status: Status,
    /// Send this with a save, and an answer that has changed since is not overwritten.
    version: u64,
    editable: bool,
    can_submit: bool,
    /// It came from the public form, and `POST /signup/disown` withdraws it if someone else sent that.
    can_disown: bool,
    #[serde(flatten)]
    form: FilledForm,
    documents: Vec<DocumentView>,
    submitted_at: Option<Time>,
    approved_at: Option<Time>,
    rejection_reason: Option<Text>,
    suspension_reason: Option<Text>,
    organization_id: Option<OrganizationId>,
    /// For the owners of a live business.
    upkeep: Option<UpkeepView>,
}

/// While a live business is asked or changing, `answers` has its edits. Those in force change only when staff accept.
#[derive(Serialize, JsonSchema)]
struct UpkeepView {
    /// `POST /application/changes` opens the answers.
    can_start_change: bool,
    /// `DELETE /application/changes` takes the change back.
    can_discard_change: bool,
    /// The owners have to check every answer and attest anew.
    review_due: bool,
    /// Since when the edits have waited for staff.
    submitted_at: Option<Time>,
    /// Why staff refused the last ones.
    refusal: Option<Text>,
}

/// The part that applicant and staff see alike.
#[derive(Serialize, JsonSchema)]
pub struct FilledForm {
    steps: Vec<StepState>,
    /// The questions that apply now, in order. They change with the country, the business type and the people listed.
    pub(crate) fields: Vec<FieldView>,
    /// By path. A sensitive answer is masked, and a file is its name.
    pub(crate) answers: BTreeMap<String, Shown>,
    /// The ids under `owners.people`, in order.
    people: Vec<String>,
    max_people: usize,
    /// The ids under `owners.companies` and `owners.holdings`, in order.
    companies: Vec<String>,
    max_companies: usize,
    holdings: Vec<String>,
    max_holdings: usize,
    /// Whether people, companies and holdings may be added and removed now.
    can_change_people: bool,
    ownership: Ownership,
    /// The people who give their own identity details, by id. Only staff are shown those details.
    owner_links: BTreeMap<String, OwnerLinkView>,
    /// What amounts are in.
    currency: CurrencyView,
    requirements: Requirements,
}

#[derive(Serialize, JsonSchema)]
struct OwnerLinkView {
    email: Email,
    status: OwnerLinkStatus,
    sent_at: Time,
    expires_at: Time,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct FieldView {
    pub path: String,
    step: WizardStep,
    kind: FieldKind,
    required: bool,
    pub editable: bool,
    sensitive: bool,
    /// The values of a `choice`. An optional one counts as its first until it is answered.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    options: Vec<String>,
    /// The words of a question that the operator added, in each language. Its `choice` has no default.
    #[serde(skip_serializing_if = "Option::is_none")]
    own: Option<OwnWords>,
    /// The name that staff gave a document that they asked for, or the English of the operator's question.
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    /// The words of a `consent`.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text_version: Option<&'static str>,
}

#[derive(Serialize, JsonSchema)]
struct OwnWords {
    label: Wording,
    hint: Option<Wording>,
    options: Vec<OwnOption>,
}

#[derive(Serialize, JsonSchema)]
struct CurrencyView {
    code: Currency,
    decimals: u32,
}

#[derive(Serialize, JsonSchema)]
pub struct DocumentView {
    field: String,
    id: DocumentId,
    file_name: String,
    content_type: FileType,
    size: u64,
    uploaded_at: Time,
}

impl ApplicationView {
    pub fn of(application: &Application, now: Time) -> Self {
        let (form, editable) = (FilledForm::of(application, now), application.lock() != Lock::Frozen);
        let answers = application.working_answers();
        let documents = answers.documents().filter(|(field, _)| !answers.is_private(field));
        Self {
            id: application.id,
            origin: application.origin,
            status: application.status,
            version: application.revision,
            editable,
            can_submit: editable && form.requirements.currently_due.iter().all(|field| field == SETUP_KYC),
            can_disown: application.can_be_disowned(),
            form,
            documents: documents.map(|(field, it)| DocumentView::of(field, it)).collect(),
            submitted_at: application.submitted_at,
            approved_at: application.approved_at,
            rejection_reason: application.rejection.as_ref().map(|rejection| rejection.reason.clone()),
            suspension_reason: application.suspension_reason.clone(),
            organization_id: application.organization(),
            upkeep: application.is_live().then(|| UpkeepView {
                can_start_change: application.can_start_change(),
                can_discard_change: application.can_discard_change(),
                review_due: application.upkeep.is_asked_by(AskCause::PeriodicReview),
                submitted_at: application.upkeep.submitted_at,
                refusal: application.upkeep.refusal.clone(),
            }),
        }
    }

    /// With nothing of one step's answers, and none of them open.
    pub fn without(mut self, step: WizardStep) -> Self {
        self.form.fields.iter_mut().for_each(|field| field.editable &= field.step != step);
        self.form.answers.retain(|path, _| !covers(step.as_str(), path));
        self.documents.retain(|document| !covers(step.as_str(), &document.field));
        self
    }

    /// As a manager sees it. Why it was rejected or suspended is for the owners.
    pub fn read_only(mut self) -> Self {
        self.form.fields.iter_mut().for_each(|field| field.editable = false);
        self.form.can_change_people = false;
        self.upkeep = None;
        Self { editable: false, can_submit: false, rejection_reason: None, suspension_reason: None, ..self }
    }
}

impl FilledForm {
    /// Without what people gave through their own links.
    pub fn of(application: &Application, now: Time) -> Self {
        let (mut form, answers) = (Self::in_full(application, now), application.working_answers());
        form.fields.retain(|field| !answers.is_private(&field.path));
        form.answers.retain(|path, _| !answers.is_private(path));
        Self { requirements: answers.conceal(form.requirements), ..form }
    }

    /// For staff.
    pub fn in_full(application: &Application, now: Time) -> Self {
        let (answers, today) = (application.working_answers(), application.today(now));
        let (form, mut requirements) = (Form::of(&answers), application.requirements(today));
        if (application.is_under_review() || application.has_proposal()) && !answers.links().is_empty() {
            requirements.warnings = answers.all_requirements(&form, today).warnings;
        }
        let unlocked = answers.unlocked(&form, application.lock(), today);
        let is_open = |path: &str| unlocked.iter().any(|group| covers(group, path));
        let field = |question: &Question| {
            let path = &question.path;
            Some(FieldView {
                path: path.clone(),
                step: WizardStep::of(path)?,
                kind: question.kind,
                required: question.required,
                editable: is_open(path),
                sensitive: question.kind.is_sensitive() || answers.secret(path).is_some(),
                options: question.choices().into_iter().map(str::to_owned).collect(),
                own: question.own.clone().map(|own| OwnWords {
                    label: own.label,
                    hint: own.hint,
                    options: own.options,
                }),
                label: answers.label(path).map(str::to_owned),
                text: question.consent.map(|consent| consent.text),
                text_version: question.consent.map(|consent| consent.version),
            })
        };
        let answer =
            |question: &Question| Some((question.path.clone(), answers.get(&question.path)?.shown(Some(question))));
        // A draft that was rejected has nothing due, but its steps were never completed.
        let unfinished = application.submitted_at.is_none().then(|| answers.requirements(&form, today));
        let code = country::currency(application.business.country);
        Self {
            steps: answers.steps(&form, unfinished.as_ref().unwrap_or(&requirements)),
            fields: form.questions().filter_map(field).collect(),
            answers: form.questions().filter_map(answer).collect(),
            people: answers.people().into_iter().map(str::to_owned).collect(),
            max_people: MOST_PEOPLE,
            companies: answers.companies().into_iter().map(str::to_owned).collect(),
            max_companies: MOST_COMPANIES,
            holdings: answers.holdings().into_iter().map(str::to_owned).collect(),
            max_holdings: MOST_HOLDINGS,
            can_change_people: is_open(path::PEOPLE),
            ownership: answers.ownership(),
            owner_links: answers.links().iter().map(|(id, link)| (id.clone(), OwnerLinkView::of(link, now))).collect(),
            currency: CurrencyView { code, decimals: code.decimals() },
            requirements,
        }
    }
}

impl OwnerLinkView {
    fn of(link: &OwnerLink, now: Time) -> Self {
        Self {
            email: link.email.clone(),
            status: link.status(now),
            sent_at: link.sent_at,
            expires_at: link.expires_at(),
        }
    }
}

impl DocumentView {
    pub fn of(field: &str, document: &Document) -> Self {
        Self {
            field: field.to_owned(),
            id: document.id,
            file_name: document.name.clone(),
            content_type: document.file_type,
            size: document.size,
            uploaded_at: document.uploaded_at,
        }
    }
}
