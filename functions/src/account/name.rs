use serde_json::json;
use shared::{
    auth::Newcomer,
    domain::{audit::AuditAction, field::Name, user::User},
    http::{Body, Cx, Done, Reply},
    input, route,
};

route! {
    name: "own-name", path: "/me/name", size: Standard, needs: [Save];
    PUT rename -> [200], "Give or correct your name. An owner's is screened";
}

input! {
    struct OwnName {
        name: Name,
    }
}

async fn rename(cx: Cx, person: Newcomer, Body(OwnName { name }): Body<OwnName>) -> Reply<Done> {
    let mut tx = cx.tx();
    if person.user.name.as_ref() != Some(&name) {
        tx.save_user(Some(&person.user), &User { name: Some(name), ..person.user.edit() });
        tx.audit_own(person.user.id, AuditAction::ProfileUpdated, json!({ "fields": ["name"] }));
    }
    cx.commit(tx, Done {}).await
}
