//! An application as the queue lists it. The card is small, and is all that a list or a search reads.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Application, Assignee, Figures, KycStatus, Origin, RiskLevel, Status};
use crate::domain::{
    Time, country,
    external_id::ExternalId,
    field::{ArabicName, Country, Currency, Email, Name, Phone},
    id::{ApplicationId, MerchantId, OrganizationId, UserId},
    module::Module,
    parse::Field,
    sealed::{Protected, TaxNumber},
    search::{MOST_TERMS, Terms},
    user::User,
    wizard::path,
};

crate::choice! {
    /// A status as the console shows it, where a draft that has answers is `in_onboarding`.
    pub enum ConsoleStatus {
        Draft = "draft",
        InOnboarding = "in_onboarding",
        Submitted = "submitted",
        KycReview = "kyc_review",
        Screening = "screening",
        Contract = "contract",
        MdrAssign = "mdr_assign",
        FinalReview = "final_review",
        Approved = "approved",
        NeedsInfo = "needs_info",
        Rejected = "rejected",
        Suspended = "suspended",
        /// No list holds such a case.
        Erased = "erased",
    }
}

impl ConsoleStatus {
    fn of(status: Status, has_answers: bool) -> Self {
        match status {
            Status::Draft if has_answers => Self::InOnboarding,
            Status::Draft => Self::Draft,
            Status::Submitted => Self::Submitted,
            Status::KycReview => Self::KycReview,
            Status::Screening => Self::Screening,
            Status::Contract => Self::Contract,
            Status::MdrAssign => Self::MdrAssign,
            Status::FinalReview => Self::FinalReview,
            Status::Approved => Self::Approved,
            Status::NeedsInfo => Self::NeedsInfo,
            Status::Rejected => Self::Rejected,
            Status::Suspended => Self::Suspended,
            Status::Erased => Self::Erased,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Card {
    pub id: ApplicationId,
    pub origin: Origin,
    /// The host's id for the seller, if the host started it.
    pub external_id: Option<ExternalId>,
    pub status: Status,
    pub console_status: ConsoleStatus,
    pub company_name: Option<Name>,
    pub legal_name_ar: Option<ArabicName>,
    pub trading_name: Option<Name>,
    /// Null until the applicant names one.
    pub country: Option<Country>,
    /// Masked when it is a person's own id.
    pub cr_number: Option<String>,
    pub contact_name: Option<Name>,
    pub contact_email: Option<Email>,
    pub contact_phone: Option<Phone>,
    pub requested_modules: Vec<Module>,
    pub assigned_to: Option<Assignee>,
    /// As staff set it.
    pub risk_level: RiskLevel,
    pub risk_score: Option<u8>,
    /// The higher of `risk_level` and the score's level. The `risk` filter goes by this.
    pub risk_band: Option<RiskLevel>,
    /// It is under review again, after staff sent it back.
    #[serde(default)]
    pub resubmitted: bool,
    /// Its documents were reviewed, and not verified.
    #[serde(default)]
    pub kyc_failed: bool,
    /// What the applicant expects to sell in a month.
    pub declared_volume: Option<DeclaredVolume>,
    pub figures: Option<Figures>,
    /// Of the business's documents. `submitted` on an approved case means that they await review.
    pub kyc_status: KycStatus,
    pub tenant_id: Option<OrganizationId>,
    pub merchant_id: Option<MerchantId>,
    pub created_at: Time,
    pub submitted_at: Option<Time>,
    pub status_since: Time,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct DeclaredVolume {
    /// In minor units.
    pub amount: u64,
    pub currency: Currency,
}

impl RiskLevel {
    /// Medium begins at four sevenths of high: at 40, where high begins at 70.
    pub fn of_score(score: u8, high: u8) -> Self {
        match u32::from(score) {
            _ if score >= high => Self::High,
            score if score * 7 >= u32::from(high) * 4 => Self::Medium,
            _ => Self::Low,
        }
    }
}

impl Application {
    fn risk_band(&self, high_score: u8) -> RiskLevel {
        self.risk_score()
            .map_or(RiskLevel::Unrated, |score| RiskLevel::of_score(score, high_score))
            .max(self.risk_level)
    }

    fn declared_volume(&self) -> Option<DeclaredVolume> {
        let amount = crate::domain::field::digits(self.answers.text(path::MONTHLY_VOLUME)?).parse().ok()?;
        Some(DeclaredVolume { amount, currency: country::currency(self.business.country) })
    }
}

impl From<&Application> for Card {
    fn from(application: &Application) -> Self {
        let Application { contact, business, provisioned, .. } = application;
        let filed = application.filing.map(|_| application);
        Self {
            id: application.id,
            origin: application.origin,
            external_id: application.external_id.clone(),
            status: application.status,
            console_status: ConsoleStatus::of(application.status, !application.answers.is_empty()),
            company_name: business.name.clone(),
            legal_name_ar: business.legal_name_ar.clone(),
            trading_name: filed.and_then(|it| it.answers.parsed(path::DBA)),
            country: application.known_country(),
            cr_number: business.registration_number.as_ref().map(TaxNumber::shown),
            contact_name: contact.name.clone(),
            contact_email: contact.email.clone(),
            contact_phone: contact.phone.clone(),
            requested_modules: application.modules.clone(),
            assigned_to: application.assignee.clone(),
            risk_level: application.risk_level,
            risk_score: application.risk_score(),
            risk_band: application.filing.map(|filing| application.risk_band(filing.high_score)),
            resubmitted: filed.is_some_and(|it| it.is_under_review() && it.answers.is_reopened()),
            kyc_failed: filed.is_some_and(|it| {
                it.kyc_status() == KycStatus::Rejected || it.kyc.as_ref().is_some_and(|review| !review.verified)
            }),
            declared_volume: filed.and_then(Application::declared_volume),
            figures: application.figures.clone(),
            kyc_status: application.kyc_status(),
            tenant_id: provisioned.as_ref().map(|it| it.organization),
            merchant_id: provisioned.as_ref().map(|it| it.merchant),
            created_at: application.created_at,
            submitted_at: application.submitted_at,
            status_since: application.status_since,
        }
    }
}

impl Card {
    pub fn terms(&self) -> Terms {
        let ids = [self.tenant_id.map(|id| id.to_string()), self.merchant_id.map(|id| id.to_string())];
        let texts = [
            self.company_name.as_ref().map(Name::as_str),
            self.legal_name_ar.as_ref().map(ArabicName::as_str),
            self.trading_name.as_ref().map(Name::as_str),
            self.contact_email.as_ref().map(Email::as_str),
            self.contact_name.as_ref().map(Name::as_str),
            self.external_id.as_ref().map(ExternalId::as_str),
            self.cr_number.as_deref().filter(|number| !number.starts_with(Protected::MASK)),
        ];
        let texts = texts.into_iter().chain(ids.iter().map(Option::as_deref)).flatten();
        // A card without a band is stored with the terms that version 0.1.0 gave it.
        if self.risk_band.is_some() { Terms::of_business(texts, MOST_TERMS) } else { Terms::of(texts) }
    }

    /// Whether a member of staff is its applicant, or belongs to its business.
    pub fn is_own(&self, user: &User) -> bool {
        self.contact_email.as_ref().is_some_and(|contact| user.reads(contact))
            || self.tenant_id.is_some_and(|id| user.membership(id).is_some())
    }

    /// When it was submitted, or for a draft when it was started. The queue is in this order.
    pub fn waiting_since(&self) -> Time {
        self.submitted_at.unwrap_or(self.created_at)
    }

    pub fn cell(&self) -> Cell {
        let awaits_kyc = self.kyc_status == KycStatus::Submitted;
        Cell {
            status: self.console_status,
            origin: self.origin,
            risk: self.risk_band.unwrap_or(self.risk_level),
            awaits_kyc,
        }
    }
}

/// The cards that every filter but the assignee treats alike. The queue counts and lists by cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub status: ConsoleStatus,
    pub origin: Origin,
    pub risk: RiskLevel,
    pub awaits_kyc: bool,
}

impl Cell {
    pub fn name(self) -> String {
        format!("{}/{}/{}/{}", self.status, self.origin, self.risk, u8::from(self.awaits_kyc))
    }

    pub fn named(name: &str) -> Option<Self> {
        let [status, origin, risk, awaits_kyc] = name.split('/').collect::<Vec<_>>()[..] else { return None };
        Some(Self {
            status: Field::parse(status).ok()?,
            origin: Field::parse(origin).ok()?,
            risk: Field::parse(risk).ok()?,
            awaits_kyc: awaits_kyc == "1",
        })
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Statuses {
    /// All but rejected.
    #[default]
    Active,
    All,
    Only(Status),
    /// As the console tells them apart.
    Shown(ConsoleStatus),
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Filter {
    pub statuses: Statuses,
    pub origin: Option<Origin>,
    pub risk: Option<RiskLevel>,
    pub awaits_kyc: Option<bool>,
    /// `Some(None)` is the cases that nobody has.
    pub assignee: Option<Option<UserId>>,
}

impl Filter {
    pub fn admits_cell(&self, cell: Cell) -> bool {
        let has_status = match self.statuses {
            Statuses::Active => cell.status != ConsoleStatus::Rejected,
            Statuses::All => true,
            Statuses::Only(status) => [false, true].into_iter().any(|it| cell.status == ConsoleStatus::of(status, it)),
            Statuses::Shown(status) => cell.status == status,
        };
        has_status
            && self.origin.is_none_or(|origin| origin == cell.origin)
            && self.risk.is_none_or(|risk| risk == cell.risk)
            && self.awaits_kyc.is_none_or(|awaits| awaits == cell.awaits_kyc)
    }

    pub fn admits(&self, card: &Card) -> bool {
        self.admits_cell(card.cell()) && self.assignee.is_none_or(|id| id == card.assigned_to.as_ref().map(|it| it.id))
    }
}
