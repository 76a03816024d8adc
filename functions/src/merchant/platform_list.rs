use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Staff,
    domain::{lifecycle::StatusFilter, merchant::view::MerchantSummary, names::Names, organization::Organization},
    http::{Cx, Listing, Page, Paged, Query},
    route,
    store::{keys, listing::Slice},
};

route! {
    name: "platform-merchants", path: "/platform/merchants", size: Standard, needs: [Read, Index];
    GET list -> [200], "Every organization's merchants";
}

#[derive(Serialize, JsonSchema)]
struct PlatformMerchant {
    #[serde(flatten)]
    merchant: MerchantSummary,
    organization_name: Names,
}

async fn list(cx: Cx, _: Staff, Query(Paged(window, filter)): Query<Paged<StatusFilter>>) -> Listing<PlatformMerchant> {
    let (page, total) = cx.store().all_merchants(filter.status, &window).await?;
    let key = keys::organization::organization;
    let rows = cx.store().rows(page.entries.iter().map(|merchant| key(merchant.organization)).collect()).await?;
    let mut entries = Vec::new();
    for merchant in page.entries {
        if let Some(organization) = rows.get::<Organization>(&key(merchant.organization))? {
            let merchant = MerchantSummary::of(merchant, &organization);
            entries.push(PlatformMerchant { merchant, organization_name: organization.value.name });
        }
    }
    Ok(Page::new(Slice { entries, next: page.next }, &window, total))
}
