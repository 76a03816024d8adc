//! The runner's flags.

use std::net::Ipv4Addr;
use std::path::PathBuf;

use shared::function::Secret;

pub const DEFAULT_FOLDER: &str = ".gangway";

#[derive(Clone, clap::Args)]
pub struct Options {
    /// The port on 127.0.0.1 to serve on; 0 picks a free one
    #[arg(long, default_value_t = 3000)]
    pub port: u16,
    /// Where the table, files, queues, mail and credentials are kept
    #[arg(long, value_name = "FOLDER", default_value = DEFAULT_FOLDER)]
    pub data_dir: PathBuf,
    /// Public signups from one address in an hour (the same as --set SignupLimit=N)
    #[arg(long, value_name = "N")]
    pub signup_limit: Option<u32>,
    /// Keep the table in another local DynamoDB, such as Amazon's DynamoDB Local
    #[arg(long, value_name = "URL", env = "GANGWAY_DYNAMODB_ENDPOINT", value_parser = plain_url)]
    pub dynamodb_endpoint: Option<String>,
    /// Fill a new system with sample cases
    #[arg(long)]
    pub demo: bool,
    /// Make no local staff, as in a new deployment, whose first admin is invited by FirstAdminEmail
    #[arg(long, conflicts_with = "demo")]
    pub no_staff: bool,
    /// Give a parameter of template.yaml a value; may be repeated
    #[arg(long = "set", value_name = "PARAMETER=VALUE", value_parser = assignment)]
    pub parameters: Vec<(String, String)>,
    /// Store a secret, such as clerk='{"secret_key":"…"}'; may be repeated
    #[arg(long = "secret", value_name = "NAME=VALUE", value_parser = secret)]
    pub secrets: Vec<(Secret, String)>,
    /// Read this template in place of the built-in one
    #[arg(long, value_name = "FILE", env = "GANGWAY_TEMPLATE")]
    pub template: Option<PathBuf>,
    /// Serve the web app from this folder in place of the built-in one
    #[arg(long, value_name = "FOLDER", env = "GANGWAY_WEB_DIR")]
    pub web_dir: Option<PathBuf>,
    /// Note in this folder what each function does; POST /_local/report writes it
    #[arg(long, value_name = "FOLDER", env = "GANGWAY_RECORD", help_heading = "For tests")]
    pub record: Option<PathBuf>,
    /// With the report, replay each new writing flow under faults. This overwrites the table
    #[arg(long, env = "GANGWAY_SWEEP_FAULTS", requires = "record", help_heading = "For tests")]
    pub sweep_faults: bool,
    /// Pass API requests to this `sam local start-api`
    #[arg(long, value_name = "URL", value_parser = plain_url, help_heading = "With SAM CLI")]
    pub api_endpoint: Option<String>,
    /// Invoke functions through this `sam local start-lambda`
    #[arg(long, value_name = "URL", value_parser = plain_url, help_heading = "With SAM CLI")]
    pub lambda_endpoint: Option<String>,
    /// Also serve the embedded AWS services on this address of Docker's bridge
    #[arg(long, value_name = "IP", value_parser = private_address, help_heading = "With SAM CLI")]
    pub container_address: Option<Ipv4Addr>,
}

fn assignment(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    Ok((name.to_owned(), value.to_owned()))
}

fn secret(text: &str) -> Result<(Secret, String), String> {
    let (name, value) = assignment(text)?;
    let secret = Secret::ALL.iter().find(|secret| secret.as_str() == name);
    Ok((*secret.ok_or_else(|| format!("the secrets are {}", Secret::NAMES.join(", ")))?, value))
}

pub fn plain_url(text: &str) -> Result<String, String> {
    let url = url::Url::parse(text).ok().filter(|url| url.scheme() == "http");
    url.map(String::from).ok_or_else(|| "write it like http://127.0.0.1:8000".into())
}

fn private_address(text: &str) -> Result<Ipv4Addr, String> {
    let address = text.parse().ok().filter(|address: &Ipv4Addr| address.is_private() || address.is_loopback());
    address.ok_or_else(|| "it must be a private address, such as 172.17.0.1".into())
}
