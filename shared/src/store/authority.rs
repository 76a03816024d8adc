//! What someone asked for, signed or was assigned ends with their authority.
//!
//! That is decided where the thing is used, from the user as they are then, and the transaction rests on that read.
//! Saving a user also queues the tidying of what would otherwise wait for them in a list.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use super::{Store, Tx, keys, outbox::Job};
use crate::{
    Result,
    domain::{application::Application, authority::Power, id::UserId, signers::Signers, user::User},
    function::Queue,
};

/// Hands back the cases and closes the requests of someone who has lost these powers.
#[derive(Serialize, Deserialize)]
pub struct Relinquish {
    pub user: UserId,
    pub powers: Vec<Power>,
}

impl Job for Relinquish {
    const QUEUE: Queue = Queue::Authority;
}

impl Tx {
    /// The user as they are to be stored.
    pub(super) fn keep_tenures(&mut self, before: Option<&User>, user: &User) -> User {
        let (mut lost, kept) = (before.map(User::powers).unwrap_or_default(), user.powers());
        lost.retain(|power| matches!(power, Power::Review | Power::Own(_)) && !kept.contains(power));
        if !lost.is_empty() {
            self.enqueue(Relinquish { user: user.id, powers: lost });
        }
        User { tenures: user.tenures_after(before, self.now), ..user.clone() }
    }
}

impl Store<'_> {
    /// Reads users on whose standing `tx` rests. Needs `Check`.
    pub async fn rest_on_users(self, tx: &mut Tx, ids: Vec<UserId>) -> Result<Vec<User>> {
        let mut users = Vec::new();
        for row in self.rows(ids.into_iter().map(keys::user::user).collect()).await?.0.values() {
            let user = row.open::<User>()?;
            tx.unchanged(&user);
            users.push(user.value);
        }
        Ok(users)
    }

    pub async fn signers<'c>(self, tx: &mut Tx, application: &'c Application, ids: Vec<UserId>) -> Result<Signers<'c>> {
        let wait = Duration::hours(self.app.settings().number("SECOND_PERSON_WAIT_HOURS")?.into());
        Ok(Signers { application, users: self.rest_on_users(tx, ids).await?, wait })
    }
}
