use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::Reviewer,
    domain::{Time, audit::AuditAction, id::ApplicationId, refusal::ErrorCode, team::invite::Invite},
    http::{Cx, Path, Reply},
    route,
    store::keys,
};

route! {
    name: "owner-invite", path: "/platform/signups/{id}/resend-invite", size: Standard, needs: [Read, Put, Secret(LinkKeys)];
    POST resend -> [200], "Send the owner a new invite, which ends the one before";
}

#[derive(Serialize, JsonSchema)]
struct OwnerInvite {
    owner_invite_url: String,
    owner_invite_expires_at: Time,
}

async fn resend(cx: Cx, staff: Reviewer, Path((id,)): Path<(ApplicationId,)>) -> Reply<OwnerInvite> {
    let application = &staff.case;
    let invite = application.provisioned.as_ref().and_then(|provisioned| provisioned.invite);
    let invite = invite
        .ok_or_else(|| ErrorCode::INVALID_TRANSITION.because("No owner has been invited for this application."))?;
    let before = cx.store().require::<Invite>(keys::team::invite(invite)).await?;
    if before.used_at.is_some() {
        return Err(ErrorCode::INVALID_TRANSITION.because("The owner has already accepted the invite.").into());
    }

    let (mut invite, mut tx) = (Invite { invited_by: Some(staff.user.id), ..before.edit() }, cx.tx());
    let url = cx.store().invite_owner(&mut tx, application, Some(&before), &mut invite)?;
    tx.audit(id, &staff.actor(), AuditAction::InviteResent, json!({}));
    cx.commit_sealed(tx, OwnerInvite { owner_invite_url: url, owner_invite_expires_at: invite.expires_at }).await
}
