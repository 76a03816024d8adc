//! A workspace's point-of-sale profile.

use super::{Item, Key, Store, Stored, keys};
use crate::{
    Result,
    domain::{organization::Organization, pos::PosProfile},
};

impl Item for PosProfile {
    const KIND: &'static str = "pos_profile";

    fn key(&self) -> Key {
        keys::user::pos_profile(self.organization)
    }
}

impl Store<'_> {
    /// As stored, if it is, and as a copy to change and save.
    pub async fn pos_profile(self, of: &Organization) -> Result<(Option<Stored<PosProfile>>, PosProfile)> {
        let before = self.get::<PosProfile>(keys::user::pos_profile(of.id)).await?;
        let profile = before.as_ref().map_or_else(|| PosProfile::new(of.id, of.created_at), Stored::edit);
        Ok((before, profile))
    }
}
