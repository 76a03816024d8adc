use shared::{
    files::UploadTicket,
    http::{Anyone, Body, Cx, Reply},
    route,
};

use super::visit::Visit;
use crate::wizard::upload::{Upload, stage};

route! {
    name: "owner-upload", path: "/owner-links/{token}/uploads", size: Standard, needs: [Read, StageUploads];
    POST sign -> [200] Unkeyed, "A URL to upload your own identity document to";
}

async fn sign(cx: Cx, _: Anyone, Body(upload): Body<Upload>) -> Reply<UploadTicket> {
    let visit = Visit::of(&cx).await?;
    stage(&cx, &visit.application, &visit.field(upload.field.as_str()), upload.size).await
}
