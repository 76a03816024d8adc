//! Grants and invites.

mod invite;

use serde_json::json;

use super::{Item, Key, Tx, audit::Actor, keys};
use crate::domain::{
    refusal::Refusal,
    team::{Assignment, Grant, Member},
    user::User,
};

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

impl Tx {
    /// Gives a user a grant, unless they already belong. The caller saves the user in the same transaction.
    pub fn grant(&mut self, user: &mut User, grant: &Grant, actor: &Actor) -> Result<(), Refusal> {
        if user.join(grant)? {
            self.reserve_grant(user, grant);
            let data = json!({ "organization_id": grant.organization, "user_id": user.id, "role": grant.role });
            self.audit(grant.organization, actor, "member_added", data.clone());
            self.publish("member.added", data);
        }
        Ok(())
    }

    /// Writes the organization's side of a grant. Alone it names a founder who has no access until they accept.
    pub fn reserve_grant(&mut self, user: &User, grant: &Grant) {
        let Grant { organization, role, .. } = *grant;
        self.put(&Member { organization, user: user.id, role, joined_at: self.now });
        for &merchant in &grant.merchants {
            self.put(&Assignment { organization, user: user.id, merchant });
        }
    }
}
