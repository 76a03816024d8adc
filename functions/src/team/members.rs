use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    domain::{
        Time,
        field::{Email, Name},
        id::{MerchantId, OrganizationId, UserId},
        role::{MerchantRole, Permission},
        team::Member,
        user::{User, UserStatus},
    },
    http::{Cx, Listing, Page, Paged, Query},
    route,
    store::{
        Range, keys,
        listing::{Slice, Window},
    },
    tenancy::Insider,
};

use super::rules::can_manage;

route! {
    name: "members", path: "/organizations/{organization_id}/members", size: Standard, needs: [Read, Query];
    GET list -> [200], "The team";
}

#[derive(Serialize, JsonSchema)]
pub(super) struct TeamMember {
    user_id: UserId,
    name: Option<Name>,
    email: Option<Email>,
    role: MerchantRole,
    /// The merchants that they are limited to. Null for all.
    merchant_ids: Option<Vec<MerchantId>>,
    /// `invited` for a founder who has yet to accept.
    status: UserStatus,
    /// Whether the caller may change or remove them.
    can_manage: bool,
    joined_at: Time,
}

impl TeamMember {
    pub(super) fn of(member: Member, user: User, caller: &Insider) -> Self {
        Self {
            status: if user.membership(member.organization).is_some() { user.status } else { UserStatus::Invited },
            can_manage: can_manage(caller, member.role, member.merchants.as_deref()),
            user_id: user.id,
            name: user.name,
            email: user.email,
            role: member.role,
            merchant_ids: member.merchants,
            joined_at: member.joined_at,
        }
    }
}

async fn list(cx: Cx, insider: Insider, Query(Paged(window, _)): Query<Paged>) -> Listing<TeamMember> {
    insider.check(Permission::ViewAllData)?;
    let (members, total) = page_of_members(&cx, insider.organization.id, &window).await?;
    Ok(Page::new(members.map(|(member, user)| TeamMember::of(member, user, &insider)), &window, total))
}

/// A page of the members with their accounts, and how many there are.
pub(crate) async fn page_of_members(
    cx: &Cx,
    id: OrganizationId,
    window: &Window,
) -> Result<(Slice<(Member, User)>, u64)> {
    let page = cx.store().page::<Member>(vec![Range::under(keys::team::members(id))], window).await?;
    let users = page.entries.iter().map(|member| keys::user::user(member.user));
    let rows = cx.store().rows(users.chain([keys::organization::tally(id)]).collect()).await?;
    let mut entries = Vec::new();
    for member in page.entries {
        let user = rows.get::<User>(&keys::user::user(member.user))?;
        entries.extend(user.map(|user| (member, user.value)));
    }
    let counts = rows.member_counts(id);
    Ok((Slice { entries, next: page.next }, counts.owner + counts.manager + counts.staff))
}
