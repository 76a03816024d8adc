use serde_json::json;
use shared::{
    auth::Admin,
    domain::{audit::AuditAction, id::InviteId, refusal::Refusal, team::invite::Invite},
    http::{Cx, Done, Path, Reply},
    route,
    store::{audit::Subject, keys},
};

route! {
    name: "staff-invite", path: "/admin/invites/{id}", size: Standard, needs: [Put, Delete];
    DELETE withdraw -> [200], "Withdraw a staff invite";
}

async fn withdraw(cx: Cx, admin: Admin, Path((id,)): Path<(InviteId,)>) -> Reply<Done> {
    let invite = cx.store().get::<Invite>(keys::team::invite(id)).await?;
    let invite = invite.filter(|invite| invite.offer.grant().is_none() && invite.used_at.is_none());
    let mut tx = cx.tx();
    tx.delete(&invite.ok_or_else(|| Refusal::not_found("open staff invite"))?);
    tx.audit(Subject::platform("staff"), &admin.actor(), AuditAction::InviteWithdrawn, json!({ "invite_id": id }));
    cx.commit(tx, Done {}).await
}
