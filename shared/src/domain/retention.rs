//! How long a case's records are kept, and what is left of them afterwards.

use chrono::{Duration, Months};
use serde::{Deserialize, Serialize};

use super::{
    Time,
    application::{Application, Business, Contact, Origin, Provisioned, Status},
    field::{Country, Name, Slug},
    hold::HoldCode,
    id::ApplicationId,
    lifecycle::Lifecycle,
    merchant::Merchant,
    names::Names,
    organization::{Extent, Organization},
    parse::{Field, Invalid},
    refusal::{ErrorCode, Kind, Refusal},
    signature::Signature,
};

/// The case or the organization has been erased, and takes no change.
const ERASED: ErrorCode = ErrorCode::new(Kind::Conflict, "ERASED");
/// The business is not closed, so its case cannot be erased.
const BUSINESS_LIVE: ErrorCode = ErrorCode::new(Kind::Conflict, "BUSINESS_LIVE");
/// The case is under a legal hold, and cannot be erased until an admin lifts that.
const LEGAL_HOLD: ErrorCode = ErrorCode::new(Kind::Conflict, "LEGAL_HOLD");
/// The case's records must still be kept. The message says until when.
const RECORDS_KEPT: ErrorCode = ErrorCode::new(Kind::Conflict, "RECORDS_KEPT");

const USUAL_YEARS: u32 = 5;
/// Saudi Arabia's Anti-Money Laundering Law, Article 12.
const SAUDI_YEARS: u32 = 10;
/// OFAC's records, 31 CFR 501.601.
const YEARS_AFTER_A_MATCH: u32 = 10;
const ERASED_NAME: &str = "Erased";

/// How often an ended case is looked at, so that a changed setting reaches it.
pub const LOOK_AGAIN: Duration = Duration::days(90);

pub fn erased() -> Refusal {
    ERASED.because("This has been erased, and takes no change.")
}

/// One member of `RetentionYears`: `US=7`, or `*=7` for every country without a period of its own.
pub struct Period {
    country: Option<Country>,
    years: u32,
}

impl Field for Period {
    fn parse(text: &str) -> Result<Self, Invalid> {
        let invalid = || Invalid::new("invalid_period", "must list periods such as US=7, of 1 to 99 years");
        let (country, years) = text.split_once('=').ok_or_else(invalid)?;
        let years = years.trim().parse::<u32>().ok().filter(|years| (1..100).contains(years)).ok_or_else(invalid)?;
        let country = Some(country.trim()).filter(|country| *country != "*").map(Country::parse).transpose()?;
        Ok(Self { country, years })
    }
}

/// For how many years after its end a case is kept.
pub fn years_kept(periods: &[Period], country: Country, matched_a_sanctions_list: bool) -> u32 {
    let set_for = |country| periods.iter().find(|period| period.country == country).map(|period| period.years);
    let elsewhere = set_for(None).unwrap_or(USUAL_YEARS);
    let years = set_for(Some(country)).unwrap_or(elsewhere.max(if country == Country::SA { SAUDI_YEARS } else { 0 }));
    years.max(if matched_a_sanctions_list { YEARS_AFTER_A_MATCH } else { 0 })
}

fn years_after(time: Time, years: u32) -> Time {
    time.checked_add_months(Months::new(12 * years)).unwrap_or(Time::MAX_UTC)
}

crate::choice! {
    /// What happens to a case whose period has ended.
    pub enum WhenDue { List = "list", Erase = "erase" }
}

/// What a case's partition holds about its keeping. Most cases have none.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Retention {
    pub application: ApplicationId,
    pub legal_hold: Option<Signature>,
    /// The upgrade, for a case that had ended before it. It falls due by itself a whole period after that.
    pub counts_from: Option<Time>,
    /// Since when it has been listed as due.
    pub due_since: Option<Time>,
    pub reminder: Option<Reminder>,
}

/// The warning to an idle draft's applicant. A later answer makes it void.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reminder {
    pub at: Time,
    /// The date that they were told, which no later setting moves.
    pub erase_at: Time,
}

impl Retention {
    pub fn new(application: ApplicationId) -> Self {
        Self { application, legal_hold: None, counts_from: None, due_since: None, reminder: None }
    }
}

crate::choice! {
    /// Where a case stands on its way to being erased.
    pub enum RetentionState {
        /// It was never submitted, and so has no period.
        Draft = "draft",
        /// It awaits a decision, or its organization.
        Open = "open",
        Live = "live",
        /// It was rejected, or its business is closed.
        Ended = "ended",
        Erased = "erased",
    }
}

/// What a case's keeping follows from.
pub struct Keeping {
    pub state: RetentionState,
    pub years: u32,
    pub ended_at: Option<Time>,
    /// What erasing it would reach.
    pub extent: Extent,
}

impl Keeping {
    /// `organization` is the one whose present case this is.
    pub fn of(application: &Application, organization: Option<&Organization>, years: u32) -> Self {
        use RetentionState::{Draft, Ended, Erased, Live, Open};
        let closed_at = organization.filter(|it| it.status == Lifecycle::Archived).map(|organization| {
            let closed = organization.holds().standing().holds.into_iter().find(|hold| hold.code == HoldCode::Closed);
            closed.map_or(organization.updated_at, |hold| hold.since)
        });
        let is_unsent = application.submitted_at.is_none() && application.approved_at.is_none();
        let (state, ended_at) = match application.status {
            Status::Erased => (Erased, None),
            Status::Rejected => (Ended, closed_at.max(Some(application.status_since))),
            _ if is_unsent => (Draft, None),
            _ if !application.is_approved() || application.provisioned.is_none() => (Open, None),
            _ if closed_at.is_some() => (Ended, closed_at.max(application.approved_at)),
            _ => (Live, None),
        };
        let extent = if state == Ended && !is_unsent && closed_at.is_some() { Extent::Business } else { Extent::Case };
        Self { state, years: if is_unsent { 0 } else { years }, ended_at, extent }
    }

    pub fn kept_until(&self) -> Option<Time> {
        self.ended_at.map(|ended_at| years_after(ended_at, self.years))
    }

    pub fn falls_due_at(&self, retention: &Retention) -> Option<Time> {
        self.ended_at.map(|ended_at| years_after(retention.counts_from.unwrap_or(ended_at).max(ended_at), self.years))
    }

    /// The one function that decides whether a case may be erased.
    pub fn check_erasable(&self, retention: &Retention, now: Time) -> Result<(), Refusal> {
        let day = |time: Time| time.format("%Y-%m-%d");
        let later = format!(
            "Its records must then be kept for {} years, so until {} at the earliest.",
            self.years,
            day(years_after(now, self.years))
        );
        let kept_until = self.kept_until().filter(|until| now < *until);
        let period = kept_until.map(|until| {
            format!("The records must be kept until {}, {} years after the case ended.", day(until), self.years)
        });
        match (self.state, period) {
            (RetentionState::Erased, _) => Err(erased()),
            (RetentionState::Live, _) => {
                Err(BUSINESS_LIVE.because(format!("The business is live, and must be closed first. {later}")))
            }
            (_, period) if retention.legal_hold.is_some() => {
                let why =
                    format!("The case is under a legal hold until an admin lifts it. {}", period.unwrap_or_default());
                Err(LEGAL_HOLD.because(why.trim_end()))
            }
            (RetentionState::Open, _) => {
                Err(RECORDS_KEPT.because(format!("The case was submitted, and must be rejected first. {later}")))
            }
            (_, Some(period)) => Err(RECORDS_KEPT.because(period)),
            (_, None) => Ok(()),
        }
    }
}

impl Application {
    /// Whether it is a wizard's draft that was never submitted, and so is erased if it lies idle.
    pub fn is_unsent_draft(&self) -> bool {
        (self.origin, self.status) == (Origin::Wizard, Status::Draft) && self.submitted_at.is_none()
    }

    /// What is left of it. It starts from an empty case, so a field that is added later is dropped too.
    pub fn erased(&self, extent: Extent, now: Time) -> Self {
        let contact = Contact { name: None, email: None, phone: None };
        let country = self.business.country;
        let business =
            Business { name: None, legal_name_ar: None, country, registration_number: None, vat_number: None };
        let provisioned = self.provisioned.clone().filter(|_| extent == Extent::Business);
        Self {
            id: self.id,
            status: Status::Erased,
            revision: self.revision + 1,
            provisioned: provisioned.map(|provisioned| Provisioned { invite: None, ..provisioned }),
            created_at: self.created_at,
            ..Self::open(self.origin, &[], contact, business, &[], now)
        }
    }
}

fn no_name() -> Names {
    Names { en: Name::parse(ERASED_NAME).ok(), ..Names::default() }
}

/// The slug of what has been erased. It tells nothing, and differs from every other.
pub fn erased_slug(id: impl std::fmt::Display) -> Slug {
    Slug::from_name(&format!("{ERASED_NAME} {id}"))
}

impl Organization {
    /// What is left of it. Every field is named, so that one that is added has to be decided on.
    pub fn erased(&self) -> Self {
        Self {
            id: self.id,
            slug: erased_slug(self.id),
            name: no_name(),
            locale: self.locale,
            description: None,
            website: None,
            parent: None,
            attachments: Vec::new(),
            headquarter: self.headquarter,
            application: self.application,
            grounds: self.grounds.clone(),
            status: Lifecycle::Archived,
            hidden: false,
            erased: Some(Extent::Business),
            staff_can_refund: false,
            plan_code: None,
            modules: Vec::new(),
            setup: self.setup.clone(),
            revision: self.revision,
            created_at: self.created_at,
            updated_at: self.updated_at,
        }
    }
}

impl Merchant {
    /// What is left of a headquarter, which even an erased organization has.
    pub fn erased(&self, now: Time) -> Self {
        let empty = Self::new(self.organization, no_name(), erased_slug(self.id), self.country, now);
        Self { id: self.id, status: self.status, revision: self.revision + 1, created_at: self.created_at, ..empty }
    }
}
