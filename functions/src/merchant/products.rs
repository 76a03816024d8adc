use shared::{
    Result,
    auth::Staff,
    domain::{
        id::{MerchantId, OrganizationId},
        merchant::{Merchant, ProductReport},
        organization::Organization,
        refusal::Refusal,
    },
    http::{Body, Cx, Path, Reply},
    input,
    input::Whole,
    route,
    store::{Stored, Tx, audit::Actor},
};

route! {
    name: "merchant-products", path: "/platform/organizations/{organization_id}/merchants/{merchant_id}/products",
    size: Standard, needs: [Read, Put];
    PUT report -> [200], "Report how many products a merchant has on the host platform";
}

input! {
    pub(crate) struct Report {
        product_count: Whole,
    }
}

pub(crate) type Ids = (OrganizationId, MerchantId);

async fn report(cx: Cx, staff: Staff, Path(ids): Path<Ids>, Body(report): Body<Report>) -> Reply<ProductReport> {
    let mut tx = cx.tx();
    let (_, report) = record(&cx, &mut tx, ids, report, &staff.actor()).await?;
    cx.commit(tx, report).await
}

pub(crate) async fn record(
    cx: &Cx,
    tx: &mut Tx,
    ids: Ids,
    report: Report,
    actor: &Actor,
) -> Result<(Organization, ProductReport)> {
    let (organization, merchant) = find(cx, ids).await?;
    organization.status.check_writable("organization")?;
    Ok((organization.value, tx.report_products(&merchant, report.product_count.0, actor)?))
}

pub(crate) async fn find(cx: &Cx, (organization, id): Ids) -> Result<(Stored<Organization>, Stored<Merchant>)> {
    let found = cx.store().organization(organization).await?.ok_or_else(|| Refusal::not_found("organization"))?;
    Ok((found, cx.store().merchant(organization, id).await?.ok_or_else(|| Refusal::not_found("merchant"))?))
}
