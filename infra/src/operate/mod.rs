//! Commands for whoever runs Gangway, on a local data folder or a deployed stack.

pub mod authenticator;
pub mod check;
pub mod keys;
pub mod migrate;
pub mod redrive;
pub mod restore;

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

use anyhow::{Result, ensure};
use shared::{App, Clock};

use crate::runner::{self, folder::Folder};
use crate::services;
use crate::template::Place;

/// Which system a command works on.
#[derive(clap::Args)]
pub struct Target {
    /// A local system's folder, whether or not it is running [default: .gangway]
    #[arg(long, value_name = "FOLDER")]
    data_dir: Option<PathBuf>,
    /// A table in AWS, reached with AWS_REGION and the credentials in the environment
    #[arg(long, value_name = "NAME", env = "TABLE_NAME")]
    table: Option<String>,
    /// The local DynamoDB that holds the table
    #[arg(long, value_name = "URL", env = "GANGWAY_DYNAMODB_ENDPOINT", value_parser = runner::plain_url)]
    dynamodb_endpoint: Option<String>,
    /// The template to open a stopped folder with, in place of the built-in one
    #[arg(long, value_name = "FILE", env = "GANGWAY_TEMPLATE")]
    template: Option<PathBuf>,
}

pub struct Connection {
    pub app: App,
    /// Keeps a runner from starting on a folder whose services this process has opened.
    _folder: Option<Folder>,
}

impl Target {
    pub async fn connect(&self) -> Result<Connection> {
        let (variables, folder) = match (&self.data_dir, &self.table) {
            (None, Some(table)) => (self.table_variables(table)?, None),
            (path, _) => self.folder_variables(path.clone().unwrap_or(runner::DEFAULT_FOLDER.into())).await?,
        };
        Ok(Connection { app: App::new(variables, Clock::default()), _folder: folder })
    }

    fn table_variables(&self, table: &str) -> Result<HashMap<String, String>> {
        let mut variables = match &self.dynamodb_endpoint {
            Some(endpoint) => services::client_variables(endpoint, services::OPERATOR, services::OPERATOR),
            None => std::env::vars().collect(),
        };
        for name in ["AWS_REGION", "AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY"] {
            ensure!(variables.contains_key(name), "{name} is not set; `make operate` sets all that a stack needs");
        }
        variables.insert("TABLE_NAME".into(), table.into());
        Ok(variables)
    }

    async fn folder_variables(&self, path: PathBuf) -> Result<(HashMap<String, String>, Option<Folder>)> {
        if let Some(running) = Folder::running(&path)? {
            let place = Place { services: running.dynamodb, table: running.table, bucket: running.bucket };
            let mut variables = runner::resource_variables(&place);
            variables.extend(services::client_variables(&place.services, services::OPERATOR, services::OPERATOR));
            return Ok((variables, None));
        }
        let folder = Folder::open(&path)?;
        let dynamodb = self.dynamodb_endpoint.as_deref();
        ensure!(
            dynamodb.is_some() || path.join(services::dynamodb::FILE).exists(),
            "the table of {} is kept elsewhere; give its --dynamodb-endpoint",
            path.display()
        );
        let setup = runner::Setup {
            template: self.template.as_deref(),
            dynamodb,
            parameters: BTreeMap::new(),
            secrets: BTreeMap::new(),
        };
        let (stack, services) = runner::open_services(&folder, setup, &Clock::default()).await?;
        Ok((runner::operator_environment(&stack, &services), Some(folder)))
    }
}
