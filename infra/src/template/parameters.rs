//! Holds each parameter to its declaration, as CloudFormation does before it changes anything.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use regex_lite::Regex;
use serde_json::Value;

use super::{list, text};

/// The value of every parameter: the one given, or else its default.
pub fn values(template: &Value, given: &BTreeMap<String, String>) -> Result<BTreeMap<String, String>> {
    let declared = template["Parameters"].as_object().context("there are no Parameters")?;
    for (name, value) in given {
        let Some(declaration) = declared.get(name) else {
            let known: Vec<_> = declared.keys().map(String::as_str).collect();
            bail!("there is no parameter {name}. The parameters are {}", known.join(", "));
        };
        check(name, value, declaration)?;
    }
    let defaults = declared.iter().map(|(name, declaration)| (name.clone(), text(&declaration["Default"])));
    Ok(defaults.chain(given.clone()).collect())
}

fn check(name: &str, value: &str, declaration: &Value) -> Result<()> {
    let allowed: Vec<_> = list(&declaration["AllowedValues"]).iter().map(text).collect();
    ensure!(allowed.is_empty() || allowed.iter().any(|it| it == value), "{name} must be one of {}", allowed.join(", "));
    if declaration["Type"] == "Number" {
        // The functions read a number as 32 bits.
        let least = declaration["MinValue"].as_u64().unwrap_or(0);
        let most = declaration["MaxValue"].as_u64().unwrap_or(u32::MAX.into());
        let fits = value.parse().is_ok_and(|number| (least..=most).contains(&number));
        ensure!(fits, "{name} must be a whole number from {least} to {most}, not `{value}`");
    }
    if let Some(pattern) = declaration["AllowedPattern"].as_str() {
        let whole = Regex::new(&format!("^(?:{pattern})$")).with_context(|| format!("the pattern of {name} is bad"))?;
        let rule = declaration["ConstraintDescription"].as_str().map_or(format!("must match {pattern}"), str::to_owned);
        ensure!(whole.is_match(value), "{name} {rule}, not `{value}`");
    }
    Ok(())
}
