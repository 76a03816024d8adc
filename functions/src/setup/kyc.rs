use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    domain::{
        Time,
        application::{Application, KycStatus},
        audit::AuditAction,
        field::{Line, Text},
        refusal::{ErrorCode, Problems},
        role::Permission,
    },
    files::Slot,
    http::{Answer, Cx, Json, Reply},
    input, route,
    store::Stored,
    tenancy::Insider,
};

use super::kyc_upload::KycDocument;

route! {
    name: "setup-kyc", path: "/setup/kyc", size: Large, needs: [Read, Save, KeepUploads];
    GET read -> [200], "The state of the business's KYC documents";
    POST submit -> [200], "Send uploaded KYC documents for review";
}

input! {
    struct Documents {
        cr_doc_key: Line,
        /// The name that staff download it under.
        cr_doc_name: Option<Line>,
        vat_doc_key: Option<Line>,
        vat_doc_name: Option<Line>,
    }
}

#[derive(Serialize, JsonSchema)]
struct KycState {
    status: KycStatus,
    submitted_at: Option<Time>,
    cr_doc_name: Option<String>,
    vat_doc_name: Option<String>,
    /// Why the documents were rejected.
    reason: Option<Text>,
}

async fn read(cx: Cx, insider: Insider) -> Reply<KycState> {
    Ok(Answer::new(state(&*application_of(&cx, &insider).await?)))
}

async fn submit(cx: Cx, owner: Insider, body: Json<(Documents,)>) -> Reply<KycState> {
    owner.check(Permission::ManageOrganization)?;
    let documents: Documents = body.read()?;
    let before = application_of(&cx, &owner).await?;
    before.check_takes_setup_kyc()?;

    let (mut problems, mut kept) = (Problems::default(), [None, None]);
    let sent = [
        (KycDocument::Cr, Some(documents.cr_doc_key), documents.cr_doc_name),
        (KycDocument::Vat, documents.vat_doc_key, documents.vat_doc_name),
    ];
    for (place, (kind, key, name)) in kept.iter_mut().zip(sent) {
        let Some(key) = key else { continue };
        let slot = Slot::new(owner.organization.id, kind);
        let checked = cx.files().keep(&slot, key.as_str(), name.as_ref().map(Line::as_str)).await?;
        *place = problems.check(&format!("{kind}_doc_key"), checked);
    }
    let ([Some(cr), vat], true) = (kept, problems.is_empty()) else { return Err(problems.into()) };

    let (mut application, mut tx) = (before.edit(), cx.tx());
    let hashes = json!({ "cr_sha256": cr.sha256, "vat_sha256": vat.as_ref().map(|vat| &vat.sha256) });
    application.submit_setup_kyc(cr, vat, tx.now)?;
    tx.save_application(Some(&before), &application);
    tx.audit(application.id, &owner.actor(), AuditAction::KycSubmitted, hashes);
    cx.commit(tx, state(&application)).await
}

async fn application_of(cx: &Cx, insider: &Insider) -> Result<Stored<Application>> {
    let none =
        || ErrorCode::INVALID_TRANSITION.because("This organization has no application, so no documents are due.");
    cx.store().application(insider.organization.application.ok_or_else(none)?).await
}

fn state(application: &Application) -> KycState {
    let (status, kyc) = (application.kyc_status(), application.setup_kyc.as_ref());
    KycState {
        status,
        submitted_at: kyc.map(|kyc| kyc.submitted_at),
        cr_doc_name: kyc.map(|kyc| kyc.cr.name.clone()),
        vat_doc_name: kyc.and_then(|kyc| Some(kyc.vat.as_ref()?.name.clone())),
        reason: kyc.filter(|_| status == KycStatus::Rejected).and_then(|kyc| kyc.review.as_ref()?.notes.clone()),
    }
}
