//! The rules that say who is a beneficial owner.

use crate::domain::field::Country;

/// The member states, and those parts of them that have a code of their own.
const EUROPEAN_UNION: &str = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK \
                              AX GF GP MF MQ RE YT";

crate::choice! {
    /// Whose rule says who is a beneficial owner.
    pub enum Regime { Us = "us", Eu = "eu", Uk = "uk" }
}

impl Regime {
    pub fn of(country: Option<Country>) -> Self {
        match country.as_ref().map(Country::as_str) {
            Some("GB") => Self::Uk,
            Some(code) if EUROPEAN_UNION.split(' ').any(|member| member == code) => Self::Eu,
            _ => Self::Us,
        }
    }
}

crate::choice! {
    /// Why someone is a beneficial owner, or is not.
    pub enum Ground {
        DirectShare = "direct_share",
        ThroughCompanies = "through_companies",
        ControlsHolders = "controls_holders",
        HoldsController = "holds_controller",
        MajorityStakes = "majority_stakes",
        ControlPerson = "control_person",
        ShareUnknown = "share_unknown",
        BelowThreshold = "below_threshold",
    }
}

impl Ground {
    pub fn makes_an_owner(self) -> bool {
        !matches!(self, Self::ControlPerson | Self::ShareUnknown | Self::BelowThreshold)
    }

    pub(super) fn in_words(self, regime: Regime) -> &'static str {
        match (self, regime) {
            (Self::DirectShare, Regime::Uk) => "Holds more than 25% directly.",
            (Self::DirectShare, _) => "Holds 25% or more directly.",
            (Self::ThroughCompanies, _) => "Holds 25% or more, multiplied along each chain and added up.",
            (Self::ControlsHolders, _) => "Controls companies that directly hold 25% or more between them.",
            (Self::HoldsController, _) => "Holds 25% or more of a company that controls the business.",
            (Self::MajorityStakes, _) => "Holds more than 25%, counting what passes up through majority stakes.",
            (Self::ControlPerson, _) => "Manages the business, and is not known to hold enough to be an owner.",
            (Self::ShareUnknown, _) => "The share is not yet known.",
            (Self::BelowThreshold, Regime::Us) => "Holds less than 25%.",
            (Self::BelowThreshold, Regime::Eu) => "Holds less than 25%, and does not reach it through control.",
            (Self::BelowThreshold, Regime::Uk) => "Holds no more than 25%, directly and through majority stakes.",
        }
    }
}
