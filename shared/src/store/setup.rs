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
    pub async fn setup_progress(self, organization: &Organization) -> Result<SetupProgress> {
        let chart = keys::organization::chart(organization.id);
        let application = organization.application.map(keys::application::application);
        let rows = self.rows([chart.clone()].into_iter().chain(application.clone()).collect()).await?;
        let application = application.map(|key| rows.get::<Application>(&key)).transpose()?.flatten();
        Ok(SetupProgress::of(organization, application.as_deref(), rows.get::<Chart>(&chart)?.as_deref()))
    }

    /// The same for an application that is in hand, and may be about to be saved.
    pub async fn setup_progress_with(
        self,
        organization: &Organization,
        application: &Application,
    ) -> Result<SetupProgress> {
        let chart = self.get::<Chart>(keys::organization::chart(organization.id)).await?;
        Ok(SetupProgress::of(organization, Some(application), chart.as_deref()))
    }
}
