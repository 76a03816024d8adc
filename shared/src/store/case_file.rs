//! A case's approvals, its payout accounts, and the key that signs its archive.

use secrecy::ExposeSecret;

use super::{Item, Key, Range, Store, Tx, keys};
use crate::{
    App, Result,
    domain::{
        application::Application,
        case_file::{
            approval::{Approval, account_of},
            archive::Signer,
        },
        id::ApplicationId,
        sealed::Sealed,
        wizard::{Answers, Lock},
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

impl Tx {
    /// Puts each account that is submitted or takes effect into the chain, where no later one can replace it.
    pub(super) fn record_payout_account(&mut self, before: Option<&Application>, application: &Application) {
        let is_settled = |it: &Application| it.is_approved() || it.lock() == Lock::Frozen;
        let in_force = before.filter(|before| is_settled(before)).map(|before| &before.answers);
        if is_settled(application) && in_force.and_then(account_of) != account_of(&application.answers) {
            self.record_account(application.id, "payout_account", &application.answers);
            in_force.into_iter().for_each(|answers| self.record_account(application.id, "replaced_account", answers));
        }
    }

    pub(super) fn record_account(&mut self, id: ApplicationId, name: &'static str, answers: &Answers) {
        self.accounts.extend(account_of(answers).map(|account| (id, name, account)));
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
