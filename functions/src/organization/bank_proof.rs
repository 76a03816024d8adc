use shared::{
    domain::{id::ApplicationId, role::Permission},
    files::{Slot, UploadTicket},
    http::{Answer, Cx, Query, Reply},
    input,
    input::Whole,
    route,
    tenancy::Insider,
};

route! {
    name: "bank-proof-upload", path: "/organizations/{organization_id}/bank-account/upload-url", size: Standard,
    needs: [StageUploads];
    GET sign -> [200], "A URL to upload the proof of a new bank account to";
}

input! {
    struct Upload {
        /// The file's size in bytes. If given, it is checked now and signed into the URL.
        size: Option<Whole<1>>,
    }
}

/// The case's, so that the proof is kept with its other documents.
pub(super) fn slot(case: ApplicationId) -> Slot {
    Slot::new(case, "bank_proof")
}

async fn sign(cx: Cx, insider: Insider, Query(upload): Query<Upload>) -> Reply<UploadTicket> {
    insider.check(Permission::ChangeBanking)?;
    let case = super::bank_account::case_of(&insider)?;
    cx.files().stage(slot(case), upload.size.map(|size| size.0)).await.map(Answer::new)
}
