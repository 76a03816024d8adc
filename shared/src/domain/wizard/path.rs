//! The paths that rules refer to.

pub const COUNTRY: &str = "business.country";
pub const TYPE: &str = "business.type";
pub const LEGAL_NAME: &str = "business.legal_name";
pub const LEGAL_NAME_AR: &str = "business.legal_name_ar";
pub const DBA: &str = "business.dba";
pub const REGISTRATION_NUMBER: &str = "business.registration_number";
pub const VAT_NUMBER: &str = "business.vat_number";
pub const PHONE: &str = "business.phone";
pub const ADDRESS: &str = "business.address";
pub const PEOPLE: &str = "owners.people";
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
pub const VAT_DOCUMENT: &str = "documents.vat_certificate";
pub const EXPLANATION: &str = "review.explanation";
pub const ATTESTED: &str = "review.attested";
