use shared::{
    auth::Staff,
    domain::id::ApplicationId,
    http::{Cx, Path, Reply},
    route,
};

use super::detail::{CaseDetail, commit_and_show};

route! {
    name: "case", path: "/platform/signups/{id}", size: Standard, needs: [Read, Query, Put, GetObjects("documents/")];
    GET read -> [200], "One case, with its documents and audit log";
}

async fn read(cx: Cx, staff: Staff, Path((id,)): Path<(ApplicationId,)>) -> Reply<CaseDetail> {
    let application = cx.store().application(id).await?;
    application.check_reviewer(&staff.user, None)?;
    commit_and_show(&cx, &staff, cx.tx(), &application).await
}
