//! What the operator decides about checks: the restricted categories, and checks of their own.

use serde::{Deserialize, Serialize};

use super::{CheckCode, CheckResult, Verdict};
use crate::domain::{
    field::{FactName, Mcc},
    host::webhook::Endpoint,
    parse::Field,
    wizard::{mcc, path},
};

pub const MOST_OWN_CHECKS: usize = 5;

/// Drugs, money transfer, telemarketing, adult content, tobacco, quasi-cash, securities, dating and gambling.
const RESTRICTED: [&str; 14] =
    ["4829", "5122", "5912", "5962", "5966", "5967", "5993", "6051", "6211", "7273", "7800", "7801", "7802", "7995"];

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct OwnCheck {
    pub code: FactName,
    pub endpoint: Endpoint,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct CheckSettings {
    pub version: u64,
    pub restricted_categories: Vec<Mcc>,
    pub own: Vec<OwnCheck>,
}

impl Default for CheckSettings {
    fn default() -> Self {
        let restricted_categories = RESTRICTED.iter().filter_map(|code| Mcc::parse(code).ok()).collect();
        Self { version: 0, restricted_categories, own: Vec::new() }
    }
}

impl CheckSettings {
    /// Every code that a case's checks may have.
    pub fn codes(&self) -> Vec<String> {
        let built_in = CheckCode::NAMES.iter().map(|&code| code.to_owned());
        built_in.chain(self.own.iter().map(|own| own.code.to_string())).collect()
    }

    pub fn enabled(&self) -> impl Iterator<Item = &OwnCheck> {
        self.own.iter().filter(|own| own.endpoint.enabled)
    }

    pub(super) fn judge_category(&self, category: Option<Mcc>) -> Verdict {
        let Some(code) = category else { return CheckResult::NotRun.because("No merchant category was given.") };
        let listed = mcc::all().find(|listed| listed.code == code.as_str());
        let name = listed.map_or(code.to_string(), |listed| format!("{code} ({})", listed.name));
        let verdict = match self.restricted_categories.contains(&code) {
            true => CheckResult::Fail.because(format!("The category {name} is restricted.")),
            false => CheckResult::Pass.because(format!("The category {name} is not restricted.")),
        };
        verdict.about([path::MCC])
    }
}
