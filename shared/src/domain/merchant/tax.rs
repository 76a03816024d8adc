//! A merchant's tax identity, and the e-invoice profile that is derived from it.

use schemars::JsonSchema;
use serde::Serialize;

use super::{BusinessType, InvoiceSettings, Merchant, TaxIdentity, TaxMethod};
use crate::{
    domain::{
        field::{Code, Country, Line, Name, address, is_masked, tax::Holder},
        parse::Invalid,
        refusal::Problems,
        sealed::TaxNumber,
    },
    input::{Patch, Unchecked},
};

crate::input! {
    pub struct TaxFields {
        /// By the merchant's country: a tax code, CR number, EIN, or personal id. Sending the mask back keeps it.
        tax_code: Option<Unchecked>,
        legal_name: Patch<Name>,
        vat_number: Patch<Unchecked>,
        /// The registered address.
        address: Patch<Line>,
    }

    pub struct InvoiceFields {
        /// Needs a tax identity.
        enabled: Option<bool>,
        provider: Patch<Line>,
        series: Patch<Code>,
        /// Refused: the profile takes it from `tax_identity`.
        tax_code: Option<Unchecked>,
    }
}

impl TaxFields {
    pub(super) fn apply(self, merchant: &mut Merchant, problems: &mut Problems) {
        let (country, holder, before) = (merchant.country, merchant.holder(), merchant.tax_identity.as_ref());
        let tax_code = match (self.tax_code, before.map(|identity| &identity.tax_code)) {
            (Some(Unchecked(text)), had) if !is_masked(&text) && !had.is_some_and(|had| had.is_sent_back(&text)) => {
                TaxNumber::registration(country, holder, &text)
            }
            (_, had) => had.cloned().ok_or_else(Invalid::required),
        };
        let tax_code = problems.check("tax_identity.tax_code", tax_code);
        let vat_number = match (self.vat_number, before.and_then(|identity| identity.vat_number.as_ref())) {
            (Patch::Clear, _) => None,
            (Patch::Set(Unchecked(text)), had) if !had.is_some_and(|had| had.is_sent_back(&text)) => {
                problems.check("tax_identity.vat_number", TaxNumber::vat(country, holder, &text))
            }
            (_, had) => had.cloned(),
        };
        let mut legal_name = before.and_then(|identity| identity.legal_name.clone());
        self.legal_name.apply(&mut legal_name);
        problems.check("tax_identity.address", set_street(self.address, &mut merchant.registered_address));
        if let Some(tax_code) = tax_code {
            merchant.tax_identity = Some(TaxIdentity { legal_name, tax_code, vat_number });
        }
    }
}

/// Changes an address, unless to a P.O. box. One that is stored already may be sent back.
pub(super) fn set_street(change: Patch<Line>, stored: &mut Option<Line>) -> Result<(), Invalid> {
    if let Patch::Set(line) = &change
        && stored.as_ref() != Some(line)
    {
        address::check_street(line.as_str())?;
    }
    change.apply(stored);
    Ok(())
}

impl TaxIdentity {
    pub fn numbers(&mut self) -> impl Iterator<Item = &mut TaxNumber> {
        [&mut self.tax_code].into_iter().chain(&mut self.vat_number)
    }

    /// Marks for sealing, and so masks, the numbers that are personal for this holder.
    fn guard(&mut self, country: Country, holder: Holder) {
        self.numbers().for_each(|number| number.guard(country, holder));
    }
}

impl InvoiceFields {
    pub(super) fn apply(self, settings: &mut InvoiceSettings, problems: &mut Problems) {
        if self.tax_code.is_some() {
            problems.add("e_invoice.tax_code", Invalid::new("read_only", "follows tax_identity.tax_code: change that"));
        }
        settings.enabled = self.enabled.unwrap_or(settings.enabled);
        self.provider.apply(&mut settings.provider);
        self.series.apply(&mut settings.series);
    }
}

#[derive(Serialize, JsonSchema)]
pub struct TaxIdentityView {
    /// Masked where it may be a person's id, as a household's is. So is the VAT number.
    pub tax_code: String,
    pub legal_name: Option<Name>,
    pub vat_number: Option<String>,
    pub address: Option<Line>,
}

#[derive(Serialize, JsonSchema)]
pub struct InvoiceProfile {
    #[serde(flatten)]
    pub settings: InvoiceSettings,
    /// Read-only: it follows the merchant, and is null until there is a tax identity.
    pub seller: Option<InvoiceSeller>,
}

#[derive(Serialize, JsonSchema)]
pub struct InvoiceSeller {
    #[serde(flatten)]
    pub identity: TaxIdentityView,
    pub business_type: BusinessType,
    pub tax_method: TaxMethod,
}

impl Merchant {
    pub fn holder(&self) -> Holder {
        if self.business_type == BusinessType::Household { Holder::Person } else { Holder::Company }
    }

    pub fn guard_numbers(&mut self) {
        let (country, holder) = (self.country, self.holder());
        self.tax_identity.iter_mut().for_each(|identity| identity.guard(country, holder));
    }

    pub(super) fn judge_numbers_again(&mut self) {
        let (country, holder) = (self.country, self.holder());
        let numbers = self.tax_identity.iter_mut().flat_map(TaxIdentity::numbers);
        numbers.for_each(|number| number.judge_again(country, holder));
    }

    pub fn tax_identity_view(&self) -> Option<TaxIdentityView> {
        let mut identity = self.tax_identity.clone()?;
        identity.guard(self.country, self.holder());
        Some(TaxIdentityView {
            tax_code: identity.tax_code.shown(),
            legal_name: identity.legal_name,
            vat_number: identity.vat_number.as_ref().map(TaxNumber::shown),
            address: self.registered_address.clone(),
        })
    }

    pub fn invoice_profile(&self) -> InvoiceProfile {
        let (business_type, tax_method) = (self.business_type, self.tax_method);
        let seller = self.tax_identity_view().map(|identity| InvoiceSeller { identity, business_type, tax_method });
        InvoiceProfile { settings: self.e_invoice.clone(), seller }
    }
}
