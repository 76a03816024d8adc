//! The work list, the charts' counters and the desk's presets. The first two follow every commit by themselves.

pub mod charts;
mod filing;
pub mod work;

use std::collections::BTreeMap;

use super::{Item, Key, Store, Stored, keys};
use crate::{
    Result,
    domain::{application::Origin, desk::presets::Presets, id::ApplicationId},
};

/// What the saves of one transaction leave for its commit.
#[derive(Default)]
pub(super) struct Noted {
    work: BTreeMap<ApplicationId, work::Change>,
    approvals: BTreeMap<ApplicationId, Origin>,
}

impl Item for Presets {
    const KIND: &'static str = "desk_presets";

    fn key(&self) -> Key {
        keys::desk::presets()
    }
}

impl Store<'_> {
    /// `None` until an admin changes the defaults.
    pub async fn presets(self) -> Result<Option<Stored<Presets>>> {
        self.get(keys::desk::presets()).await
    }
}
