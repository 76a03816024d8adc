//! The combined save: a merchant with its channels, categories and finance accounts, new or changed, in one step.

use serde::{Deserialize, Serialize};

use super::{
    BusinessType, Catalog, Merchant, Sector, TaxMethod, TypedIndustry,
    catalog::{Category, CategoryFields, Channel, ChannelFields},
    finance::{FinanceAccount, FinanceAccountFields},
    tax::{InvoiceFields, TaxFields, set_street},
};
use crate::{
    domain::{
        Time,
        entries::{Edit, reconcile},
        field::{Code, Country, Currency, Email, Line, MonthDay, Phone, Slug},
        id::MerchantId,
        lifecycle::{Lifecycle, check_version},
        names::NameChanges,
        parse::Invalid,
        refusal::{Problems, Refusal},
        role::Permission,
        sealed::Secrets,
    },
    input::{Patch, Unchecked, Whole},
};

crate::input! {
    pub struct MerchantFields {
        /// The version that was edited. If given, a newer one refuses the save.
        version: Option<Whole>,
        /// Required for a new merchant.
        name: Option<NameChanges>,
        /// Made from the name unless given.
        slug: Option<Slug>,
        /// Only the current one may be sent back. The actions change it.
        status: Option<Lifecycle>,
        parent_id: Patch<MerchantId>,
        code: Patch<Code>,
        address: Patch<Line>,
        city: Patch<Line>,
        phone: Patch<Unchecked>,
        email: Patch<Email>,
        /// The headquarter's unless given. It cannot change.
        country: Option<Country>,
        /// The country's unless given.
        currency: Option<Currency>,
        fiscal_year_start: Patch<MonthDay>,
        business_type: Option<BusinessType>,
        industry: Option<TypedIndustry>,
        sectors: Option<Vec<Sector>>,
        tax_method: Option<TaxMethod>,
        tax_identity: Patch<TaxFields>,
        e_invoice: Option<InvoiceFields>,
        /// Without this list, a new merchant gets the two default channels.
        channels: Option<Vec<Edit<ChannelFields>>>,
        /// Without this list, a new merchant gets its sectors' categories.
        categories: Option<Vec<Edit<CategoryFields>>>,
        finance_accounts: Option<Vec<Edit<FinanceAccountFields>>>,
    }
}

/// Entries that were taken out of a merchant's lists. They are kept, to be restored.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Removed {
    pub channels: Vec<Channel>,
    pub categories: Vec<Category>,
    pub finance_accounts: Vec<FinanceAccount>,
}

impl Removed {
    pub fn is_empty(&self) -> bool {
        self.channels.is_empty() && self.categories.is_empty() && self.finance_accounts.is_empty()
    }
}

#[derive(Debug, Clone)]
pub struct Shop {
    pub merchant: Merchant,
    pub catalog: Catalog,
}

impl MerchantFields {
    /// The account numbers, which are encrypted first.
    pub fn secrets(&self) -> Vec<String> {
        self.finance_accounts.iter().flatten().filter_map(|edit| edit.fields.secret()).collect()
    }

    pub fn restores_entries(&self) -> bool {
        fn any<F>(edits: Option<&Vec<Edit<F>>>) -> bool {
            edits.into_iter().flatten().any(|edit| edit.restores().is_some())
        }
        any(self.channels.as_ref()) || any(self.categories.as_ref()) || any(self.finance_accounts.as_ref())
    }

    /// Fills in a blank merchant. A list that was not sent gets its defaults.
    pub fn create(self, blank: Merchant, secrets: &Secrets, now: Time) -> Result<Shop, Refusal> {
        let (has_channels, has_categories) = (self.channels.is_some(), self.categories.is_some());
        let mut shop = Shop { catalog: Catalog::empty(blank.id), merchant: blank };
        self.apply(&mut shop, &Removed::default(), secrets, now)?;
        let defaults = Catalog::default_for(&shop.merchant, now);
        if !has_channels {
            shop.catalog.channels = defaults.channels;
        }
        if !has_categories {
            shop.catalog.categories = defaults.categories;
        }
        shop.merchant.catalog = shop.catalog.outline();
        Ok(shop)
    }

    /// Gives the merchant as changed, and the entries that the save removes.
    pub fn update(
        self,
        before: &Shop,
        restorable: &Removed,
        secrets: &Secrets,
        now: Time,
    ) -> Result<(Shop, Removed), Refusal> {
        before.merchant.status.check_writable("merchant")?;
        check_version(self.version, before.merchant.revision)?;
        let mut shop = before.clone();
        let removed = self.apply(&mut shop, restorable, secrets, now)?;
        shop.catalog.revision += u64::from(shop.catalog != before.catalog);
        shop.merchant.catalog = shop.catalog.outline();
        Ok((shop, removed))
    }

    fn apply(self, shop: &mut Shop, restorable: &Removed, secrets: &Secrets, now: Time) -> Result<Removed, Refusal> {
        let (Shop { merchant, catalog }, mut problems) = (shop, Problems::default());
        let (country, holder) = (merchant.country, merchant.holder());
        if self.country.is_some_and(|sent| sent != country) {
            problems.add("country", Invalid::new("fixed", "cannot change: add a merchant in the other country"));
        }
        if self.status.is_some_and(|sent| sent != merchant.status) {
            problems.add("status", Invalid::new("read_only", "is changed by deactivate, archive and restore"));
        }
        if let Some(name) = problems.check("name", self.name.unwrap_or_default().apply(merchant.name.clone())) {
            merchant.name = name;
        }
        if let Some(slug) = self.slug {
            merchant.slug = slug;
        }
        self.parent_id.apply(&mut merchant.parent);
        self.code.apply(&mut merchant.code);
        problems.check("address", set_street(self.address, &mut merchant.address));
        self.city.apply(&mut merchant.city);
        self.email.apply(&mut merchant.email);
        match self.phone {
            Patch::Keep => {}
            Patch::Clear => merchant.phone = None,
            // A form sends back what it was shown, which may be older than today's check.
            Patch::Set(Unchecked(text)) if merchant.phone.as_ref().is_some_and(|phone| phone.as_str() == text) => {}
            Patch::Set(Unchecked(text)) => merchant.phone = problems.check("phone", Phone::parse_in(country, &text)),
        }
        merchant.industry = self.industry.map_or(merchant.industry, |typed| typed.0);
        if let Some(sectors) = self.sectors {
            merchant.sectors = Sector::distinct(sectors);
        }

        merchant.currency = self.currency.unwrap_or(merchant.currency);
        merchant.business_type = self.business_type.unwrap_or(merchant.business_type);
        merchant.tax_method = self.tax_method.unwrap_or(merchant.tax_method);
        self.fiscal_year_start.apply(&mut merchant.fiscal_year_start);
        let sets_identity = matches!(self.tax_identity, Patch::Set(_));
        match self.tax_identity {
            Patch::Keep => {}
            Patch::Clear => (merchant.tax_identity, merchant.registered_address) = (None, None),
            Patch::Set(fields) => fields.apply(merchant, &mut problems),
        }
        if holder != merchant.holder() {
            merchant.judge_numbers_again();
        }
        if let Some(fields) = self.e_invoice {
            fields.apply(&mut merchant.e_invoice, &mut problems);
        }
        if merchant.e_invoice.enabled && merchant.tax_identity.is_none() && !sets_identity {
            problems.add("tax_identity", Invalid::new("required", "is required while e-invoicing is enabled"));
        }

        let finance_accounts = reconcile(
            &mut merchant.finance_accounts,
            self.finance_accounts.unwrap_or_default(),
            &restorable.finance_accounts,
            &mut problems,
            |before, fields, place| fields.fill(before, country, secrets, now, place),
        );
        let categories =
            catalog.edit_categories(self.categories.unwrap_or_default(), &restorable.categories, now, &mut problems);
        let channels = self.channels.unwrap_or_default();
        let channels = catalog.edit_channels(channels, &restorable.channels, &merchant.slug, now, &mut problems)?;
        problems.into_result()?;
        Ok(Removed { channels, categories, finance_accounts })
    }
}

impl Merchant {
    /// What it takes to turn `before` into this. It goes by what differs, since a form sends back every field.
    pub fn permissions_to_change(&self, before: &Self) -> Vec<Permission> {
        fn legal_facts(it: &Merchant) -> impl PartialEq + '_ {
            let tax = (it.tax_method, &it.tax_identity, &it.registered_address, &it.e_invoice);
            (it.parent, it.currency, it.business_type, &it.fiscal_year_start, tax)
        }
        let needs = [
            (Permission::ManageOrganization, legal_facts(self) != legal_facts(before)),
            (Permission::ChangeBanking, self.finance_accounts != before.finance_accounts),
        ];
        needs.into_iter().filter_map(|(permission, is_needed)| is_needed.then_some(permission)).collect()
    }
}
