//! Commands that work on files alone, with no AWS account and no running stack.

mod case;
mod names;

use std::path::Path;

use anyhow::{Context, Result};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Look for each name of a CSV file in sanctions lists, and print a line of JSON for each
    Screen(names::Screen),
    /// Score each pair of names of a CSV file, and print a line of JSON for each
    CompareNames(names::Compare),
    /// Check an exported case, and name any part that is changed, missing or out of order
    VerifyCase(case::Verify),
}

pub fn run(command: Command) -> Result<()> {
    match command {
        Command::Screen(options) => names::screen(&options),
        Command::CompareNames(options) => names::compare(&options),
        Command::VerifyCase(options) => case::verify(&options),
    }
}

fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}
