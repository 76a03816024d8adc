use shared::{
    domain::{
        field::Line,
        lifecycle::Lifecycle,
        organization::{Organization, OrganizationSummary},
    },
    http::{Cx, Listing, Page, Paged, Query},
    input, route,
    tenancy::Viewer,
};

route! {
    name: "organizations", path: "/organizations", size: Standard, needs: [Read, Query, Index];
    GET list -> [200], "The caller's organizations, or all of them for staff";
}

input! {
    struct OrganizationFilter {
        /// Without it, all but the archived.
        status: Option<Lifecycle>,
        /// The start of a word of its name in any language, its slug or its id.
        q: Option<Line>,
    }
}

async fn list(
    cx: Cx,
    viewer: Viewer,
    Query(Paged(window, filter)): Query<Paged<OrganizationFilter>>,
) -> Listing<OrganizationSummary> {
    let (page, total) = match &filter.q {
        Some(text) => viewer.search(&cx, text.as_str(), filter.status, &window).await?,
        None => viewer.organizations(&cx, filter.status, &window).await?,
    };
    let summary = |organization: Organization| {
        let role = viewer.role_in(organization.id);
        OrganizationSummary::of(organization, role)
    };
    Ok(Page::new(page.map(summary), &window, total))
}
