//! Users, and the marker that keeps an address to one of them.

mod approval;
pub mod directory;
pub mod identity;
mod joining;
pub(crate) mod situation;

use serde::{Deserialize, Serialize};

use super::{Index, Item, Key, Store, Stored, Tx, audit::Actor, keys, screening::ScreeningJob};
use crate::{
    Result,
    domain::{
        audit::AuditAction,
        field::Email,
        id::UserId,
        role::MerchantRole,
        user::{Role, User, UserStatus},
    },
};

impl Item for User {
    const KIND: &'static str = "user";

    fn key(&self) -> Key {
        keys::user::user(self.id)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let list = keys::user::list(self.role, self.status, keys::shard(self.id.0, keys::user::LIST_SHARDS));
        vec![(Index::One, Key::new(list, self.id.to_string()))]
    }
}

#[derive(Serialize, Deserialize)]
pub struct EmailMarker {
    pub email: Email,
    pub user: UserId,
}

impl Item for EmailMarker {
    const KIND: &'static str = "user_email";

    fn key(&self) -> Key {
        keys::user::email(&self.email)
    }
}

impl Tx {
    /// Records what a user did to their own account. Their name is left out: the trail outlives an erased account.
    pub fn audit_own(&mut self, user: UserId, action: AuditAction, data: serde_json::Value) {
        self.audit(user, &Actor { id: Some(user.to_string()), name: None }, action, data);
    }

    /// The one way to write a user.
    pub fn save_user(&mut self, before: Option<&Stored<User>>, user: &User) {
        let stored = self.keep_tenures(before.map(|before| &before.value), user);
        self.save(before, &stored);
        let before = before.map(|before| &before.value);
        self.keep_links(before, user);
        self.keep_directory(before, user);
        let businesses = |user: &User| (user.role, user.memberships.clone(), user.application);
        if before.is_none_or(|before| businesses(before) != businesses(user)) {
            self.review_role(user.id);
        }
        let is_owner = user.memberships.iter().any(|membership| membership.role == MerchantRole::Owner);
        if is_owner && before.is_some_and(|before| before.names() != user.names()) {
            self.enqueue(ScreeningJob::Owner { user: user.id });
        }
        let had = before.and_then(|before| before.email.as_ref());
        if had != user.email.as_ref() {
            if let Some(email) = had {
                self.remove(keys::user::email(email));
            }
            if let Some(email) = user.email.clone() {
                self.create(&EmailMarker { email, user: user.id });
            }
        }
    }
}

impl Store<'_> {
    pub async fn user(self, id: UserId) -> Result<Option<Stored<User>>> {
        self.get(keys::user::user(id)).await
    }

    pub async fn user_by_email(self, email: &Email) -> Result<Option<Stored<User>>> {
        match self.get::<EmailMarker>(keys::user::email(email)).await? {
            Some(marker) => self.user(marker.user).await,
            None => Ok(None),
        }
    }

    /// The account that an invite to this address is for, as stored and as a copy to change and save.
    ///
    /// That is the address's verified or already invited user, or else a new invited one. Whoever registered the address
    /// without proving it loses it, and gains nothing.
    pub async fn invitee(self, tx: &mut Tx, email: &Email) -> Result<(Option<Stored<User>>, User)> {
        if let Some(holder) = self.rightful_holder(tx, email).await? {
            let user = holder.edit();
            return Ok((Some(holder), user));
        }
        Ok((None, User { status: UserStatus::Invited, ..User::new(Some(email.clone()), Role::Consumer, tx.now) }))
    }
}
