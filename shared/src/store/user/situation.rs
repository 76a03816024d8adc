//! Reads everything that a user's admission rests on, in one call.

use super::identity::Pointers;
use crate::{
    Error, Result,
    domain::{application::Application, organization::Organization, pos::PosProfile, situation::Situation, user::User},
    store::{Key, Rows, Store, Tx, keys},
};

impl Store<'_> {
    pub async fn situation(self, user: User) -> Result<Situation> {
        let rows = self.rows(related(&Pointers::from(&user))).await?;
        self.assemble(user, &rows).await
    }

    /// The same as it will be once `tx` has committed.
    pub async fn situation_after(self, tx: &Tx, user: User) -> Result<Situation> {
        let rows = self.rows_after(tx, related(&Pointers::from(&user))).await?;
        self.assemble(user, &rows).await
    }

    async fn assemble(self, user: User, rows: &Rows) -> Result<Situation> {
        let situation = assemble(user, rows)?;
        Ok(Situation { organizations: self.completed(situation.organizations).await?, ..situation })
    }

    /// The same for a user who has not been read yet.
    pub async fn situation_at(self, pointers: &Pointers) -> Result<Situation> {
        let key = keys::user::user(pointers.user);
        let rows = self.rows(related(pointers).into_iter().chain([key.clone()]).collect()).await?;
        let user = rows.get::<User>(&key)?.ok_or_else(|| Error::internal("a login leads to no user"))?.value;
        self.situation_in(user, Some(pointers), &rows).await
    }

    /// The same from `rows`, which were read with the user by following `pointers`. If the user points elsewhere by
    /// now, they are of no use.
    pub async fn situation_in(self, user: User, pointers: Option<&Pointers>, rows: &Rows) -> Result<Situation> {
        if pointers == Some(&Pointers::from(&user)) {
            self.assemble(user, rows).await
        } else {
            self.situation(user).await
        }
    }
}

pub(crate) fn related(pointers: &Pointers) -> Vec<Key> {
    let organizations = pointers.organizations.iter().copied().map(keys::organization::organization);
    let workspaces = pointers.owned.iter().copied().filter(|_| pointers.application.is_some());
    let application = pointers.application.map(keys::application::application);
    organizations.chain(workspaces.map(keys::user::pos_profile)).chain(application).collect()
}

fn assemble(user: User, rows: &Rows) -> Result<Situation> {
    let application = match user.application {
        Some(id) => rows.get::<Application>(&keys::application::application(id))?.map(|found| found.value),
        None => None,
    };
    let mut organizations = Vec::new();
    for membership in &user.memberships {
        let found = rows.get::<Organization>(&keys::organization::organization(membership.organization))?;
        organizations.extend(found.map(|found| found.value));
    }
    let pos = match application.as_ref().and_then(|application| application.provisioned.as_ref()) {
        Some(provisioned) => rows.get::<PosProfile>(&keys::user::pos_profile(provisioned.organization))?,
        None => None,
    };
    Ok(Situation {
        user,
        application,
        organizations,
        has_pos_preference: pos.is_some_and(|it| it.preference.is_some()),
    })
}
