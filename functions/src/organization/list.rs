use shared::{
    domain::{
        lifecycle::StatusFilter,
        organization::{Organization, OrganizationSummary},
    },
    http::{Cx, Listing, Page, Paged, Query},
    route,
    tenancy::Viewer,
};

route! {
    name: "organizations", path: "/organizations", size: Standard, needs: [Read, Index];
    GET list -> [200], "The caller's organizations, or all of them for staff";
}

async fn list(
    cx: Cx,
    viewer: Viewer,
    Query(Paged(window, filter)): Query<Paged<StatusFilter>>,
) -> Listing<OrganizationSummary> {
    let (page, total) = viewer.organizations(&cx, filter.status, &window).await?;
    let summary = |organization: Organization| {
        let role = viewer.role_in(organization.id);
        OrganizationSummary::of(organization, role)
    };
    Ok(Page::new(page.map(summary), &window, total))
}
