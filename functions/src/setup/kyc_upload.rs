use shared::{
    choice,
    domain::role::Permission,
    files::{Slot, UploadTicket},
    http::{Answer, Cx, Query, Reply},
    input,
    input::Whole,
    route,
    tenancy::Insider,
};

route! {
    name: "setup-kyc-upload", path: "/setup/kyc/upload-url", size: Standard, needs: [StageUploads];
    GET sign -> [200], "A URL to upload a KYC document to";
}

choice! {
    pub(super) enum KycDocument { Cr = "cr", Vat = "vat" }
}

input! {
    struct Upload {
        document as "type": KycDocument,
        /// The file's size in bytes. If given, it is checked now and signed into the URL.
        size: Option<Whole<1>>,
    }
}

async fn sign(cx: Cx, owner: Insider, Query(upload): Query<Upload>) -> Reply<UploadTicket> {
    owner.check(Permission::ManageOrganization)?;
    let slot = Slot::new(owner.organization.id, upload.document);
    cx.files().stage(slot, upload.size.map(|size| size.0)).await.map(Answer::new)
}
