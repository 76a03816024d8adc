use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    domain::{Locale, Time, field::Email, id::OrganizationId, names::Names, team::invite::Offer},
    http::{Answer, Anyone, Cx, Reply},
    route,
};

route! {
    name: "invite", path: "/invites/{token}", size: Standard, needs: [Read];
    GET read -> [200], "What an invite is for. Reading it does not use it";
}

#[derive(Serialize, JsonSchema)]
struct InviteDetail {
    email: Email,
    /// A merchant role, or a platform role for an invite to the staff.
    role: &'static str,
    organization_id: Option<OrganizationId>,
    organization_name: Option<Names>,
    locale: Locale,
    /// The address has an account. Sign in to it and accept; no password is set.
    sign_in_required: bool,
    expires_at: Time,
}

async fn read(cx: Cx, _: Anyone) -> Reply<InviteDetail> {
    let invite = cx.store().open_invite(&mut cx.tx(), &cx.parameter("token").unwrap_or_default()).await?.0.value;
    let (role, organization) = match &invite.offer {
        Offer::Founder(grant) | Offer::Member(grant) => {
            (grant.role.as_str(), cx.store().organization(grant.organization).await?)
        }
        Offer::Staff(role) => (role.as_str(), None),
    };
    Ok(Answer::new(InviteDetail {
        sign_in_required: cx.store().user_by_email(&invite.email).await?.is_some_and(|user| user.email_verified),
        email: invite.email,
        role,
        organization_id: organization.as_ref().map(|organization| organization.id),
        organization_name: organization.map(|organization| organization.value.name),
        locale: invite.locale,
        expires_at: invite.expires_at,
    }))
}
