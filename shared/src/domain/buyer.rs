//! The four steps that make a user a buyer.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    Time, country,
    field::{Country, Line, Name, PostalCode, Website, address},
    id::UserId,
    parse::{Field, Invalid},
    refusal::{ErrorCode, Kind, Problems, Refusal},
};

/// Steps of the user's profile must be finished first.
pub const PROFILE_INCOMPLETE: ErrorCode = ErrorCode::new(Kind::Conflict, "PROFILE_INCOMPLETE");
const LONGEST_DISPLAY_NAME: usize = 60;

crate::choice! {
    /// In the order in which they are offered.
    pub enum ProfileStep {
        Location = "location",
        DisplayName = "display_name",
        Avatar = "avatar",
        Acknowledgements = "acknowledgements",
    }
}

crate::choice! {
    pub enum ProfileStatus { Incomplete = "incomplete", Completed = "completed" }
}

crate::choice! {
    /// `auto` leaves the choice to Gangway.
    pub enum ProfileMode { Auto = "auto", Custom = "custom" }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Profile {
    pub location: Option<Location>,
    pub display_name: Option<DisplayName>,
    pub avatar: Option<Avatar>,
    /// The latest. The audit trail has each one.
    pub acknowledgement: Option<Acknowledgement>,
    pub completed_at: Option<Time>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Location {
    pub country: Country,
    pub region: Option<Line>,
    pub postal_code: Option<PostalCode>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct DisplayName {
    pub mode: ProfileMode,
    pub value: Name,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Avatar {
    /// Null for someone who chose to have no picture.
    pub url: Option<Website>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Acknowledgement {
    pub terms_version: String,
    pub accepted_at: Time,
}

impl Location {
    pub fn new(country: Country, region: Option<Line>, postal_code: Option<&str>) -> Result<Self, Refusal> {
        let (rules, mut problems) = (country::rules(country), Problems::default());
        if region.is_none() && rules.needs_region {
            problems.add("region", Invalid::required());
        }
        if postal_code.is_none() && rules.needs_postal_code {
            problems.add("postal_code", Invalid::required());
        }
        let postal_code =
            postal_code.and_then(|code| problems.check("postal_code", PostalCode::parse_in(country, code)));
        // A buyer is not reviewed, so there is nobody to warn.
        if let Some(region) = &region {
            problems.check("region", address::check_region(country, region.as_str()));
        }
        if let Some(code) = &postal_code {
            problems.check("postal_code", address::check_postal_code(country, code.as_str(), None));
        }
        problems.into_result().map(|()| Self { country, region, postal_code })
    }
}

impl DisplayName {
    pub fn custom(value: Name) -> Result<Self, Invalid> {
        if value.as_str().chars().count() > LONGEST_DISPLAY_NAME {
            return Err(Invalid::new("too_long", format!("must be at most {LONGEST_DISPLAY_NAME} characters")));
        }
        Ok(Self { mode: ProfileMode::Custom, value })
    }

    /// The first name and an initial. Others see it, so it is never made from the address.
    pub fn auto(name: Option<&Name>, user: UserId) -> Result<Self, Invalid> {
        let mut words = name.iter().flat_map(|name| name.as_str().split(' '));
        let first = words.next().map(|word| word.chars().take(LONGEST_DISPLAY_NAME - 3).collect::<String>());
        let named = first.map(|first| match words.next_back().and_then(|last| last.chars().next()) {
            Some(initial) => format!("{first} {initial}."),
            None => first,
        });
        let numbered = || Name::parse(&format!("Member {:04}", user.0.random() % 10_000));
        let value = named.and_then(|text| Name::parse(&text).ok()).map_or_else(numbered, Ok)?;
        Ok(Self { mode: ProfileMode::Auto, value })
    }
}

impl Avatar {
    /// A page served over HTTPS would not show any other.
    pub fn at(url: Website) -> Result<Self, Invalid> {
        match url.as_str().starts_with("https://") {
            true => Ok(Self { url: Some(url) }),
            false => Err(Invalid::new("https_required", "must start with https://")),
        }
    }
}

impl Profile {
    pub fn status(&self) -> ProfileStatus {
        if self.completed_at.is_some() { ProfileStatus::Completed } else { ProfileStatus::Incomplete }
    }

    pub fn is_done(&self, step: ProfileStep) -> bool {
        match step {
            ProfileStep::Location => self.location.is_some(),
            ProfileStep::DisplayName => self.display_name.is_some(),
            ProfileStep::Avatar => self.avatar.is_some(),
            ProfileStep::Acknowledgements => self.acknowledgement.is_some(),
        }
    }

    pub fn steps_left(&self) -> impl Iterator<Item = ProfileStep> {
        ProfileStep::ALL.iter().copied().filter(|step| !self.is_done(*step))
    }

    /// Gives false if these terms were accepted before, and then keeps the first time.
    pub fn acknowledge(&mut self, terms_version: &str, now: Time) -> Result<bool, Refusal> {
        let left: Vec<_> = self.steps_left().filter(|step| *step != ProfileStep::Acknowledgements).collect();
        if !left.is_empty() {
            let names: Vec<_> = left.iter().map(|step| step.as_str()).collect();
            let refusal = PROFILE_INCOMPLETE.because(format!("Finish these steps first: {}.", names.join(", ")));
            return Err(names.iter().fold(refusal, |refusal, name| refusal.with_field(name, Invalid::required())));
        }
        if self.acknowledgement.as_ref().is_some_and(|last| last.terms_version == terms_version) {
            return Ok(false);
        }
        self.acknowledgement = Some(Acknowledgement { terms_version: terms_version.to_owned(), accepted_at: now });
        self.completed_at.get_or_insert(now);
        Ok(true)
    }
}
