//! The paths that rules refer to.

pub const COUNTRY: &str = "business.country";
pub const TYPE: &str = "business.type";
pub const LEGAL_NAME: &str = "business.legal_name";
pub const LEGAL_NAME_AR: &str = "business.legal_name_ar";
pub const DBA: &str = "business.dba";
pub const REGISTRATION_NUMBER: &str = "business.registration_number";
pub const VAT_NUMBER: &str = "business.vat_number";
pub const TAX_NUMBERS: [&str; 2] = [REGISTRATION_NUMBER, VAT_NUMBER];
pub const PHONE: &str = "business.phone";
pub const ADDRESS: &str = "business.address";
pub const PEOPLE: &str = "owners.people";
pub const COMPANIES: &str = "owners.companies";
pub const HOLDINGS: &str = "owners.holdings";
/// The lists that together say who owns the business.
pub const OWNERSHIP: [&str; 3] = [PEOPLE, COMPANIES, HOLDINGS];
pub const KYC_CONSENT: &str = "owners.kyc_consent";
pub const ACCOUNT_HOLDER: &str = "bank.account_holder";
pub const BANK_NAME: &str = "bank.bank_name";
pub const ROUTING_NUMBER: &str = "bank.routing_number";
pub const IBAN: &str = "bank.iban";
pub const BANK_CODE: &str = "bank.bank_code";
pub const ACCOUNT_NUMBER: &str = "bank.account_number";
pub const BANK_PROOF: &str = "bank.proof";
pub const WEBSITE: &str = "products.website";
pub const MCC: &str = "products.mcc";
pub const MONTHLY_VOLUME: &str = "products.monthly_volume";
pub const AVERAGE_TICKET: &str = "products.average_ticket";
pub const REGISTRATION_DOCUMENT: &str = "documents.registration";
pub const REGISTRATION_EXPIRY: &str = "documents.registration_expires_on";
pub const VAT_DOCUMENT: &str = "documents.vat_certificate";
pub const EXPLANATION: &str = "review.explanation";
pub const ATTESTED: &str = "review.attested";

/// What the applicant says of every listed person. Anything else about one is an identity detail.
const OF_EVERYONE: [&str; 4] = ["full_name", "title", "ownership_percent", "is_control_person"];

/// What follows a list's own path: an id, and perhaps a field of it.
pub fn inside<'p>(list: &str, path: &'p str) -> Option<&'p str> {
    path.strip_prefix(list)?.strip_prefix('.')
}

/// The id in `<list>.<id>`, the entry that says that a person, company or holding is listed.
pub fn member<'p>(list: &str, path: &'p str) -> Option<&'p str> {
    inside(list, path).filter(|id| !id.contains('.'))
}

/// The person whose identity detail this is.
pub fn detail_of(path: &str) -> Option<&str> {
    let (person, field) = inside(PEOPLE, path)?.split_once('.')?;
    (!OF_EVERYONE.contains(&field)).then_some(person)
}

/// Whether mending this may take any change to who owns what.
pub fn is_structural(path: &str) -> bool {
    OWNERSHIP.contains(&path) || member(COMPANIES, path).is_some()
}
