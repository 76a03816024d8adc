//! `gangway grants`: fails if a function declares a need that no recorded test made it use.

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use serde::Deserialize;
use shared::domain::{application::Application, merchant::Merchant, organization::Organization, user::User};
use shared::function::{Function, Need};
use shared::store::{Item, throttle::Window};

use crate::disk;
use crate::generate::policy;
use crate::services::Grant;

#[derive(clap::Args)]
pub struct Options {
    /// The folder that the tests were run with as --record
    folder: PathBuf,
}

#[derive(Deserialize)]
struct Usage {
    grants: Vec<Grant>,
}

pub fn run(Options { folder }: Options) -> Result<()> {
    let usage: Vec<Usage> = disk::load_all(&folder.join("usage"))?;
    ensure!(!usage.is_empty(), "nothing is recorded in {}", folder.display());
    let used: BTreeSet<Grant> = usage.into_iter().flat_map(|usage| usage.grants).collect();
    let functions = functions::all();
    let idle: Vec<String> = functions.iter().flat_map(|function| unused(function, &used)).collect();
    ensure!(idle.is_empty(), "no test used these needs; remove each, or test what it is for:\n{}", idle.join("\n"));
    println!("Each of {} functions used all that it needs.", functions.len());
    Ok(())
}

fn unused(function: &Function, used: &BTreeSet<Grant>) -> Vec<String> {
    let is_used = |need: &Need| {
        let grants_of = |statement: &policy::Statement| -> Vec<&Grant> {
            let is_its = |grant: &&Grant| (&*grant.function, &grant.statement) == (function.name, &statement.name);
            used.iter().filter(is_its).filter(|grant| statement.actions.contains(&*grant.action)).collect()
        };
        let statements = policy::for_need(*need);
        let mut grants = statements.iter().map(grants_of);
        match witnesses(*need) {
            Some(kinds) => grants.flatten().any(|grant| kinds.iter().any(|kind| grant.kinds.contains(*kind))),
            None => grants.all(|grants| !grants.is_empty()),
        }
    };
    policy::needs(function).filter(|need| !is_used(need)).map(|need| format!("{}: {need:?}", function.name)).collect()
}

/// A need that stands for several actions counts as used only if one of these kinds was written.
fn witnesses(need: Need) -> Option<&'static [&'static str]> {
    match need {
        Need::Save => Some(&[User::KIND, Application::KIND, Organization::KIND, Merchant::KIND]),
        Need::Throttle => Some(&[Window::KIND]),
        Need::With(_, need) => witnesses(*need),
        _ => None,
    }
}
