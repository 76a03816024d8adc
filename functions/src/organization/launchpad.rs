use futures::future::try_join_all;
use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    domain::{
        lifecycle::{LifecycleCounts, StatusFilter},
        organization::{Organization, OrganizationSummary},
        role::RoleCounts,
        team::Member,
    },
    http::{Cx, Listing, Page, Paged, Query},
    route,
    store::{Rows, keys, listing::Slice},
    tenancy::Viewer,
};

route! {
    name: "launchpad", path: "/launchpad", size: Standard, needs: [Read, Index];
    GET read -> [200], "The caller's organizations, each with its merchants and users counted";
}

#[derive(Serialize, JsonSchema)]
struct OrganizationCard {
    #[serde(flatten)]
    organization: OrganizationSummary,
    /// Only the merchants that the caller may see.
    merchants: LifecycleCounts,
    /// Null for a caller who is limited to some merchants, and for the members of a suspended business.
    users: Option<RoleCounts>,
}

async fn read(
    cx: Cx,
    viewer: Viewer,
    Query(Paged(window, filter)): Query<Paged<StatusFilter>>,
) -> Listing<OrganizationCard> {
    let (page, total) = viewer.organizations(&cx, filter.status, &window).await?;
    let ids = || page.entries.iter().map(|organization| organization.id);
    let grants = ids().filter(|id| viewer.role_in(*id).is_some()).map(|id| keys::team::member(id, viewer.user.id));
    let rows = cx.store().rows(ids().map(keys::organization::tally).chain(grants).collect()).await?;
    let entries = try_join_all(page.entries.into_iter().map(|it| card(&cx, &viewer, &rows, it))).await?;
    Ok(Page::new(Slice { entries, next: page.next }, &window, total))
}

async fn card(cx: &Cx, viewer: &Viewer, rows: &Rows, organization: Organization) -> Result<OrganizationCard> {
    let (id, role) = (organization.id, viewer.role_in(organization.id));
    let limit = match (role, rows.get::<Member>(&keys::team::member(id, viewer.user.id))?) {
        (None, _) => None,
        (Some(_), Some(member)) if !organization.holds().shut_out() => member.value.merchants,
        (Some(_), _) => Some(Vec::new()),
    };
    let (merchants, users) = match limit {
        None => (rows.merchant_counts(id), Some(rows.member_counts(id))),
        Some(ids) => {
            (LifecycleCounts::among(cx.store().merchants_by_id(id, &ids).await?.iter().map(|it| it.status)), None)
        }
    };
    Ok(OrganizationCard { organization: OrganizationSummary::of(organization, role), merchants, users })
}
