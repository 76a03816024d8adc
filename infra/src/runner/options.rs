//! The runner's flags.

use std::path::PathBuf;

use shared::function::Secret;

#[derive(Clone, clap::Args)]
pub struct Options {
    /// The port on 127.0.0.1 to serve on; 0 picks a free one
    #[arg(long, default_value_t = 3000)]
    pub port: u16,
    /// Where the table, files, queues, mail and credentials are kept
    #[arg(long, value_name = "FOLDER", default_value = ".gangway")]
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

fn plain_url(text: &str) -> Result<String, String> {
    let url = url::Url::parse(text).ok().filter(|url| url.scheme() == "http");
    url.map(String::from).ok_or_else(|| "write it like http://127.0.0.1:8000".into())
}
