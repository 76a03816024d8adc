use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    domain::{
        lifecycle::{Lifecycle, LifecycleCounts, StatusFilter},
        merchant::{Merchant, progress::MerchantSetup, view::MerchantSummary},
        role::RoleCounts,
    },
    http::{Cx, Listing, Page, PageMeta, Paged, Query},
    route,
    store::keys,
    tenancy::Insider,
};

route! {
    name: "merchant-launchpad", path: "/organizations/{organization_id}/launchpad", size: Standard, needs: [Read, Query, Index];
    GET read -> [200], "The merchants that the caller may see, each with its setup steps and its users per role";
}

#[derive(Serialize, JsonSchema)]
struct MerchantCard {
    #[serde(flatten)]
    merchant: MerchantSummary,
    setup: MerchantSetup,
    /// Everyone who can work there.
    users: RoleCounts,
}

#[derive(Serialize, JsonSchema)]
struct LaunchpadMeta {
    #[serde(flatten)]
    page: PageMeta,
    /// Only the merchants that the caller may see.
    merchants: LifecycleCounts,
    /// The whole organization's. Null for a caller who is limited to some merchants.
    users: Option<RoleCounts>,
}

async fn read(
    cx: Cx,
    insider: Insider,
    Query(Paged(window, filter)): Query<Paged<StatusFilter>>,
) -> Listing<MerchantCard, LaunchpadMeta> {
    let id = insider.organization.id;
    let (page, merchants) = cx.store().merchants(id, insider.limit(), filter.status, &window).await?;
    let tallies = page.entries.iter().map(|merchant| keys::merchant::tally(merchant.id));
    let rows = cx.store().rows(tallies.chain([keys::organization::tally(id)]).collect()).await?;
    let card = |merchant: Merchant| {
        let users = rows.users_at(id, merchant.id);
        let setup = MerchantSetup::of(&merchant, users);
        MerchantCard { merchant: MerchantSummary::of(merchant, &insider.organization), setup, users }
    };
    let users = insider.limit().is_none().then(|| rows.member_counts(id));
    let total = merchants.total(&Lifecycle::listed(filter.status));
    Ok(Page::new(page.map(card), &window, total).with_meta(|page| LaunchpadMeta { page, merchants, users }))
}
