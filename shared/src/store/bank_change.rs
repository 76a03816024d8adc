//! The request to change a business's payout account.

use super::{Item, Key, Store, Stored, Tx, keys};
use crate::{
    Result,
    domain::{alert::AlertKind, application::Application, bank_change::BankChange, id::ApplicationId},
};

impl Item for BankChange {
    const KIND: &'static str = "bank_change";

    fn key(&self) -> Key {
        keys::application::bank_change(self.application)
    }
}

impl Tx {
    pub fn save_bank_change(&mut self, case: &Application, before: Option<&Stored<BankChange>>, change: &BankChange) {
        if let Some(organization) = case.organization() {
            self.names_due(organization).business = true;
        }
        self.save(before, change);
        if before.is_none_or(|before| before.id != change.id) {
            self.record_account(change.application, "requested_account", &change.bank);
        }
        let waited = before.and_then(|before| before.waiting_since());
        self.save_alert(change.application, AlertKind::BankChange, waited, change.waiting_since());
    }
}

impl Store<'_> {
    pub async fn bank_change(self, id: ApplicationId) -> Result<Option<Stored<BankChange>>> {
        self.get(keys::application::bank_change(id)).await
    }

    /// The request as stored, and a copy without what has lapsed since. `tx` rests on the people behind it.
    pub async fn bank_change_now(
        self,
        tx: &mut Tx,
        application: &Application,
    ) -> Result<Option<(Stored<BankChange>, BankChange)>> {
        let Some(stored) = self.bank_change(application.id).await? else { return Ok(None) };
        let mut change = stored.edit();
        if change.waiting_since().is_some() {
            change.settle(&self.signers(tx, application, change.people()).await?);
        }
        Ok(Some((stored, change)))
    }
}
