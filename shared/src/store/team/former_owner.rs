//! Whoever takes a business over removes its owners first, so an owner goes on being warned for a while after they leave.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use crate::{
    Result,
    domain::{
        Time,
        id::{OrganizationId, UserId},
        organization::Organization,
        user::User,
    },
    mail::Mail,
    store::{Item, Key, Range, Store, Stored, Tx, audit::Actor, keys},
};

const WARNED_FOR: Duration = Duration::days(30);
/// Each mail is an action of the transaction. The oldest accounts come first, so new ones cannot crowd them out.
const MOST_FORMER_OWNERS_WARNED: usize = 20;

#[derive(Serialize, Deserialize)]
pub struct FormerOwner {
    pub organization: OrganizationId,
    pub user: UserId,
    pub until: Time,
}

impl Item for FormerOwner {
    const KIND: &'static str = "former_owner";

    fn key(&self) -> Key {
        keys::team::former_owner(self.organization, self.user)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.until + WARNED_FOR)
    }
}

impl Tx {
    /// Someone who left is told too, as it may not have been they who were signed in.
    pub(super) fn see_owner_off(&mut self, organization: &Organization, owner: &User, actor: &Actor) {
        let Some(email) = owner.email.as_ref().filter(|_| owner.membership(organization.id).is_some()) else { return };
        self.put(&FormerOwner { organization: organization.id, user: owner.id, until: self.now });
        let (company, by) = (organization.name.any().to_owned(), actor.name.clone().unwrap_or_default());
        self.mail(email, owner.locale, Mail::OwnershipEnded { company, by });
    }
}

impl Store<'_> {
    /// Those whose ownership ended in the last 30 days.
    pub async fn former_owners(self, organization: OrganizationId) -> Result<Vec<Stored<FormerOwner>>> {
        self.list(Range::under(keys::team::former_owners(organization)), MOST_FORMER_OWNERS_WARNED).await
    }

    /// Mails the owners, present and recent, as they are at this moment. Needs `Query` and `Secret(LinkKeys)`.
    pub async fn warn_owners(self, tx: &mut Tx, organization: OrganizationId, mail: &Mail) -> Result<()> {
        let (present, former) =
            futures::try_join!(self.owners(organization, super::MOST_OWNERS), self.former_owners(organization))?;
        let users = present.iter().map(|it| it.user).chain(former.iter().map(|it| it.user));
        for row in self.rows(users.map(keys::user::user).collect()).await?.0.values() {
            let owner = row.open::<User>()?;
            if let Some(email) = &owner.email {
                tx.mail(email, owner.locale, mail.clone());
            }
        }
        Ok(())
    }
}
