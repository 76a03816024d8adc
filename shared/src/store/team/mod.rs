//! Grants and invites.

mod former_owner;
pub mod invite;

pub use former_owner::FormerOwner;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Item, Key, Range, Store, Stored, Tx, audit::Actor, keys};
use crate::{
    Result,
    domain::{
        audit::AuditAction,
        event::{Event, MemberFacts},
        id::{OrganizationId, UserId},
        organization::Organization,
        refusal::{ErrorCode, Kind, Refusal},
        role::MerchantRole,
        team::{Assignment, Grant, Member},
        user::{User, UserStatus},
    },
};

/// It would leave the organization without an active owner.
const LAST_OWNER: ErrorCode = ErrorCode::new(Kind::Conflict, "LAST_OWNER");
const OWNERS_TRIED: usize = 25;
/// How many are mailed, as each mail is an action of one transaction.
pub const MOST_OWNERS: usize = 50;

impl Item for Member {
    const KIND: &'static str = "member";

    fn key(&self) -> Key {
        keys::team::member(self.organization, self.user)
    }
}

impl Item for Assignment {
    const KIND: &'static str = "assignment";

    fn key(&self) -> Key {
        keys::team::assignment(self.organization, self.user, self.merchant)
    }
}

/// One for each owner. Whoever gives theirs up does so on the condition that another's is still there.
#[derive(Serialize, Deserialize)]
pub struct OwnerSeat {
    pub organization: OrganizationId,
    pub user: UserId,
}

impl Item for OwnerSeat {
    const KIND: &'static str = "owner_seat";

    fn key(&self) -> Key {
        keys::team::owner(self.organization, self.user)
    }
}

impl Tx {
    /// Gives a user a grant, unless they already belong. The caller saves the user in the same transaction.
    pub fn grant(&mut self, user: &mut User, grant: &Grant, actor: &Actor) -> Result<(), Refusal> {
        if self.take_up_grant(user, grant, actor)? {
            self.reserve_grant(user, grant);
        }
        Ok(())
    }

    /// Writes the organization's side of a grant. Alone it names a founder who has no access until they accept.
    pub fn reserve_grant(&mut self, user: &User, grant: &Grant) {
        self.seat(None, user.id, grant);
    }

    /// The user's side of a grant. Gives false if they already had it.
    pub fn take_up_grant(&mut self, user: &mut User, grant: &Grant, actor: &Actor) -> Result<bool, Refusal> {
        let is_new = user.join(grant)?;
        if is_new {
            self.admit_owner(user.id, grant);
            self.announce_member(AuditAction::MemberAdded, grant.organization, user.id, Some(grant), actor);
        }
        Ok(is_new)
    }

    fn admit_owner(&mut self, user: UserId, grant: &Grant) {
        if grant.role == MerchantRole::Owner {
            self.review_standing(grant.organization);
            self.names_due(grant.organization).business = true;
            self.touched.entrants.insert((user, Some(grant.organization)));
        }
    }

    fn seat(&mut self, before: Option<&Stored<Member>>, user: UserId, grant: &Grant) -> Member {
        let Grant { organization, role, .. } = *grant;
        let joined_at = before.map_or(self.now, |before| before.joined_at);
        let member = Member { organization, user, role, merchants: grant.limit().map(Vec::from), joined_at };
        self.save(before, &member);
        for &merchant in &grant.merchants {
            self.put(&Assignment { organization, user, merchant, is_owner: role == MerchantRole::Owner });
        }
        if role == MerchantRole::Owner {
            self.put(&OwnerSeat { organization, user });
            self.admit_owner(user, grant);
        }
        self.count_member(&member, 1);
        member
    }

    /// A former owner's links to merchants stay, since there can be more than a transaction holds.
    fn unseat(&mut self, member: &Member) {
        for &merchant in member.merchants.iter().flatten() {
            self.remove(keys::team::assignment(member.organization, member.user, merchant));
        }
        if member.role == MerchantRole::Owner {
            self.remove(keys::team::owner(member.organization, member.user));
            self.review_standing(member.organization);
            self.names_due(member.organization).business = true;
        }
        self.count_member(member, -1);
    }

    fn announce_member(
        &mut self,
        action: AuditAction,
        organization: OrganizationId,
        user: UserId,
        grant: Option<&Grant>,
        actor: &Actor,
    ) {
        let facts = MemberFacts {
            organization_id: organization,
            user_id: user,
            role: grant.map(|grant| grant.role),
            merchant_ids: grant.and_then(Grant::limit).map(Vec::from),
        };
        self.audit(organization, actor, action, json!(facts));
        self.publish(match action {
            AuditAction::MemberAdded => Event::MemberAdded(facts),
            AuditAction::MemberRemoved => Event::MemberRemoved(facts),
            _ => Event::MemberUpdated(facts),
        });
    }
}

impl Store<'_> {
    pub async fn member(self, organization: OrganizationId, user: UserId) -> Result<Option<Stored<Member>>> {
        self.get(keys::team::member(organization, user)).await
    }

    /// Up to `limit` owners, oldest account first.
    pub async fn owners(self, organization: OrganizationId, limit: usize) -> Result<Vec<Stored<OwnerSeat>>> {
        self.list(Range::under(keys::team::owners(organization)), limit).await
    }

    /// Every owner's account, also that of a founder who has yet to accept. It has no bound, and so is for workers.
    pub async fn owner_users(self, organization: OrganizationId) -> Result<Vec<User>> {
        let seats = self.owners(organization, usize::MAX).await?;
        let keys: Vec<Key> = seats.iter().map(|seat| keys::user::user(seat.user)).collect();
        let rows = self.rows(keys.clone()).await?;
        keys.iter().filter_map(|key| rows.0.get(key)).map(|row| Ok(row.open::<User>()?.value)).collect()
    }

    /// Replaces a member's grant. The caller saves `user` in the same transaction.
    pub async fn change_member(
        self,
        tx: &mut Tx,
        organization: &Organization,
        before: &Stored<Member>,
        user: &mut User,
        grant: &Grant,
        actor: &Actor,
    ) -> Result<Member> {
        if grant.role != MerchantRole::Owner {
            self.end_ownership(tx, organization, before, user, actor).await?;
        }
        for membership in user.memberships.iter_mut().filter(|it| it.organization == grant.organization) {
            membership.role = grant.role;
        }
        tx.unseat(before);
        tx.announce_member(AuditAction::MemberUpdated, grant.organization, user.id, Some(grant), actor);
        Ok(tx.seat(Some(before), user.id, grant))
    }

    /// Takes a user's grant away, if they have one. The caller saves `user` in the same transaction.
    pub async fn remove_member(
        self,
        tx: &mut Tx,
        organization: &Organization,
        user: &mut User,
        actor: &Actor,
    ) -> Result<()> {
        if let Some(member) = self.member(organization.id, user.id).await? {
            self.end_ownership(tx, organization, &member, user, actor).await?;
            tx.delete(&member);
            tx.unseat(&member);
            tx.announce_member(AuditAction::MemberRemoved, organization.id, user.id, None, actor);
        }
        user.leave(organization);
        Ok(())
    }

    /// Another owner must stay. One who is suspended, or has yet to accept, could not run the business, and does not count.
    async fn end_ownership(
        self,
        tx: &mut Tx,
        organization: &Organization,
        leaving: &Member,
        user: &User,
        actor: &Actor,
    ) -> Result<()> {
        if leaving.role != MerchantRole::Owner {
            return Ok(());
        }
        for seat in self.owners(leaving.organization, OWNERS_TRIED).await?.iter().filter(|it| it.user != leaving.user) {
            let is_able =
                |user: &User| user.status == UserStatus::Active && user.membership(seat.organization).is_some();
            if self.user(seat.user).await?.is_some_and(|user| is_able(&user)) {
                tx.unchanged(seat);
                tx.see_owner_off(organization, user, actor);
                return Ok(());
            }
        }
        Err(LAST_OWNER.because("An organization keeps at least one active owner. Make someone else one first.").into())
    }
}
