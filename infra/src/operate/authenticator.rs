//! `gangway reset-authenticator`: the way back in when no admin is left who could reset it in the console.

use anyhow::Result;
use shared::{operator, store::retry};

use super::Target;

#[derive(clap::Args)]
pub struct Options {
    /// The address of the admin, or of another member of staff
    email: String,
    /// Why, and how you know that it is they who ask. The audit trail keeps it
    #[arg(long)]
    reason: String,
    /// Your name, for the audit trail
    #[arg(long, value_name = "NAME", env = "USER")]
    by: Option<String>,
    #[command(flatten)]
    target: Target,
}

pub async fn run(Options { email, reason, by, target }: Options) -> Result<()> {
    let connection = target.connect().await?;
    retry(|| operator::reset_authenticator(&connection.app, &email, &reason, by.as_deref())).await?;
    println!(
        "{email} has no authenticator or recovery codes now, and is signed out everywhere.\n\
         Have them sign in and enrol a new one at once: until they do, their password alone can."
    );
    Ok(())
}
