//! What makes a case provable.

mod alerts;
mod gate;
mod repeats;

pub use alerts::{ALERT_COUNTS_KIND, Alert};
pub(super) use gate::CaseChange;
pub use repeats::Repeat;
use secrecy::ExposeSecret;

use super::{Item, Key, Range, Store, Stored, Tx, keys};
use crate::{
    App, Result,
    domain::{
        application::Application,
        id::ApplicationId,
        trust::{AlertKind, Duty, approval::Approval, archive::Signer, bank_change::BankChange, oversight::Oversight},
    },
    function::Secret,
    settings::Settings,
};

impl Item for Approval {
    const KIND: &'static str = "approval";

    fn key(&self) -> Key {
        keys::trust::approval(self.application, self.evidence.version)
    }
}

impl Item for Oversight {
    const KIND: &'static str = "oversight";

    fn key(&self) -> Key {
        keys::trust::oversight(self.application)
    }
}

impl Item for BankChange {
    const KIND: &'static str = "bank_change";

    fn key(&self) -> Key {
        keys::trust::bank_change(self.application)
    }
}

impl Tx {
    pub fn save_bank_change(&mut self, before: Option<&Stored<BankChange>>, change: &BankChange) {
        self.save(before, change);
        let waited = before.and_then(|before| before.waiting_since());
        self.save_alert(change.application, AlertKind::BankChange, waited, change.waiting_since());
    }
}

impl Settings {
    pub fn second_person_for(&self) -> Result<Vec<Duty>> {
        self.list("SECOND_PERSON_FOR")
    }

    fn high_risk_score(&self) -> Result<u32> {
        self.number("HIGH_RISK_SCORE")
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
        let approvals = self.list::<Approval>(Range::under(keys::trust::approvals(id)), usize::MAX).await?;
        Ok(approvals.into_iter().map(|approval| approval.value).collect())
    }

    pub async fn bank_change(self, id: ApplicationId) -> Result<Option<Stored<BankChange>>> {
        self.get(keys::trust::bank_change(id)).await
    }

    /// The item as stored, and a copy to change that has seen the application as it is now.
    pub async fn oversight(self, application: &Application) -> Result<(Option<Stored<Oversight>>, Oversight)> {
        let stored = self.get::<Oversight>(keys::trust::oversight(application.id)).await?;
        let mut oversight = stored.as_ref().map_or_else(|| Oversight::new(application.id), Stored::edit);
        oversight.observe(application, self.app.settings().high_risk_score()?);
        Ok((stored, oversight))
    }
}
