use shared::{
    Result,
    domain::{
        host::api_key::Scope,
        id::{MerchantId, OrganizationId},
        merchant::{Merchant, ProductReport, view::MerchantSummary},
        organization::Organization,
        refusal::Refusal,
    },
    http::{Answer, Cx, Json, Path, Reply},
    input,
    input::Whole,
    route,
    store::Stored,
};

use super::find_organization;
use crate::host::keys::Host;

route! {
    name: "host-merchant", path: "/host/organizations/{id}/merchants/{merchant_id}", size: Standard, needs: [Put];
    GET read -> [200], "A merchant's status. Scope status:read";
    PATCH report -> [200], "Report how many products a merchant has. Scope reports:write";
}

input! {
    struct Report {
        product_count: Whole,
    }
}

type Ids = (OrganizationId, MerchantId);

async fn read(cx: Cx, host: Host, Path(ids): Path<Ids>) -> Reply<MerchantSummary> {
    host.key.check_scope(Scope::StatusRead)?;
    let (organization, merchant) = find(&cx, ids).await?;
    Ok(Answer::new(MerchantSummary::of(merchant.value, &organization)))
}

async fn report(cx: Cx, host: Host, Path(ids): Path<Ids>, body: Json<(Report,)>) -> Reply<ProductReport> {
    host.key.check_scope(Scope::ReportsWrite)?;
    let Report { product_count } = body.read()?;
    let (organization, merchant) = find(&cx, ids).await?;
    organization.status.check_writable("organization")?;
    let mut tx = cx.tx();
    let report = tx.report_products(&merchant, product_count.0, &host.actor())?;
    cx.commit(tx, report).await
}

pub(super) async fn find(cx: &Cx, (organization, id): Ids) -> Result<(Stored<Organization>, Stored<Merchant>)> {
    let found = find_organization(cx, organization).await?;
    Ok((found, cx.store().merchant(organization, id).await?.ok_or_else(|| Refusal::not_found("merchant"))?))
}
