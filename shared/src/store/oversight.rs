//! Which decisions on a case take two people, and who has endorsed them.

use super::{Item, Key, Store, Stored, keys};
use crate::{
    Result,
    domain::{application::Application, oversight::Oversight, signature::Duty},
    settings::Settings,
};

impl Item for Oversight {
    const KIND: &'static str = "oversight";

    fn key(&self) -> Key {
        keys::application::oversight(self.application)
    }
}

impl Settings {
    pub fn second_person_for(&self) -> Result<Vec<Duty>> {
        self.list("SECOND_PERSON_FOR")
    }

    pub fn high_risk_score(&self) -> Result<u32> {
        self.number("HIGH_RISK_SCORE")
    }
}

impl Store<'_> {
    /// The item as stored, and a copy to change that has seen the application as it is now.
    pub async fn oversight(self, application: &Application) -> Result<(Option<Stored<Oversight>>, Oversight)> {
        let stored = self.get::<Oversight>(keys::application::oversight(application.id)).await?;
        let mut oversight = stored.as_ref().map_or_else(|| Oversight::new(application.id), Stored::edit);
        oversight.observe(application, self.app.settings().high_risk_score()?);
        Ok((stored, oversight))
    }
}
