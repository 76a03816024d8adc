//! What an approved case gives its organization and its headquarter, so that nothing is typed twice.
//!
//! Only what is still empty is filled: an organization that came before its case keeps what it has.

use super::{
    Time,
    application::Application,
    field::Line,
    merchant::{
        Merchant,
        finance::{FinanceAccount, FinanceAccountId, FinanceAccountKind},
    },
    organization::Organization,
    parse::Field,
    sealed::Protected,
    wizard::path,
};

impl Application {
    /// Gives whether it changed anything.
    pub fn describe(&self, organization: &mut Organization) -> bool {
        let website = fill(&mut organization.website, self.answers.parsed(path::WEBSITE));
        fill(&mut organization.description, self.answers.parsed("products.description")) || website
    }

    pub fn furnish(&self, headquarter: &mut Merchant, now: Time) {
        let part = |name: &str| self.answers.parsed::<Line>(&format!("{}.{name}", path::ADDRESS));
        fill(&mut headquarter.address, self.answers.business_address().or_else(|| part("line1")));
        fill(&mut headquarter.city, part("city"));
        fill(&mut headquarter.phone, self.contact.phone.clone());
        self.book_account(None, headquarter, now);
    }

    /// Makes the payout account the first finance account, or puts it in the place of the payout account before it.
    /// Gives whether it did.
    pub fn book_account(&self, former: Option<&Protected>, headquarter: &mut Merchant, now: Time) -> bool {
        let is_former = |booked: &FinanceAccount| {
            booked.number.as_ref().zip(former).is_some_and(|(number, former)| number.fingerprint == former.fingerprint)
        };
        let place = headquarter.finance_accounts.iter().position(is_former);
        let is_wanted = (place.is_some() || headquarter.finance_accounts.is_empty())
            && headquarter.country == self.business.country;
        let Some(account) = self.answers.bank_account().filter(|_| is_wanted) else { return false };
        let institution = account.bank_name.and_then(|name| Line::parse(name.as_str()).ok());
        let Some(name) = institution.clone().or_else(|| Line::parse(account.holder.as_str()).ok()) else {
            return false;
        };
        let id = place.map_or_else(|| FinanceAccountId::generate(now), |at| headquarter.finance_accounts.remove(at).id);
        headquarter.finance_accounts.insert(
            place.unwrap_or(0),
            FinanceAccount {
                id,
                kind: FinanceAccountKind::Bank,
                name,
                institution,
                holder: Some(account.holder),
                bank_code: account.bank_code,
                number: Some(account.number),
                iban_country: self.answers.iban_country(),
            },
        );
        true
    }
}

fn fill<T>(place: &mut Option<T>, given: Option<T>) -> bool {
    let fills = place.is_none() && given.is_some();
    if fills {
        *place = given;
    }
    fills
}
