//! Deployment settings: the parameters of template.yaml, as they reach a function's environment.

use std::{collections::HashMap, sync::Arc};

use crate::{
    Error, Result,
    domain::{
        application::{Origin, Stage, planning::Periods},
        ownership::Regime,
        parse::Field,
    },
};

#[derive(Clone)]
pub struct Settings(Arc<HashMap<String, String>>);

impl Settings {
    pub fn new(variables: HashMap<String, String>) -> Self {
        Self(Arc::new(variables))
    }

    /// A variable's value. CloudFormation cannot leave one out, so empty means unset.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(|value| value.trim()).filter(|value| !value.is_empty())
    }

    pub fn required(&self, name: &str) -> Result<&str> {
        self.get(name).ok_or_else(|| Error::Internal(format!("the variable {name} is not set")))
    }

    pub fn number(&self, name: &str) -> Result<u32> {
        self.required(name)?.parse().map_err(|_| Error::Internal(format!("{name} is not a whole number")))
    }

    pub fn flag(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value.eq_ignore_ascii_case("true"))
    }

    /// A comma-separated list.
    pub fn list<T: Field>(&self, name: &str) -> Result<Vec<T>> {
        let members = self.get(name).unwrap_or_default().split(',').filter(|member| !member.trim().is_empty());
        members.map(|member| T::parse(member).map_err(|why| Error::Internal(format!("{name} {why}")))).collect()
    }

    pub fn brand(&self) -> &str {
        self.get("BRAND_NAME").unwrap_or("Gangway")
    }

    /// The address of a page of the web app, for a mail or a redirect. `path` starts with a slash.
    pub fn link(&self, path: &str) -> Result<String> {
        Ok(format!("{}{path}", self.required("APP_URL")?.trim_end_matches('/')))
    }

    /// What a live business is given to answer, where nothing else sets a deadline.
    pub fn time_to_answer(&self) -> Result<chrono::Duration> {
        self.number("ANSWER_DAYS").map(|days| chrono::Duration::days(days.into()))
    }

    /// `None` in an operator's command that was given a table and not its stack's parameters.
    pub fn periods(&self) -> Result<Option<Periods>> {
        if self.get("ANSWER_DAYS").is_none() {
            return Ok(None);
        }
        let months = |risk: &str| self.number(&format!("REVIEW_MONTHS_{risk}"));
        Ok(Some(Periods {
            review_months: [months("LOW")?, months("MEDIUM")?, months("HIGH")?],
            high_risk_score: self.number("HIGH_RISK_SCORE")?,
            expiry_notice: chrono::Duration::days(self.number("EXPIRY_NOTICE_DAYS")?.into()),
            time_to_answer: self.time_to_answer()?,
        }))
    }

    /// The regime of ownership that every business is held to, if it is not to follow the business's country.
    pub fn ownership_regime(&self) -> Result<Option<Regime>> {
        Ok(self.list("OWNERSHIP_REGIME")?.pop())
    }

    /// The review stages that a new application of this origin goes through.
    pub fn stages(&self, origin: Origin) -> Result<Vec<Stage>> {
        match origin {
            Origin::Signup => self.list("SIGNUP_STAGES"),
            Origin::Wizard => self.list("WIZARD_STAGES"),
            Origin::Account => self.list("ACCOUNT_STAGES"),
            Origin::Staff => self.list("STAFF_STAGES"),
            Origin::Provider => Ok(Vec::new()),
        }
    }
}
