//! A policy: rules, saved as numbered versions that never change.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::domain::{
    Locale, Time,
    application::RiskLevel,
    digest::digest,
    id::{ApplicationId, UserId},
    wizard::{Request, RequestCode},
};

pub const MOST_RULES: usize = 500;
/// In bytes of JSON. A version is one item, and its text is read for every case.
pub const LARGEST_POLICY: usize = 128 * 1024;
const LISTED_EDITIONS: usize = 20;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "PolicyRule")]
pub struct Rule {
    pub name: String,
    /// A CEL expression.
    pub when: String,
    pub then: Effects,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "RuleEffects")]
pub struct Effects {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub score: Option<i8>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub approve: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub risk_level: Option<RiskLevel>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub require_document: Option<Demand>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub second_person: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub assign: Option<UserId>,
}

impl Effects {
    pub fn approves(&self) -> bool {
        self.approve == Some(true)
    }

    pub fn takes_two(&self) -> bool {
        self.second_person == Some(true)
    }
}

/// A document that a case must have.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "RequiredDocument")]
pub struct Demand {
    /// `documents.<name>`.
    pub field: String,
    pub label: Option<String>,
    pub reason: Option<String>,
}

impl Demand {
    pub fn request(&self, locale: Locale) -> Request {
        let usual = match locale {
            Locale::En => "We need this document to review your application.",
            Locale::Ar => "نحتاج إلى هذا المستند لمراجعة طلبك.",
            Locale::Vi => "Chúng tôi cần tài liệu này để xét duyệt hồ sơ của bạn.",
        };
        let reason = self.reason.clone().unwrap_or_else(|| usual.to_owned());
        Request { field: self.field.clone(), code: RequestCode::Missing, reason, label: self.label.clone() }
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Policy {
    /// Counts from 1.
    pub version: u32,
    pub rules: Vec<Rule>,
    pub second_look_percent: u8,
    pub saved_at: Time,
}

impl Policy {
    pub const USUAL_SECOND_LOOK_PERCENT: u8 = 10;

    /// The draw is the same on every try, and rests on a time that no applicant knows.
    pub fn draws(&self, case: ApplicationId) -> bool {
        let hash = digest(&(case, self.saved_at));
        hash.bytes().fold(0, |rest, byte| (rest * 257 + u32::from(byte)) % 1_000_003) % 100
            < u32::from(self.second_look_percent)
    }
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "PolicyVersion")]
pub struct Edition {
    pub version: u32,
    pub rule_count: usize,
    pub saved_at: Time,
    pub saved_by: String,
}

/// The latest versions, newest first. It is small, as every submission reads it.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Editions {
    pub latest: Vec<Edition>,
}

impl Editions {
    /// 0 before the first is saved.
    pub fn version(&self) -> u32 {
        self.latest.first().map_or(0, |edition| edition.version)
    }

    /// A policy with no rules is no policy.
    pub fn in_force(&self) -> Option<u32> {
        self.latest.first().filter(|edition| edition.rule_count > 0).map(|edition| edition.version)
    }

    pub fn add(&mut self, policy: &Policy, saved_by: String) {
        let Policy { version, saved_at, .. } = *policy;
        self.latest.insert(0, Edition { version, rule_count: policy.rules.len(), saved_at, saved_by });
        self.latest.truncate(LISTED_EDITIONS);
    }
}

/// What the editor offers to start from. None is in force until an admin saves it.
pub fn starting_rules() -> Vec<Rule> {
    let rule = |name: &str, when: &str, then| Rule { name: name.to_owned(), when: when.to_owned(), then };
    let score = |score| Effects { score: Some(score), ..Effects::default() };
    let licence = Demand {
        field: "documents.alcohol_licence".to_owned(),
        label: Some("Licence to sell alcohol".to_owned()),
        reason: None,
    };
    vec![
        rule("A check warns", "size(checks_warned) > 0", score(25)),
        rule("No website", "origin == 'wizard' && !has(products.website)", score(10)),
        rule(
            "Over USD 100,000 a month",
            "products.currency == 'USD' && products.monthly_volume > 100000 * 100",
            Effects { second_person: Some(true), ..score(40) },
        ),
        rule(
            "Sells alcohol",
            "products.mcc in ['5813', '5921']",
            Effects { require_document: Some(licence), ..Effects::default() },
        ),
        rule(
            "Chargebacks over 1%",
            "figures.chargeback_rate > 1",
            Effects { risk_level: Some(RiskLevel::High), ..Effects::default() },
        ),
        rule(
            "Small, clean US business",
            "business.country == 'US' && products.monthly_volume <= 50000 * 100\n&& checks.account_holder == 'pass' && risk_score < 25",
            Effects { approve: Some(true), risk_level: Some(RiskLevel::Low), ..Effects::default() },
        ),
    ]
}
