use serde_json::json;
use shared::{
    Result,
    domain::{
        audit::AuditAction,
        id::InviteId,
        lifecycle::Reference,
        refusal::ErrorCode,
        role::Permission,
        team::invite::{INVITE_USED, Invite, Offer},
    },
    http::{Cx, Done, Path, Reply},
    route,
    store::{Stored, keys, team::invite::Invitee},
    tenancy::Insider,
};

use super::{
    invites::{TeamInvite, send},
    rules::check_manages,
};

route! {
    name: "pending-invite", path: "/organizations/{organization_id}/invites/{invite_id}", size: Standard,
    needs: [Read, Put, Delete, Check, Throttle, Secret(LinkKeys)];
    POST resend -> [200], "Send an invite again, which ends its earlier link. Staff can do this for a founder's";
    DELETE revoke -> [200], "Revoke an invite";
}

type Which = Path<(Reference, InviteId)>;

async fn resend(cx: Cx, insider: Insider, Path((_, id)): Which) -> Reply<TeamInvite> {
    insider.check(if insider.member.is_some() { Permission::ManageTeam } else { Permission::ManageOrganization })?;
    let before = find(&cx, &insider, id).await?;
    if let Offer::Member(grant) = &before.offer {
        check_manages(&insider, grant.role, grant.limit())?;
    } else if insider.member.is_some() {
        return Err(ErrorCode::FORBIDDEN.because("A founder's invite is sent by the platform's staff.").into());
    }
    let mut tx = insider.tx(&cx);
    let invite = Invite { invited_by: Some(insider.user.id), ..before.edit() };
    let reply = send(&cx, &mut tx, &insider, Some(&before), invite).await?;
    cx.commit(tx, reply).await
}

async fn revoke(cx: Cx, insider: Insider, Path((_, id)): Which) -> Reply<Done> {
    insider.check(Permission::ManageTeam)?;
    let invite = find(&cx, &insider, id).await?;
    let Offer::Member(grant) = &invite.offer else {
        return Err(ErrorCode::INVALID_TRANSITION
            .because("A founder is a member already. Remove them instead.")
            .into());
    };
    check_manages(&insider, grant.role, grant.limit())?;
    let mut tx = insider.tx(&cx);
    tx.revoke_invite(&invite);
    tx.audit(grant.organization, &insider.actor(), AuditAction::InviteRevoked, json!({ "invite_id": id }));
    cx.commit(tx, Done {}).await
}

/// An invite that the organization's list still shows.
async fn find(cx: &Cx, insider: &Insider, id: InviteId) -> Result<Stored<Invite>> {
    let organization = insider.organization.id;
    let is_ours =
        |invite: &Stored<Invite>| invite.offer.grant().is_some_and(|grant| grant.organization == organization);
    let invite =
        cx.store().get(keys::team::invite(id)).await?.filter(is_ours).ok_or_else(|| insider.missing("invite"))?;
    if invite.used_at.is_some() {
        return Err(INVITE_USED.because("This invite has been accepted. Change or remove the member instead.").into());
    }
    let listed = cx.store().get::<Invitee>(keys::team::invitee(organization, &invite.email)).await?;
    if listed.is_some_and(|listed| listed.invite == id) { Ok(invite) } else { Err(insider.missing("invite").into()) }
}
