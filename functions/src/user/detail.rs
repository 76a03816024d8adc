use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Admin,
    domain::{id::UserId, refusal::Refusal},
    http::{Answer, Cx, Path, Reply},
    route,
    store::audit::AuditEvent,
};

use super::UserView;

route! {
    name: "user", path: "/admin/users/{id}", size: Standard, needs: [Query];
    GET read -> [200], "One user, with their audit log";
}

#[derive(Serialize, JsonSchema)]
struct UserDetail {
    #[serde(flatten)]
    user: UserView,
    /// The latest 200 events, oldest first.
    audit_log: Vec<AuditEvent>,
}

async fn read(cx: Cx, _: Admin, Path((id,)): Path<(UserId,)>) -> Reply<UserDetail> {
    let user = cx.store().user(id).await?.ok_or_else(|| Refusal::not_found("user"))?.value.into();
    let audit_log = cx.store().trail(&id.into(), 200).await?.into_iter().map(|entry| entry.event).collect();
    Ok(Answer::new(UserDetail { user, audit_log }))
}
