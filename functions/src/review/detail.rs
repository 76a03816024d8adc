//! A case as staff see it. Reading it and every review step reply with this.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    auth::Staff,
    domain::{
        Locale, Time,
        application::{
            Application, Origin, Stage,
            card::Card,
            desk::ReviewStep,
            evidence::{Fee, Finding, Rejection, SignedCopy},
            note::Note,
        },
        audit::AuditAction,
        bank_change::BankChange,
        checks::Check,
        desk::work::{Work, WorkKind},
        document::Document,
        field::{Code, Slug, Text},
        hold::Standing,
        id::OrganizationId,
        organization::Organization,
        sealed::TaxNumber,
        setup::TenantStatus,
        user::User,
        wizard::{Change, Consent, Form, Request, path},
    },
    http::{Cx, Reply},
    store::{
        Tx,
        audit::{AuditEvent, Subject},
        keys,
        listing::Window,
    },
};

use crate::{
    policy::second_look::CasePolicy,
    wizard::view::{DocumentView, FilledForm},
};

/// The reply is stored for replay, and an item holds 400 KB.
const LATEST_EVENTS: usize = 100;
const MOST_EVENT_BYTES: usize = 64 * 1024;
const LATEST_NOTES: usize = 10;

#[derive(Serialize, JsonSchema)]
pub struct CaseDetail {
    #[serde(flatten)]
    card: Card,
    /// Send this with a decision, and it is refused if the case has changed since.
    version: u64,
    vat_number: Option<String>,
    stages: Vec<Stage>,
    /// The first stage that has not been passed.
    outstanding_stage: Option<Stage>,
    /// The steps that the case takes now.
    actions: Vec<ReviewStep>,
    /// What the automatic checks found. A draft has none.
    checks: Vec<Check>,
    /// Why it is in the work list.
    waits_for: Vec<WorkKind>,
    /// The language to write to the applicant in.
    applicant_locale: Locale,
    #[serde(flatten)]
    form: FilledForm,
    documents: Vec<CaseDocument>,
    /// Its documents outside the form: `setup.cr`, `setup.vat`, `contract` and a waiting `bank_change.proof`.
    other_documents: Vec<CaseDocument>,
    /// When, from where and to which text the applicant agreed, by field.
    consents: BTreeMap<String, Consent>,
    /// What staff asked for when they last reopened the case.
    requests: Vec<Request>,
    /// A live business has sent edits, which `answers` then shows and `kyc_review` decides.
    has_proposal: bool,
    /// What differs from the submission before.
    changes: Vec<Change>,
    /// The latest ten, newest first. `GET …/notes` has them all.
    notes: Vec<Note>,
    note_count: u64,
    kyc: KycDetail,
    screening: ScreeningDetail,
    contract: ContractDetail,
    mdr: MdrDetail,
    /// Null until the operator's rules have run on it.
    policy: Option<CasePolicy>,
    rejection: Option<Rejection>,
    suspension_reason: Option<Text>,
    /// Finix's codes for why its latest verification failed. The seller is never shown them.
    provider_codes: Vec<String>,
    tenant: Option<Tenant>,
    /// Of its organization.
    standing: Option<Standing>,
    /// What has happened lately, oldest first. `GET …/timeline` has it all.
    audit_log: Vec<AuditEvent>,
    /// Who was given links to the documents.
    access_log: Vec<AuditEvent>,
}

#[derive(Serialize, JsonSchema)]
struct CaseDocument {
    #[serde(flatten)]
    document: DocumentView,
    /// A download link, good for an hour.
    url: String,
}

#[derive(Serialize, JsonSchema)]
struct KycDetail {
    cr_number: Option<String>,
    /// A download link, good for an hour.
    cr_doc_url: Option<String>,
    vat_doc_url: Option<String>,
    verified: bool,
    notes: Option<Text>,
}

#[derive(Serialize, JsonSchema)]
struct ScreeningDetail {
    /// `pending`, `clear` or `hit`.
    sanctions_check: &'static str,
    pep_check: &'static str,
    risk_score: Option<u8>,
    reason: Option<Text>,
}

#[derive(Serialize, JsonSchema)]
struct ContractDetail {
    template: Option<Code>,
    signed_at: Option<Time>,
    signed_doc_url: Option<String>,
}

#[derive(Serialize, JsonSchema)]
struct MdrDetail {
    tier: Option<Code>,
    /// The terms as staff gave them.
    // Described as any object, as client generators cannot follow a schema that holds itself.
    #[schemars(with = "Option<serde_json::Map<String, serde_json::Value>>")]
    fees: Option<BTreeMap<String, Fee>>,
}

#[derive(Serialize, JsonSchema)]
pub struct Tenant {
    pub id: OrganizationId,
    pub slug: Slug,
    pub status: TenantStatus,
}

/// Commits `tx`, and replies with the case as it then stands. The links in it are audited in the same transaction.
pub async fn commit_and_show(cx: &Cx, staff: &Staff, mut tx: Tx, application: &Application) -> Reply<CaseDetail> {
    cx.store().follow_through(&mut tx).await?;
    let detail = describe(cx, staff, &mut tx, &application.as_sent()).await?;
    cx.commit_sealed(tx, detail).await
}

async fn describe(cx: &Cx, staff: &Staff, tx: &mut Tx, application: &Application) -> Result<CaseDetail> {
    let Application { setup_kyc, screening, contract, mdr, .. } = application;
    let (uploaded_contract, linked_contract) = match contract.as_ref().map(|contract| &contract.signed_copy) {
        Some(SignedCopy::Uploaded(document)) => (Some(document), None),
        Some(SignedCopy::Linked(url)) => (None, Some(url.to_string())),
        None => (None, None),
    };
    let answers = &*application.working_answers();
    let answered = |field| answers.documents().find(|(path, _)| *path == field).map(|(_, document)| document);
    let (cr, vat) = setup_kyc.as_ref().map_or((None, None), |kyc| (Some(&kyc.cr), kyc.vat.as_ref()));
    let Surroundings { waits_for, applicant_locale, bank_change } = surroundings(cx, tx, application).await?;
    let proof = bank_change.as_ref().and_then(BankChange::proof);
    let others = [("setup.cr", cr), ("setup.vat", vat), ("contract", uploaded_contract), ("bank_change.proof", proof)];
    let linked: Vec<_> = others.iter().filter_map(|(_, it)| *it).chain(answers.documents().map(|(_, it)| it)).collect();
    cx.store().audit_viewing(tx, application.id, &staff.user, &linked).await?;
    let mut other_documents = Vec::new();
    for (field, document) in others {
        let Some(document) = document else { continue };
        let url = cx.files().document_url(document).await?;
        other_documents.push(CaseDocument { document: DocumentView::of(field, document), url });
    }
    let (cr, vat) = (cr.or(answered(path::REGISTRATION_DOCUMENT)), vat.or(answered(path::VAT_DOCUMENT)));
    let mut documents = Vec::new();
    for (field, document) in answers.documents() {
        let url = cx.files().document_url(document).await?;
        documents.push(CaseDocument { document: DocumentView::of(field, document), url });
    }
    let latest = Window { page: 1, per_page: LATEST_NOTES, cursor: None };
    let (notes, note_count) = cx.store().notes(application.id, &latest).await?;

    let subject = Subject::from(application.id);
    let earlier = cx.store().trail(&subject, LATEST_EVENTS).await?.into_iter().map(|entry| entry.event);
    let events = latest_that_fit(earlier.chain(tx.audited(&subject).cloned()).collect());
    let (access_log, audit_log) = events.into_iter().partition(|it| it.action == AuditAction::DocumentsOpened.as_str());
    let mut guarded = tx.filed(Some(application), application);
    guarded.guard_numbers();
    let card = Card::from(&guarded);
    let kyc = setup_kyc.as_ref().map_or(&application.kyc, |kyc| &kyc.review).as_ref();
    let finding = |finding: Option<Finding>| finding.map_or("pending", Finding::as_str);
    let (tenant, standing) = tenant(cx, tx, application).await?.unzip();
    Ok(CaseDetail {
        version: application.revision,
        vat_number: guarded.business.vat_number.as_ref().map(TaxNumber::shown),
        stages: application.stages.clone(),
        outstanding_stage: application.outstanding(),
        actions: application.actions(),
        checks: cx.store().checks(tx, application).await?.all(),
        form: FilledForm::in_full(application, tx.now),
        waits_for,
        applicant_locale,
        documents,
        other_documents,
        consents: answers.consents().map(|(field, consent)| (field.to_owned(), consent.clone())).collect(),
        requests: answers.requests().cloned().collect(),
        has_proposal: application.has_proposal(),
        changes: answers.changes(&Form::of(answers)),
        notes: notes.entries,
        note_count,
        kyc: KycDetail {
            cr_number: card.cr_number.clone(),
            cr_doc_url: link(cx, cr).await?,
            vat_doc_url: link(cx, vat).await?,
            verified: kyc.is_some_and(|review| review.verified),
            notes: kyc.and_then(|review| review.notes.clone()),
        },
        screening: ScreeningDetail {
            sanctions_check: finding(screening.as_ref().map(|it| it.sanctions)),
            pep_check: finding(screening.as_ref().map(|it| it.pep)),
            risk_score: screening.as_ref().map(|it| it.risk_score),
            reason: screening.as_ref().and_then(|it| it.reason.clone()),
        },
        contract: ContractDetail {
            template: contract.as_ref().and_then(|it| it.template.clone()),
            signed_at: contract.as_ref().map(|it| it.signed_at),
            signed_doc_url: link(cx, uploaded_contract).await?.or(linked_contract),
        },
        mdr: MdrDetail { tier: mdr.as_ref().map(|it| it.tier.clone()), fees: mdr.as_ref().map(|it| it.fees.clone()) },
        policy: cx.store().ruling(application.id).await?.and_then(|ruling| CasePolicy::of(ruling.value)),
        rejection: application.rejection.clone(),
        suspension_reason: application.suspension_reason.clone(),
        provider_codes: provider_codes(cx, application).await?,
        tenant,
        standing,
        card,
        audit_log,
        access_log,
    })
}

struct Surroundings {
    waits_for: Vec<WorkKind>,
    applicant_locale: Locale,
    /// Only one that waits.
    bank_change: Option<BankChange>,
}

async fn surroundings(cx: &Cx, tx: &Tx, application: &Application) -> Result<Surroundings> {
    let (work, change) = (keys::desk::work(application.id), keys::application::bank_change(application.id));
    let applicant = application.applicant.map(keys::user::user);
    let wanted = [work.clone(), change.clone()].into_iter().chain(applicant.clone()).collect();
    let rows = cx.store().rows_after(tx, wanted).await?;
    let chosen = applicant.map(|key| rows.get::<User>(&key)).transpose()?.flatten().map(|user| user.locale);
    Ok(Surroundings {
        waits_for: rows.get::<Work>(&work)?.map(|work| work.value.waits.into_keys().collect()).unwrap_or_default(),
        // English is also what an account has when nobody chose.
        applicant_locale: chosen.filter(|locale| *locale != Locale::En).unwrap_or(application.locale()),
        bank_change: rows.get::<BankChange>(&change)?.map(|it| it.value).filter(|it| it.waiting_since().is_some()),
    })
}

fn latest_that_fit(mut events: Vec<AuditEvent>) -> Vec<AuditEvent> {
    let mut bytes = 0;
    let overflow = events.iter().rposition(|event| {
        bytes += event.data.get().len();
        bytes > MOST_EVENT_BYTES
    });
    events.split_off(overflow.map_or(0, |index| index + 1))
}

async fn link(cx: &Cx, document: Option<&Document>) -> Result<Option<String>> {
    match document {
        Some(document) => cx.files().document_url(document).await.map(Some),
        None => Ok(None),
    }
}

async fn provider_codes(cx: &Cx, application: &Application) -> Result<Vec<String>> {
    let Some(user) = application.applicant.filter(|_| application.origin == Origin::Provider) else {
        return Ok(Vec::new());
    };
    let seller = cx.store().seller(user).await?.filter(|seller| seller.application == application.id);
    Ok(seller.map(|seller| seller.outcome_codes().to_vec()).unwrap_or_default())
}

async fn tenant(cx: &Cx, tx: &Tx, application: &Application) -> Result<Option<(Tenant, Standing)>> {
    let Some(provisioned) = &application.provisioned else { return Ok(None) };
    // An approval shows the organization that it is about to commit.
    let organization =
        match tx.about_to_write::<Organization>(&keys::organization::organization(provisioned.organization))? {
            None => cx.store().organization(provisioned.organization).await?,
            pending => pending,
        };
    let Some(organization) = organization else { return Ok(None) };
    let status = cx.store().setup_progress(&organization, Some(application)).await?.tenant_status;
    let standing = organization.holds().standing();
    Ok(Some((Tenant { id: organization.id, slug: organization.value.slug, status }, standing)))
}
