use serde_json::json;
use shared::{
    choice,
    domain::{
        audit::AuditAction,
        lifecycle::{Lifecycle, Reference, Restoring},
        merchant::{Merchant, view::MerchantSummary},
        organization::Organization,
        role::Permission,
    },
    http::{Answer, Cx, Json, Path, Reply},
    route,
    store::Stored,
    tenancy::Insider,
};

route! {
    name: "merchant-action", path: "/organizations/{organization_id}/merchants/{merchant_id}/{action}", size: Standard,
    needs: [Read, Save];
    POST act -> [200], "Deactivate, archive or restore a merchant, or make it the headquarter";
}

choice! {
    enum MerchantAction {
        Deactivate = "deactivate",
        Archive = "archive",
        Restore = "restore",
        MakeHeadquarter = "make-headquarter",
    }
}

async fn act(
    cx: Cx,
    insider: Insider,
    Path((_, reference, action)): Path<(Reference, Reference, MerchantAction)>,
    body: Json<(Restoring,)>,
) -> Reply<MerchantSummary> {
    insider.check(Permission::ManageOrganization)?;
    let (organization, before) = (&insider.organization, insider.merchant(&cx, &reference).await?);
    let status = match action {
        MerchantAction::Deactivate => Lifecycle::Inactive,
        MerchantAction::Archive => Lifecycle::Archived,
        MerchantAction::Restore => Lifecycle::Active,
        MerchantAction::MakeHeadquarter => return make_headquarter(&cx, &insider, before).await,
    };
    let (mut merchant, mut tx) = (before.edit(), insider.tx(&cx));
    merchant.set_status(status, organization)?;
    if status == before.status {
        return Ok(Answer::new(MerchantSummary::of(merchant, organization)));
    }
    if before.status == Lifecycle::Archived {
        merchant.slug = body.read::<Restoring>()?.slug.unwrap_or(merchant.slug);
        cx.store().require_merchant_slug(&tx, Some(&before), &merchant).await?;
    }
    let merchant = tx.save_merchant(Some(&before), &merchant);
    let data = json!({ "merchant_id": merchant.id, "status": status });
    tx.audit(organization.id, &insider.actor(), AuditAction::MerchantStatusChanged, data);
    cx.commit(tx, MerchantSummary::of(merchant, organization)).await
}

/// This holds the merchant unchanged, and a change of status holds the organization, so only one of the two can win.
async fn make_headquarter(cx: &Cx, insider: &Insider, merchant: Stored<Merchant>) -> Reply<MerchantSummary> {
    merchant.check_fit_for_headquarter()?;
    let before = &insider.organization;
    if before.headquarter == merchant.id {
        return Ok(Answer::new(MerchantSummary::of(merchant.value, before)));
    }
    let mut tx = insider.tx(cx);
    tx.unchanged(&merchant);
    let organization = tx.save_organization(Some(before), &Organization { headquarter: merchant.id, ..before.edit() });
    let data = json!({ "headquarter_id": merchant.id, "previous_headquarter_id": before.headquarter });
    tx.audit(organization.id, &insider.actor(), AuditAction::HeadquarterChanged, data);
    cx.commit(tx, MerchantSummary::of(merchant.value, &organization)).await
}
