use shared::{
    auth::Staff,
    domain::{
        id::{MerchantId, OrganizationId},
        merchant::ProductReport,
        refusal::Refusal,
    },
    http::{Body, Cx, Path, Reply},
    input,
    input::Whole,
    route,
};

route! {
    name: "merchant-products", path: "/platform/organizations/{organization_id}/merchants/{merchant_id}/products",
    size: Standard, needs: [Read, Put];
    PUT report -> [200], "Report how many products a merchant has on the host platform";
}

input! {
    struct Report {
        product_count: Whole,
    }
}

async fn report(
    cx: Cx,
    staff: Staff,
    Path((organization, id)): Path<(OrganizationId, MerchantId)>,
    Body(report): Body<Report>,
) -> Reply<ProductReport> {
    let organization =
        cx.store().organization(organization).await?.ok_or_else(|| Refusal::not_found("organization"))?;
    let merchant = cx.store().merchant(organization.id, id).await?.ok_or_else(|| Refusal::not_found("merchant"))?;
    organization.status.check_writable("organization")?;
    let mut tx = cx.tx();
    let report = tx.report_products(&merchant, report.product_count.0, &staff.actor())?;
    cx.commit(tx, report).await
}
