use shared::{
    domain::role::Permission,
    files::UploadTicket,
    http::{Answer, Cx, Query, Reply},
    input,
    input::Whole,
    route,
    store::organization::attachment::slot,
    tenancy::Insider,
};

route! {
    name: "organization-upload", path: "/organizations/{organization_id}/upload-url", size: Standard, needs: [StageUploads];
    GET sign -> [200], "A URL to upload an attachment to";
}

input! {
    struct Upload {
        /// The file's size in bytes. If given, it is checked now and signed into the URL.
        size: Option<Whole<1>>,
    }
}

async fn sign(cx: Cx, insider: Insider, Query(upload): Query<Upload>) -> Reply<UploadTicket> {
    insider.check(Permission::ManageOrganization)?;
    cx.files().stage(slot(insider.organization.id), upload.size.map(|size| size.0)).await.map(Answer::new)
}
