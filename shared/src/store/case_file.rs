//! A case's approvals, and the key that signs its archive.

use secrecy::ExposeSecret;

use super::{Item, Key, Range, Store, keys};
use crate::{
    App, Result,
    domain::{
        case_file::{approval::Approval, archive::Signer},
        id::ApplicationId,
        sealed::Sealed,
    },
    function::Secret,
    vault,
};

impl Item for Approval {
    const KIND: &'static str = "approval";

    fn key(&self) -> Key {
        keys::application::approval(self.application, self.evidence.version)
    }
}

impl App {
    /// Needs `Secret(FingerprintKey)`.
    pub async fn archive_signer(&self) -> Result<Signer> {
        Ok(Signer::from_secret(self.secret(Secret::FingerprintKey).await?.expose_secret()))
    }
}

impl Store<'_> {
    /// Oldest first.
    pub async fn approvals(self, id: ApplicationId) -> Result<Vec<Approval>> {
        let approvals = self.list::<Approval>(Range::under(keys::application::approvals(id)), usize::MAX).await?;
        Ok(approvals.into_iter().map(|approval| approval.value).collect())
    }

    /// The same, with each part as the text that was hashed. Needs `Secret(FieldKeys)`.
    pub async fn opened_approvals(self, id: ApplicationId) -> Result<Vec<Approval>> {
        let mut approvals = self.approvals(id).await?;
        for approval in &mut approvals {
            for text in approval.parts.values_mut() {
                let sealed = Sealed(text.clone());
                if vault::parts(&sealed).is_some() {
                    *text = self.app.open(&sealed).await?.expose_secret().to_owned();
                }
            }
        }
        Ok(approvals)
    }
}
