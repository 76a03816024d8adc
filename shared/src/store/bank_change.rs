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
        let waited = before.and_then(|before| before.waiting_since());
        self.save_alert(change.application, AlertKind::BankChange, waited, change.waiting_since());
    }
}

impl Store<'_> {
    pub async fn bank_change(self, id: ApplicationId) -> Result<Option<Stored<BankChange>>> {
        self.get(keys::application::bank_change(id)).await
    }
}
