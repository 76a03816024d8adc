//! A merchant's tax identity, and the e-invoice profile that is derived from it.

use schemars::JsonSchema;
use serde::Serialize;

use super::{BusinessType, InvoiceSettings, Merchant, TaxIdentity, TaxMethod};
use crate::{
    domain::{
        country,
        field::{Code, Country, Line, Name, is_masked},
        parse::Invalid,
        refusal::Problems,
        sealed::{Secrets, TaxNumber},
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
    fn new_code(&self) -> Option<&str> {
        self.tax_code.as_ref().map(|code| code.0.as_str()).filter(|code| !is_masked(code))
    }

    /// The cleaned tax code, if it is a person's id and so has to be encrypted.
    pub(super) fn secret(&self, country: Country) -> Option<String> {
        let rules = country::rules(country);
        rules.registration_number(self.new_code()?).ok().filter(|number| rules.is_personal_id(number))
    }

    pub(super) fn apply(self, merchant: &mut Merchant, secrets: &Secrets, problems: &mut Problems) {
        let (rules, before) = (country::rules(merchant.country), merchant.tax_identity.as_ref());
        let tax_code = match self.new_code() {
            Some(text) => rules.registration_number(text).and_then(|number| match rules.is_personal_id(&number) {
                true => secrets.protected(&number).map(TaxNumber::Personal),
                false => Ok(TaxNumber::Public(number)),
            }),
            None => before.map(|identity| identity.tax_code.clone()).ok_or_else(Invalid::required),
        };
        let tax_code = problems.check("tax_identity.tax_code", tax_code);
        let vat_number = match self.vat_number {
            Patch::Keep => before.and_then(|identity| identity.vat_number.clone()),
            Patch::Clear => None,
            Patch::Set(Unchecked(text)) => problems.check("tax_identity.vat_number", rules.vat_number(&text)),
        };
        let mut legal_name = before.and_then(|identity| identity.legal_name.clone());
        self.legal_name.apply(&mut legal_name);
        self.address.apply(&mut merchant.registered_address);
        if let Some(tax_code) = tax_code {
            merchant.tax_identity = Some(TaxIdentity { legal_name, tax_code, vat_number });
        }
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
    /// Masked where it is a person's id.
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
    pub fn tax_identity_view(&self) -> Option<TaxIdentityView> {
        self.tax_identity.clone().map(|identity| TaxIdentityView {
            tax_code: identity.tax_code.shown(),
            legal_name: identity.legal_name,
            vat_number: identity.vat_number,
            address: self.registered_address.clone(),
        })
    }

    pub fn invoice_profile(&self) -> InvoiceProfile {
        let (business_type, tax_method) = (self.business_type, self.tax_method);
        let seller = self.tax_identity_view().map(|identity| InvoiceSeller { identity, business_type, tax_method });
        InvoiceProfile { settings: self.e_invoice.clone(), seller }
    }
}
