use shared::{
    auth::Reviewer,
    domain::id::ApplicationId,
    http::{Cx, Path, Reply},
    route,
};

use super::detail::{CaseDetail, commit_and_show};

route! {
    name: "case", path: "/platform/signups/{id}", size: Standard, needs: [Read, Query, Index, Put, GetObjects("documents/")];
    GET read -> [200], "One case, by its id or a merchant's, with its documents and audit log";
}

async fn read(cx: Cx, staff: Reviewer, _: Path<(ApplicationId,)>) -> Reply<CaseDetail> {
    commit_and_show(&cx, &staff, cx.tx(), &staff.case).await
}
