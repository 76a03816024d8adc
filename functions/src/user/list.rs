use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Admin,
    domain::{
        field::Line,
        user::{Role, UserStatus},
    },
    http::{Cx, Listing, Page, PageMeta, Paged, Query},
    input, route,
    store::user::directory::Filter,
};

use super::UserView;

route! {
    name: "users", path: "/admin/users", size: Standard, needs: [Query, Index];
    GET list -> [200], "List and search users, newest first";
}

input! {
    struct UserFilters {
        /// The start of a name, an address, a domain or a phone number, or an id.
        q: Option<Line>,
        role: Option<Role>,
        /// Deleted users are listed only when asked for.
        status: Option<UserStatus>,
    }
}

#[derive(Serialize, JsonSchema)]
struct UsersMeta {
    #[serde(flatten)]
    page: PageMeta,
    /// The search matched too many to count them all. Type more.
    truncated: bool,
}

async fn list(
    cx: Cx,
    _: Admin,
    Query(Paged(window, asked)): Query<Paged<UserFilters>>,
) -> Listing<UserView, UsersMeta> {
    let filter = Filter { role: asked.role, status: asked.status };
    let found = match asked.q {
        Some(text) => cx.store().search_users(text.as_str(), &filter, &window).await?,
        None => cx.store().users(&filter, &window).await?,
    };
    let page = Page::new(found.users.map(UserView::from), &window, found.total);
    Ok(page.with_meta(|page| UsersMeta { page, truncated: found.truncated }))
}
