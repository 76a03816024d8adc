use serde_json::json;
use shared::{
    domain::{
        audit::AuditAction, lifecycle::Reference, organization::Organization, role::Permission,
        team::permissions::Entitlements,
    },
    http::{Answer, Cx, Json, Query, Reply},
    input, route,
    tenancy::Insider,
};

route! {
    name: "permissions", path: "/organizations/{organization_id}/permissions", size: Standard, needs: [Read, Save];
    GET read -> [200], "What the caller may do, for the host platform to enforce";
    PATCH configure -> [200], "Decide whether staff may issue refunds";
}

input! {
    struct Where {
        /// Answers for this merchant, which may be inactive or archived.
        merchant_id: Option<Reference>,
    }

    struct Policy {
        staff_can_refund: bool,
    }
}

async fn read(cx: Cx, insider: Insider, Query(place): Query<Where>) -> Reply<Entitlements> {
    let merchant = match &place.merchant_id {
        Some(reference) => Some(insider.merchant(&cx, reference).await?),
        None => None,
    };
    Ok(Answer::new(Entitlements::of(&insider.organization, insider.member.as_deref(), merchant.as_deref())))
}

async fn configure(cx: Cx, owner: Insider, body: Json<(Policy,)>) -> Reply<Entitlements> {
    owner.check(Permission::ManageOwners)?;
    let Policy { staff_can_refund } = body.read()?;
    let (before, mut tx) = (&owner.organization, owner.tx(&cx));
    let organization = tx.save_organization(Some(before), &Organization { staff_can_refund, ..before.edit() });
    tx.audit(
        organization.id,
        &owner.actor(),
        AuditAction::PermissionsChanged,
        json!({ "staff_can_refund": staff_can_refund }),
    );
    cx.commit(tx, Entitlements::of(&organization, owner.member.as_deref(), None)).await
}
