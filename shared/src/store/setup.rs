//! What the setup checklist is derived from.

use super::{Item, Key, Store, keys};
use crate::{
    Result,
    domain::{
        application::Application,
        organization::Organization,
        setup::{Chart, SetupProgress},
    },
};

impl Item for Chart {
    const KIND: &'static str = "chart";

    fn key(&self) -> Key {
        keys::organization::chart(self.organization_id)
    }
}

impl Store<'_> {
    /// `in_hand` is its application, where the caller has it and may be about to save it.
    pub async fn setup_progress(
        self,
        organization: &Organization,
        in_hand: Option<&Application>,
    ) -> Result<SetupProgress> {
        let chart = keys::organization::chart(organization.id);
        let application = organization.application.filter(|_| in_hand.is_none()).map(keys::application::application);
        let rows = self.rows([chart.clone()].into_iter().chain(application.clone()).collect()).await?;
        let application = application.map(|key| rows.get::<Application>(&key)).transpose()?.flatten();
        Ok(SetupProgress::of(organization, in_hand.or(application.as_deref()), rows.get::<Chart>(&chart)?.as_deref()))
    }
}
