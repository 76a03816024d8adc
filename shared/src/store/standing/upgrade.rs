//! The standing of an organization that was stored before there were holds.

use futures::future::try_join_all;

use super::Dossier;
use crate::{
    Result,
    domain::{
        application::Application,
        organization::{Grounds, Organization},
        screening::{Due, Lists},
    },
    store::{Store, Tx, keys},
};

impl Store<'_> {
    /// Every read of an organization goes through here. It costs nothing once a commit has stored the holds.
    pub async fn complete(self, organization: &mut Organization) -> Result<()> {
        if organization.predates_holds() {
            organization.grounds = Box::pin(self.as_found(organization, None)).await?.0;
        }
        organization.grounds.catch_up(self.app.now());
        Ok(())
    }

    pub(in crate::store) async fn completed(self, mut organizations: Vec<Organization>) -> Result<Vec<Organization>> {
        try_join_all(organizations.iter_mut().map(|organization| self.complete(organization))).await?;
        Ok(organizations)
    }

    /// Its grounds before any change that is under way, under `lists` in place of the stored ones if given.
    pub async fn as_found(
        self,
        organization: &Organization,
        lists: Option<&Lists>,
    ) -> Result<(Grounds, Option<Dossier>)> {
        let mut dossier = self.dossier(&mut self.app.tx(), organization).await?;
        if let Some(Dossier { application, screened, review, live, .. }) = &mut dossier {
            lists.into_iter().for_each(|lists| screened.case.classify(lists));
            review.iter_mut().for_each(|review| review.inherit(live.clone()));
            let stages = self.app.settings().stages(application.origin)?;
            application.value.call_for_fees(&organization.modules, &stages);
        }
        Ok((organization.derive_grounds(dossier.as_ref().map(Dossier::facts), None), dossier))
    }

    /// Stores what its first commit needs beside the holds, and gives those as they were found.
    pub(super) async fn upgrade(self, tx: &mut Tx, stored: &Organization) -> Result<Grounds> {
        let (grounds, dossier) = self.as_found(stored, None).await?;
        if let Some(mut dossier) = dossier {
            dossier.keep_identity(tx);
            let key = keys::application::application(dossier.application.id);
            let saved = self.rows_held(tx, vec![key.clone()]).await?.get::<Application>(&key)?;
            if let Some(saved) = saved.filter(|saved| saved.stages != dossier.application.stages) {
                tx.replace(&saved, &Application { stages: dossier.application.value.stages, ..saved.edit() });
                tx.review_work(saved.id);
            }
        }
        tx.names_due(stored.id).add(Due { walk: Some(Default::default()), is_upgrade: true, ..Due::default() });
        Ok(grounds)
    }
}
