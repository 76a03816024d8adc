use shared::{
    domain::{
        host::api_key::Scope,
        id::{MerchantId, OrganizationId, UserId},
        refusal::Refusal,
        team::permissions::Entitlements,
        user::UserStatus,
    },
    http::{Answer, Cx, Path, Query, Reply},
    input, route,
};

use super::{OfSeller, find_organization, of_seller};
use crate::host::keys::Host;
use crate::merchant::products;

route! {
    name: "host-member", path: "/host/organizations/{id}/members/{user_id}", size: Standard, needs: [];
    GET read -> [200], "What a member may do now. Scope permissions:read";
}

input! {
    struct Place {
        /// Narrows the answer to what they may do at this merchant.
        merchant_id: Option<MerchantId>,
    }
}

async fn read(
    cx: Cx,
    host: Host,
    Path((id, user)): Path<(OrganizationId, UserId)>,
    Query(place): Query<Place>,
) -> Reply<OfSeller<Entitlements>> {
    host.key.check_scope(Scope::PermissionsRead)?;
    let (organization, merchant) = match place.merchant_id {
        Some(merchant) => products::find(&cx, (id, merchant)).await.map(|(found, merchant)| (found, Some(merchant)))?,
        None => (find_organization(&cx, id).await?, None),
    };
    // A founder who has not accepted their invite has a member row and no membership.
    let user = cx.store().user(user).await?.filter(|user| user.membership(id).is_some());
    let user = user.ok_or_else(|| Refusal::not_found("member"))?;
    let member = cx.store().member(id, user.id).await?.ok_or_else(|| Refusal::not_found("member"))?;

    let mut entitlements = Entitlements::of(&organization, Some(&member), merchant.as_deref());
    if user.status != UserStatus::Active {
        entitlements.permissions.clear();
        entitlements.assignable_roles.clear();
    }
    of_seller(&cx, &organization, entitlements).await.map(Answer::new)
}
