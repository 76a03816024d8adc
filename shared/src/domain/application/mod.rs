//! An application: one case, from first contact to decision, whichever way it came in.

mod applying;
mod asking;
pub mod card;
pub mod desk;
mod disowning;
pub mod evidence;
pub mod filing;
mod hosted;
pub mod note;
pub mod planning;
mod proposing;
mod retry;
pub mod review;
mod ruled;
mod setup_kyc;
pub mod upkeep;

pub use applying::SETUP_KYC;
pub use ruled::Ruled;
use serde::{Deserialize, Serialize};
pub use setup_kyc::KycStatus;

use self::evidence::{Contract, KycReview, Mdr, Rejection, Screening};
use super::{
    Locale, Time,
    accounting::ChartTemplate,
    application::{evidence::SetupKyc, filing::Filing},
    country,
    external_id::ExternalId,
    field::{ArabicName, Country, Currency, Email, Name, Phone, Text},
    id::{ApplicationId, InviteId, MerchantId, OrganizationId, UserId},
    module::Module,
    sealed::TaxNumber,
    wizard::Answers,
};

crate::choice! {
    pub enum Origin { Signup = "signup", Wizard = "wizard", Account = "account", Provider = "provider", Staff = "staff" }
}

crate::choice! {
    /// A status names what is awaited.
    pub enum Status {
        Draft = "draft",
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
        /// Nothing is left of it but its id, its origin and its audit trail, emptied.
        Erased = "erased",
    }
}

crate::choice! {
    /// The review stages, in the order in which they come.
    pub enum Stage { KycReview = "kyc_review", Screening = "screening", Contract = "contract", MdrAssign = "mdr_assign" }
}

crate::choice! {
    #[derive(Default)]
    pub enum RiskLevel { #[default] Unrated = "unrated", Low = "low", Medium = "medium", High = "high" }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Application {
    pub id: ApplicationId,
    pub origin: Origin,
    pub status: Status,
    /// Rises whenever something that a decision rests on changes. A decision may name the one that it saw.
    pub revision: u64,
    /// Fixed at the start, so that a changed setting does not move a case under review.
    pub stages: Vec<Stage>,
    /// The account that answers for it. A public signup or a host's draft has none until its address is proved.
    pub applicant: Option<UserId>,
    /// The host's id for the seller, if the host started it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub external_id: Option<ExternalId>,
    /// The last revision at which every answer was the host's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub prefilled_revision: Option<u64>,
    pub contact: Contact,
    /// The member of staff who gave a public signup its present address.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub addressed_by: Option<UserId>,
    pub business: Business,
    pub modules: Vec<Module>,
    #[serde(default)]
    pub answers: Answers,
    pub assignee: Option<Assignee>,
    pub risk_level: RiskLevel,
    /// A score that staff set by hand.
    pub rated_score: Option<u8>,
    /// The language that the public form was filled in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub form_locale: Option<Locale>,
    #[serde(default)]
    pub ruled: Ruled,
    pub figures: Option<Figures>,
    pub kyc: Option<KycReview>,
    pub screening: Option<Screening>,
    pub contract: Option<Contract>,
    pub mdr: Option<Mdr>,
    pub rejection: Option<Rejection>,
    pub suspension_reason: Option<Text>,
    /// Whether a suspension is staff's and not only the provider's. Format 1 did not say.
    #[serde(default)]
    pub suspended_by_staff: Option<bool>,
    /// Its organization: made from it once it was approved, or there before it.
    pub provisioned: Option<Provisioned>,
    pub setup_kyc: Option<SetupKyc>,
    #[serde(default, skip_serializing_if = "upkeep::Upkeep::is_blank")]
    pub upkeep: upkeep::Upkeep,
    pub created_at: Time,
    /// When an answer of a draft last changed. The store keeps it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub idle_since: Option<Time>,
    pub submitted_at: Option<Time>,
    pub status_since: Time,
    /// Every save sets it. A case that version 0.1.0 stored has none, and so that version's card.
    #[serde(default)]
    pub filing: Option<Filing>,
    pub approved_at: Option<Time>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Contact {
    pub name: Option<Name>,
    pub email: Option<Email>,
    pub phone: Option<Phone>,
}

/// Who is applying, as the queue shows it and as provisioning copies it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Business {
    pub name: Option<Name>,
    pub legal_name_ar: Option<ArabicName>,
    pub country: Country,
    pub registration_number: Option<TaxNumber>,
    #[serde(default, with = "super::sealed::bare")]
    pub vat_number: Option<TaxNumber>,
}

impl Business {
    pub fn numbers(&mut self) -> impl Iterator<Item = &mut TaxNumber> {
        self.registration_number.iter_mut().chain(&mut self.vat_number)
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, schemars::JsonSchema)]
pub struct Assignee {
    pub id: UserId,
    pub name: String,
}

/// How the business trades, as the host platform last reported it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
pub struct Figures {
    /// In minor units.
    pub monthly_volume: u64,
    pub currency: Currency,
    /// In percent.
    pub chargeback_rate: Option<f64>,
    pub reported_at: Time,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Provisioned {
    pub organization: OrganizationId,
    pub merchant: MerchantId,
    /// The owner who was reviewed.
    pub owner: UserId,
    /// Absent when the applicant already had an account, and became the owner at once.
    pub invite: Option<InviteId>,
    /// The chart of accounts that the owner gets unless they choose another.
    pub chart_template: Option<ChartTemplate>,
    pub at: Time,
}

impl Application {
    /// A draft. `stages` are those configured for its origin.
    pub fn open(
        origin: Origin,
        stages: &[Stage],
        contact: Contact,
        business: Business,
        modules: &[Module],
        now: Time,
    ) -> Self {
        let modules: Vec<Module> = Module::ALL.iter().copied().filter(|module| modules.contains(module)).collect();
        // Only a business that takes payments has fees to assign. The public form is where that is chosen.
        let has_fees = origin != Origin::Signup || modules.contains(&Module::Pay);
        let applies = |stage: &Stage| stages.contains(stage) && (*stage != Stage::MdrAssign || has_fees);
        Self {
            id: ApplicationId::generate(now),
            origin,
            status: Status::Draft,
            revision: 1,
            stages: Stage::ALL.iter().copied().filter(applies).collect(),
            applicant: None,
            external_id: None,
            prefilled_revision: None,
            contact,
            addressed_by: None,
            business,
            modules,
            assignee: None,
            answers: Answers::default(),
            risk_level: RiskLevel::Unrated,
            rated_score: None,
            form_locale: None,
            ruled: Ruled::default(),
            figures: None,
            kyc: None,
            screening: None,
            contract: None,
            mdr: None,
            rejection: None,
            suspension_reason: None,
            suspended_by_staff: None,
            provisioned: None,
            setup_kyc: None,
            upkeep: Default::default(),
            created_at: now,
            idle_since: None,
            submitted_at: None,
            status_since: now,
            filing: None,
            approved_at: None,
        }
    }

    /// Every change of status goes through here.
    pub fn move_to(&mut self, status: Status, now: Time) {
        if self.status != status {
            (self.status, self.status_since) = (status, now);
        }
        match status {
            Status::Submitted => self.submitted_at = Some(now),
            Status::Approved if self.approved_at.is_none() => {
                (self.approved_at, self.upkeep.review_clock) = (Some(now), Some(now));
            }
            _ => {}
        }
        self.revision += 1;
    }

    pub fn organization(&self) -> Option<OrganizationId> {
        self.provisioned.as_ref().map(|provisioned| provisioned.organization)
    }

    /// Whether it has passed review, suspended or not.
    pub fn is_approved(&self) -> bool {
        matches!(self.status, Status::Approved | Status::Suspended)
    }

    /// Whether it stands, and is still its applicant's and no organization's.
    pub fn is_under_way(&self) -> bool {
        self.provisioned.is_none() && !matches!(self.status, Status::Rejected | Status::Erased)
    }

    pub fn is_erased(&self) -> bool {
        self.status == Status::Erased
    }

    /// Why it was rejected or suspended.
    pub fn reason(&self) -> Option<&Text> {
        self.rejection.as_ref().map(|rejection| &rejection.reason).or(self.suspension_reason.as_ref())
    }

    /// A business that is given `pay` owes the fees that its origin calls for, although its review skipped them.
    pub fn call_for_fees(&mut self, modules: &[Module], stages_of_origin: &[Stage]) {
        let stage = Stage::MdrAssign;
        if modules.contains(&Module::Pay) && stages_of_origin.contains(&stage) && !self.stages.contains(&stage) {
            self.stages.push(stage);
        }
    }

    /// The address that no second public signup may use while this one stands.
    pub fn reserved_email(&self) -> Option<&Email> {
        self.contact.email.as_ref().filter(|_| self.origin == Origin::Signup && self.status != Status::Rejected)
    }

    /// What to call the business in a mail.
    pub fn company(&self) -> String {
        let name = self.business.name.as_ref().or(self.contact.name.as_ref()).map(Name::to_string);
        name.or_else(|| self.contact.email.as_ref().map(Email::to_string)).unwrap_or_default()
    }

    /// The language that its mail has beside English.
    pub fn locale(&self) -> Locale {
        self.form_locale.filter(|locale| *locale != Locale::En).unwrap_or(country::rules(self.business.country).locale)
    }
}
