//! What the charts count. Each count belongs to a week, so a chart reads as many items as it has weeks.

use std::collections::BTreeMap;

use chrono::{Datelike, Duration, NaiveDate};

use crate::domain::{
    Time,
    application::{
        Application, Origin, Status,
        filing::{Filing, Milestone},
    },
    id::UserId,
    parse::Field,
    wizard::covers,
};

/// The default of `HighRiskScore`, for a command that is not given the settings.
const HIGH_SCORE: u8 = 70;
/// Durations are counted in this many bands for each doubling, so a band's middle is within 5% of all that it holds.
const BANDS_PER_DOUBLING: f64 = 8.0;
const USUAL_DOCUMENTS: [&str; 2] = ["registration", "vat_certificate"];

/// The Monday of a time's week, in UTC.
pub fn week_of(time: Time) -> NaiveDate {
    time.date_naive() - Duration::days(time.weekday().num_days_from_monday().into())
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Approver {
    Person(UserId),
    Rule(String),
    Provider,
}

/// One counter of a week.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Count {
    /// Applications that began in the week and have come this far, and no further.
    Furthest(Origin, Milestone),
    /// First decisions whose time falls in this band.
    Decided(u32),
    Approved(Approver),
    Asked(String),
    /// Cases that have waited since this day of the week, from Monday.
    Waiting(u32),
}

impl Count {
    /// What follows `@` depends on the clock.
    pub fn name(&self) -> String {
        match self {
            Self::Furthest(origin, milestone) => format!("furthest/{origin}/{milestone}"),
            Self::Decided(band) => format!("decided@{band}"),
            Self::Approved(Approver::Person(id)) => format!("person/{id}"),
            Self::Approved(Approver::Rule(name)) => format!("rule/{}", &name[..name.floor_char_boundary(200)]),
            Self::Approved(Approver::Provider) => "provider/".to_owned(),
            Self::Asked(field) => format!("asked/{field}"),
            Self::Waiting(day) => format!("waiting@{day}"),
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Some(match name.split_once(['/', '@'])? {
            ("furthest", rest) => {
                let (origin, milestone) = rest.split_once('/')?;
                Self::Furthest(Origin::parse(origin).ok()?, Milestone::parse(milestone).ok()?)
            }
            ("decided", band) => Self::Decided(band.parse().ok()?),
            ("person", id) => Self::Approved(Approver::Person(UserId::parse(id).ok()?)),
            ("rule", name) => Self::Approved(Approver::Rule(name.to_owned())),
            ("provider", _) => Self::Approved(Approver::Provider),
            ("asked", field) => Self::Asked(field.to_owned()),
            ("waiting", day) => Self::Waiting(day.parse().ok()?),
            _ => return None,
        })
    }

    pub fn decided(took: Duration) -> Self {
        let minutes = took.num_seconds() as f64 / 60.0;
        Self::Decided(if minutes < 1.0 { 0 } else { 1 + (minutes.log2() * BANDS_PER_DOUBLING) as u32 })
    }

    pub fn waiting(since: Time) -> Self {
        Self::Waiting(since.weekday().num_days_from_monday())
    }

    /// Leaves out the labels that applicants and staff choose, which may be names and would never add up.
    pub fn asked(field: &str) -> Self {
        let mut parts: Vec<&str> = field.split('.').collect();
        let label = match parts[..] {
            ["owners", "people" | "companies" | "holdings", _, ..] => Some(2),
            ["documents", name] if !USUAL_DOCUMENTS.contains(&name) => Some(1),
            _ => None,
        };
        if let Some(index) = label {
            parts[index] = "*";
        }
        Self::Asked(parts.join("."))
    }
}

/// The seconds within which this share of the decisions were taken, from how many fell in each band.
pub fn percentile(bands: &BTreeMap<u32, u64>, percent: u64) -> Option<u64> {
    let (rank, mut seen) = ((bands.values().sum::<u64>() * percent).div_ceil(100).max(1), 0);
    let (&band, _) = bands.iter().find(|(_, count)| {
        seen += **count;
        seen >= rank
    })?;
    Some(match band {
        0 => 30,
        _ => (60.0 * ((f64::from(band) - 0.5) / BANDS_PER_DOUBLING).exp2()).round() as u64,
    })
}

impl Application {
    /// The filing that a save leaves. `before` is the case as stored, if it is.
    pub fn filed(&self, before: Option<&Self>, high_score: Option<u8>, now: Time) -> Filing {
        let last = before.and_then(|before| before.filing);
        let submitted_at = before.and_then(|before| before.submitted_at).or(self.submitted_at);
        Filing {
            high_score: high_score.or(last.map(|last| last.high_score)).unwrap_or(HIGH_SCORE),
            reached: self.milestone().max(last.map_or(Milestone::Started, |last| last.reached)),
            first_submitted_at: last.and_then(|last| last.first_submitted_at).or(submitted_at),
            is_decided: last.is_some_and(|last| last.is_decided) || self.decided_at().is_some(),
            uncounted_before: last.map_or(before.map(|_| now), |last| last.uncounted_before),
        }
    }

    /// What moves in the charts from one filing to the next, each in the week of its time.
    pub fn counts(&self, last: Option<Filing>, filing: Filing) -> Vec<(Time, Count, i64)> {
        let furthest = |it: Filing, delta| (self.created_at, Count::Furthest(self.origin, it.reached), delta);
        let mut counts = Vec::new();
        if last.is_none_or(|last| last.reached != filing.reached) {
            counts.extend(last.map(|last| furthest(last, -1)));
            counts.push(furthest(filing, 1));
        }
        if let Some((from, to)) = filing.first_submitted_at.zip(self.decided_at())
            && last.is_none_or(|last| !last.is_decided)
        {
            counts.push((to, Count::decided(to - from), 1));
        }
        counts
    }

    fn decided_at(&self) -> Option<Time> {
        self.approved_at.or((self.status == Status::Rejected).then_some(self.status_since))
    }

    fn milestone(&self) -> Milestone {
        let is_reached = |milestone: &Milestone| match milestone {
            Milestone::Started => true,
            Milestone::Submitted => self.submitted_at.is_some(),
            Milestone::Approved => self.approved_at.is_some(),
            step => self.origin == Origin::Wizard && self.answers.values().any(|(path, _)| covers(step.as_str(), path)),
        };
        Milestone::ALL.iter().copied().rfind(is_reached).unwrap_or(Milestone::Started)
    }
}
