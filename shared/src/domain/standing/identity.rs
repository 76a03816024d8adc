//! Who a business was when it was reviewed, and whether it still is.

use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    application::Application,
    field::{Name, fold},
    id::{ApplicationId, MerchantId, UserId},
    merchant::TaxIdentity,
    parse::Field,
    refusal::{ErrorCode, Refusal},
};

/// Each is a condition of every transaction that bears on the business's standing.
pub const MOST_REVIEWED_OWNERS: usize = 10;

crate::choice! {
    pub enum IdentityPart {
        Headquarter = "headquarter",
        LegalName = "legal_name",
        TaxCode = "tax_code",
        VatNumber = "vat_number",
        /// No owner who was reviewed is an owner any more.
        Owners = "owners",
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Identity {
    pub headquarter: MerchantId,
    /// The headquarter's.
    pub tax_identity: Option<TaxIdentity>,
    pub owners: Vec<UserId>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct IdentityReview {
    pub application: ApplicationId,
    pub reviewed: Identity,
    /// What was reviewed before a change that is older than holds. It alerts staff, and holds only if they say so.
    pub before_upgrade: Option<Identity>,
    /// How the business differs from `reviewed`.
    pub changed: Vec<IdentityPart>,
    pub alert_since: Option<Time>,
}

impl Identity {
    /// How `live` differs from this. What was never given was never reviewed, and so cannot differ.
    pub fn changes(&self, live: &Self) -> Vec<IdentityPart> {
        let (was, is) = (self.tax_identity.as_ref(), live.tax_identity.as_ref());
        let has_owner = self.owners.is_empty() || self.owners.iter().any(|owner| live.owners.contains(owner));
        let parts = [
            (IdentityPart::Headquarter, self.headquarter != live.headquarter),
            (IdentityPart::LegalName, differs(was, is, |it| Some(fold(it.legal_name.as_ref()?.as_str())))),
            (IdentityPart::TaxCode, differs(was, is, |it| Some(it.tax_code.clone()))),
            (IdentityPart::VatNumber, differs(was, is, |it| it.vat_number.clone())),
            (IdentityPart::Owners, !has_owner),
        ];
        parts.into_iter().filter_map(|(part, has_changed)| has_changed.then_some(part)).collect()
    }

    /// The first value of what nobody reviewed is what later ones are compared with.
    fn fill_from(&mut self, live: &Self) {
        let Some(given) = live.tax_identity.clone().filter(|_| self.headquarter == live.headquarter) else { return };
        let known = self.tax_identity.get_or_insert_with(|| given.clone());
        if known.tax_code == given.tax_code {
            known.legal_name = known.legal_name.take().or(given.legal_name);
            known.vat_number = known.vat_number.take().or(given.vat_number);
        }
    }
}

fn differs<T: PartialEq>(
    was: Option<&TaxIdentity>,
    is: Option<&TaxIdentity>,
    part: fn(&TaxIdentity) -> Option<T>,
) -> bool {
    was.and_then(part).is_some_and(|was| Some(was) != is.and_then(part))
}

impl Application {
    /// What its headquarter is given, so that nothing is typed twice.
    pub fn tax_identity(&self) -> Option<TaxIdentity> {
        let business = &self.business;
        let arabic = business.legal_name_ar.as_ref().and_then(|name| Name::parse(name.as_str()).ok());
        Some(TaxIdentity {
            legal_name: arabic.or_else(|| business.name.clone()),
            tax_code: business.registration_number.clone()?,
            vat_number: business.vat_number.clone(),
        })
    }
}

impl IdentityReview {
    /// What the approval itself saw. Nothing is stored until something differs from it.
    pub fn of(application: &Application) -> Option<Self> {
        let provisioned = application.provisioned.as_ref().filter(|_| application.is_approved())?;
        let (headquarter, owners) = (provisioned.merchant, vec![provisioned.owner]);
        let reviewed = Identity { headquarter, tax_identity: application.tax_identity(), owners };
        Some(Self {
            application: application.id,
            reviewed,
            before_upgrade: None,
            changed: Vec::new(),
            alert_since: None,
        })
    }

    pub fn observe(&mut self, live: &Identity, now: Time) {
        if let Some(undone) = self.before_upgrade.take_if(|earlier| earlier.changes(live).is_empty()) {
            self.reviewed = undone;
        }
        self.reviewed.fill_from(live);
        self.changed = self.reviewed.changes(live);
        let awaits_staff = !self.changed.is_empty() || self.before_upgrade.is_some();
        self.alert_since = awaits_staff.then(|| self.alert_since.unwrap_or(now));
    }

    /// Takes the business as the upgrade found it.
    pub fn inherit(&mut self, found: Identity) {
        if !self.reviewed.changes(&found).is_empty() {
            self.before_upgrade = Some(std::mem::replace(&mut self.reviewed, found));
        }
    }

    /// What staff last saw or accepted.
    pub fn last_seen(&self) -> &Identity {
        self.before_upgrade.as_ref().unwrap_or(&self.reviewed)
    }

    pub fn accept(&mut self, live: Identity) -> Result<(), Refusal> {
        self.alert_since.ok_or_else(|| ErrorCode::INVALID_TRANSITION.because("No change awaits a decision."))?;
        (self.reviewed, self.before_upgrade) = (live, None);
        Ok(())
    }

    /// Makes a change from before the upgrade hold payouts, as a later one does by itself.
    pub fn hold(&mut self) -> Result<(), Refusal> {
        let none = || ErrorCode::INVALID_TRANSITION.because("No change from before the upgrade awaits a decision.");
        self.reviewed = self.before_upgrade.take().ok_or_else(none)?;
        Ok(())
    }
}
