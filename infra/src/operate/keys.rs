//! `gangway keys`: moves a key ring to a new key, in three steps that each are safe to repeat.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use shared::aws::failed;
use shared::domain::parse::Field;
use shared::domain::sealed::Sealed;
use shared::function::Secret;
use shared::store::{Row, retry};
use shared::vault::{ExposeSecret, parts};
use shared::{App, Error};

use super::Target;
use crate::random;

const RINGS: [Secret; 4] = [Secret::FieldKeys, Secret::LinkKeys, Secret::TotpKeys, Secret::WebhookKeys];
const CURRENT: &str = "current";
const DAY: i64 = 24 * 60 * 60;

#[derive(clap::Args)]
pub struct Options {
    step: Step,
    #[arg(
        default_value = "field_keys",
        value_parser = PossibleValuesParser::new(RINGS.map(Secret::as_str)).try_map(|name| Secret::parse(&name)),
    )]
    ring: Secret,
    /// How long after a rotation `retire` refuses. Backups and queued mail need the old keys meanwhile
    #[arg(long, value_name = "DAYS", default_value_t = 35)]
    keep_days: u16,
    #[command(flatten)]
    target: Target,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Step {
    /// Add a key, and seal new values with it
    Rotate,
    /// Seal every stored value with the current key
    Reseal,
    /// Remove the older keys, once nothing stored needs them
    Retire,
}

pub async fn run(options: Options) -> Result<()> {
    let connection = options.target.connect().await?;
    let mut ring = Ring::read(&connection.app, options.ring).await?;
    match options.step {
        Step::Rotate => ring.rotate().await,
        Step::Reseal => ring.reseal().await,
        Step::Retire => ring.retire(options.keep_days).await,
    }
}

struct Ring<'a> {
    app: &'a App,
    name: Secret,
    current: String,
    keys: BTreeMap<String, String>,
}

impl<'a> Ring<'a> {
    async fn read(app: &'a App, name: Secret) -> Result<Self> {
        // serde's own message could quote a key.
        let keys: Option<BTreeMap<_, _>> = serde_json::from_str(app.fresh_secret(name).await?.expose_secret()).ok();
        let mut keys = keys.with_context(|| format!("{name} is not a key ring"))?;
        let current = keys.remove(CURRENT).with_context(|| format!("{name} names no current key"))?;
        Ok(Self { app, name, current, keys })
    }

    async fn write(&self) -> Result<()> {
        let mut ring = self.keys.clone();
        ring.insert(CURRENT.to_owned(), self.current.clone());
        let put = self.app.aws().secrets_manager().put_secret_value();
        let put = put.secret_id(self.app.settings().required(&self.name.variable())?);
        let sent = put.secret_string(serde_json::to_string(&ring)?).send().await;
        sent.map_err(|error| failed("Secrets Manager", "PutSecretValue", &error))?;
        Ok(())
    }

    /// A key is named for the second in which it was made, which `retire` goes by.
    async fn rotate(&mut self) -> Result<()> {
        let mut names = (self.app.now().timestamp()..).map(|second| format!("k{second}"));
        self.current = names.find(|name| !self.keys.contains_key(name)).context("no key name is free")?;
        self.keys.insert(self.current.clone(), random::text(64));
        self.write().await?;
        println!("{}: {} is current. Running functions follow within 5 minutes; then reseal.", self.name, self.current);
        Ok(())
    }

    async fn reseal(&self) -> Result<()> {
        let count = self.each_outdated_row(async |row| retry(|| self.reseal_row(row)).await).await?;
        println!("{}: {count} items resealed with {}", self.name, self.current);
        Ok(())
    }

    async fn retire(&mut self, keep_days: u16) -> Result<()> {
        let made = self.current.strip_prefix('k').and_then(|second| second.parse::<i64>().ok()).unwrap_or(0);
        let age = (self.app.now().timestamp() - made).max(0) / DAY;
        ensure!(
            age >= keep_days.into(),
            "{} is {age} days old, and older keys stay for {keep_days} (--keep-days)",
            self.current
        );
        match self.each_outdated_row(async |_| Ok(())).await? {
            0 => {}
            count => bail!("{count} items still need an older key; run `gangway keys reseal {}`", self.name),
        }
        let older = self.keys.len().saturating_sub(1);
        self.keys.retain(|id, _| *id == self.current);
        self.write().await?;
        println!("{}: {older} keys retired", self.name);
        Ok(())
    }

    /// Visits each item that holds a value under an older key, and counts them.
    async fn each_outdated_row(&self, visit: impl AsyncFn(&Row) -> shared::Result<()>) -> Result<usize> {
        let (mut count, mut after) = (0, None);
        loop {
            let (rows, next) = self.app.store().scan(after).await?;
            for row in &rows {
                if self.resealed(&row.data).await? != row.data {
                    visit(row).await?;
                    count += 1;
                }
            }
            after = next;
            if after.is_none() {
                return Ok(count);
            }
        }
    }

    /// Reads the item again and writes it under its version, so a request that changes it meanwhile loses nothing.
    async fn reseal_row(&self, row: &Row) -> shared::Result<()> {
        let Some(mut row) = self.app.store().row(row.key.clone()).await? else { return Ok(()) };
        row.data = self.resealed(&row.data).await?;
        let mut tx = self.app.tx();
        tx.rewrite(row);
        self.app.store().commit(tx).await
    }

    /// Sealed values are found by their form, so a new kind of item is covered without being listed here.
    async fn resealed(&self, data: &str) -> shared::Result<String> {
        let mut fresh = data.to_owned();
        for text in data.split(['"', '\\']).filter(|text| text.starts_with("sealed.")) {
            let sealed = Sealed(text.to_owned());
            if !parts(&sealed).is_some_and(|(ring, key, _)| ring == self.name && key != self.current) {
                continue;
            }
            match self.app.open(&sealed).await {
                Ok(secret) => fresh = fresh.replace(text, &self.app.seal(self.name, secret.expose_secret()).await?.0),
                // Someone typed text that only looks sealed.
                Err(Error::Internal(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(fresh)
    }
}
