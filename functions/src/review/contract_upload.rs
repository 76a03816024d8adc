use shared::{
    auth::Reviewer,
    domain::id::ApplicationId,
    files::{Slot, UploadTicket},
    http::{Answer, Cx, Path, Query, Reply},
    input,
    input::Whole,
    route,
};

route! {
    name: "contract-upload", path: "/platform/signups/{id}/contract/upload-url", size: Standard, needs: [Read, StageUploads];
    GET sign -> [200], "A URL to upload the signed contract to";
}

input! {
    struct Upload {
        /// The file's size in bytes. If given, it is checked now and signed into the URL.
        size: Option<Whole<1>>,
    }
}

pub(super) fn slot(id: ApplicationId) -> Slot {
    Slot::new(id, "contract")
}

async fn sign(
    cx: Cx,
    _: Reviewer,
    Path((id,)): Path<(ApplicationId,)>,
    Query(upload): Query<Upload>,
) -> Reply<UploadTicket> {
    cx.files().stage(slot(id), upload.size.map(|size| size.0)).await.map(Answer::new)
}
