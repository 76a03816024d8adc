//! Reads Secrets Manager, and remembers each value for a few minutes.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use chrono::Duration;
use secrecy::SecretString;

use super::failed;
use crate::{App, Result, domain::Time, function::Secret};

/// How long a changed secret can take to reach a running function.
const KEPT: Duration = Duration::minutes(5);

#[derive(Default)]
pub(super) struct Cache {
    client: OnceLock<aws_sdk_secretsmanager::Client>,
    values: Mutex<HashMap<Secret, (Time, Arc<SecretString>)>>,
}

impl App {
    pub async fn secret(&self, secret: Secret) -> Result<Arc<SecretString>> {
        let known = self.aws().secrets.values.lock().unwrap_or_else(PoisonError::into_inner).get(&secret).cloned();
        match known {
            Some((read_at, value)) if self.now() - read_at < KEPT => Ok(value),
            _ => Box::pin(self.fresh_secret(secret)).await,
        }
    }

    pub async fn fresh_secret(&self, secret: Secret) -> Result<Arc<SecretString>> {
        let cache = &self.aws().secrets;
        let call = self.aws().secrets_manager().get_secret_value();
        let reply = call.secret_id(self.settings().required(&secret.variable())?).send().await;
        let reply = reply.map_err(|error| failed("Secrets Manager", "GetSecretValue", &error))?;
        let value = Arc::new(SecretString::from(reply.secret_string.unwrap_or_default()));
        cache.values.lock().unwrap_or_else(PoisonError::into_inner).insert(secret, (self.now(), value.clone()));
        Ok(value)
    }
}

impl super::Aws {
    pub fn secrets_manager(&self) -> &aws_sdk_secretsmanager::Client {
        let build = || aws_sdk_secretsmanager::Client::new(&self.config("AWS_ENDPOINT_URL_SECRETS_MANAGER", 5));
        self.secrets.client.get_or_init(build)
    }
}
