use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    domain::{
        id::{MerchantId, OrganizationId, UserId},
        lifecycle::Reference,
        role::{MerchantRole, Permission},
        team::{Assignment, Member},
        user::User,
    },
    http::{Answer, Cx, Done, Json, Path, Reply},
    input,
    input::Patch,
    route,
    store::{Range, Stored, keys},
    tenancy::Insider,
};

use super::{
    members::TeamMember,
    rules::{check_manages, offered_grant},
};

route! {
    name: "member", path: "/organizations/{organization_id}/members/{user_id}", size: Standard, needs: [Read, Query, Save, Secret(LinkKeys)];
    GET read -> [200], "A member, with the access rows of their grant";
    PATCH change -> [200], "Change a member's role or merchants";
    DELETE remove -> [200], "Remove a member, or leave";
}

const MOST_LINKS_SHOWN: usize = 100;

type Which = Path<(Reference, UserId)>;

input! {
    struct Changes {
        role: Option<MerchantRole>,
        /// Null gives a manager every merchant. Left out, the limit stays as it is.
        merchant_ids: Patch<Vec<MerchantId>>,
    }
}

#[derive(Serialize, JsonSchema)]
struct MemberAccess {
    #[serde(flatten)]
    member: TeamMember,
    /// The stored rows, with the first hundred merchants. An owner reaches every merchant, linked or not.
    access: Vec<AccessRow>,
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum AccessRow {
    JoinOrganization { organization_id: OrganizationId },
    JoinMerchant { merchant_id: MerchantId },
    AssignRole { role: MerchantRole },
}

async fn read(cx: Cx, insider: Insider, Path((_, id)): Which) -> Reply<MemberAccess> {
    if id != insider.user.id {
        insider.check(Permission::ViewAllData)?;
    }
    let (member, user) = find(&cx, &insider, id).await?;
    let organization_id = member.organization;
    let merchants = match &member.merchants {
        Some(limit) => limit.clone(),
        None if member.role != MerchantRole::Owner => Vec::new(),
        None => {
            let links = Range::under(keys::team::assignments(organization_id, id));
            cx.store().list::<Assignment>(links, MOST_LINKS_SHOWN).await?.iter().map(|link| link.merchant).collect()
        }
    };
    let mut access = vec![AccessRow::JoinOrganization { organization_id }];
    access.extend(merchants.into_iter().map(|merchant_id| AccessRow::JoinMerchant { merchant_id }));
    access.extend(user.membership(organization_id).map(|membership| AccessRow::AssignRole { role: membership.role }));
    Ok(Answer::new(MemberAccess { member: TeamMember::of(member.value, user.value, &insider), access }))
}

async fn change(cx: Cx, insider: Insider, Path((_, id)): Which, body: Json<(Changes,)>) -> Reply<TeamMember> {
    insider.check(Permission::ManageTeam)?;
    let (member, before) = find(&cx, &insider, id).await?;
    check_manages(&insider, member.role, member.merchants.as_deref())?;
    let changes: Changes = body.read()?;
    let role = changes.role.unwrap_or(member.role);
    let mut merchants = member.merchants.clone().filter(|_| role != MerchantRole::Owner);
    changes.merchant_ids.apply(&mut merchants);
    let grant = offered_grant(&cx, &insider, role, merchants).await?;
    if (grant.role, grant.limit()) == (member.role, member.merchants.as_deref()) {
        return Ok(Answer::new(TeamMember::of(member.value, before.value, &insider)));
    }

    let (mut user, mut tx) = (before.edit(), insider.tx(&cx));
    let member =
        cx.store().change_member(&mut tx, &insider.organization, &member, &mut user, &grant, &insider.actor()).await?;
    tx.save_user(Some(&before), &user);
    cx.commit(tx, TeamMember::of(member, user, &insider)).await
}

async fn remove(cx: Cx, insider: Insider, Path((_, id)): Which) -> Reply<Done> {
    let is_leaving = id == insider.user.id && insider.member.is_some();
    if !is_leaving {
        insider.check(Permission::ManageTeam)?;
    }
    let (member, before) = find(&cx, &insider, id).await?;
    if !is_leaving {
        check_manages(&insider, member.role, member.merchants.as_deref())?;
    }
    let (mut user, mut tx) = (before.edit(), insider.tx(&cx));
    tx.unchanged(&member);
    cx.store().remove_member(&mut tx, &insider.organization, &mut user, &insider.actor()).await?;
    tx.save_user(Some(&before), &user);
    cx.commit(tx, Done {}).await
}

async fn find(cx: &Cx, insider: &Insider, id: UserId) -> Result<(Stored<Member>, Stored<User>)> {
    let (member, user) = (keys::team::member(insider.organization.id, id), keys::user::user(id));
    let rows = cx.store().rows(vec![member.clone(), user.clone()]).await?;
    Ok(rows.get(&member)?.zip(rows.get(&user)?).ok_or_else(|| insider.missing("member"))?)
}
