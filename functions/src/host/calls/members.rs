use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    domain::{
        Time,
        external_id::ExternalId,
        field::{Email, Name},
        host::api_key::Scope,
        id::{MerchantId, OrganizationId, UserId},
        role::MerchantRole,
        user::UserStatus,
    },
    http::{Cx, Listing, Page, Paged, Path, Query},
    route,
};

use super::find_organization;
use crate::{host::keys::Host, team::members::page_of_members};

route! {
    name: "host-members", path: "/host/organizations/{id}/members", size: Standard, needs: [Query];
    GET list -> [200], "An organization's members. Scope permissions:read";
}

#[derive(Serialize, JsonSchema)]
struct HostMember {
    user_id: UserId,
    /// The organization's.
    external_id: Option<ExternalId>,
    name: Option<Name>,
    /// Null unless they have proved it, so that you can match it to a user of yours.
    email: Option<Email>,
    role: MerchantRole,
    /// The merchants that they are limited to. Null for all.
    merchant_ids: Option<Vec<MerchantId>>,
    /// `invited` for a founder who has yet to accept.
    status: UserStatus,
    joined_at: Time,
}

async fn list(
    cx: Cx,
    host: Host,
    Path((id,)): Path<(OrganizationId,)>,
    Query(Paged(window, _)): Query<Paged>,
) -> Listing<HostMember> {
    host.key.check_scope(Scope::PermissionsRead)?;
    let organization = find_organization(&cx, id).await?;
    let external_id = cx.store().external_id_of(&organization).await?;
    let (members, total) = page_of_members(&cx, id, &window).await?;
    let members = members.map(|(member, user)| HostMember {
        user_id: user.id,
        external_id: external_id.clone(),
        email: user.proved_email().cloned(),
        status: if user.membership(id).is_some() { user.status } else { UserStatus::Invited },
        name: user.name,
        role: member.role,
        merchant_ids: member.merchants,
        joined_at: member.joined_at,
    });
    Ok(Page::new(members, &window, total))
}
