use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Person,
    domain::{field::Slug, lifecycle::Reference, role::Permission},
    http::{Answer, Cx, Query, Reply},
    input, route,
    tenancy::Insider,
};

route! {
    name: "slug-check", path: "/slug-check", size: Standard, needs: [Read];
    GET check -> [200], "Whether a slug is free for an organization, or for a merchant of one";
}

input! {
    struct Wish {
        /// Any text. It is turned into a slug first.
        slug: Slug,
        /// Checks a merchant's slug within this organization.
        organization_id: Option<Reference>,
    }
}

#[derive(Serialize, JsonSchema)]
struct SlugAvailability {
    /// As it would be stored.
    slug: Slug,
    available: bool,
    /// The nearest free slug, which is `slug` itself if that is free.
    suggestion: Slug,
}

async fn check(cx: Cx, person: Person, Query(wish): Query<Wish>) -> Reply<SlugAvailability> {
    let check = match wish.organization_id {
        None => cx.store().check_organization_slug(&wish.slug).await?,
        Some(reference) => {
            let insider = Insider::of(&cx, person, &reference).await?;
            insider.check(Permission::ChangeSettings)?;
            cx.store().check_merchant_slug(&cx.tx(), insider.organization.id, &wish.slug).await?
        }
    };
    Ok(Answer::new(SlugAvailability { slug: wish.slug, available: check.is_free, suggestion: check.nearest }))
}
