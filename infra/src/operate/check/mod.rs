//! `gangway check`: reads a whole table and verifies what every transaction is meant to keep true.

mod desk;
pub(super) mod kinds;
mod ledger;
mod organizations;
mod rules;

use std::collections::BTreeSet;

use anyhow::{Result, bail};
use chrono::Duration;
use shared::App;
use shared::domain::Time;
use shared::domain::organization::saga::Saga;
use shared::store::outbox::Outgoing;
use shared::store::{Item, Row};

use super::Target;
use ledger::Ledger;

/// The relay takes a second, and the sweep that backs it up runs every five minutes.
const STUCK_AFTER: Duration = Duration::minutes(15);

pub async fn run(target: Target) -> Result<()> {
    let connection = target.connect().await?;
    let (count, mut damage) = scan(&connection.app).await?;
    if !damage.is_empty() {
        // A scan is not a snapshot. Half of a transaction that it overtook is whole the second time.
        let (_, again) = scan(&connection.app).await?;
        damage.retain(|found| again.contains(found));
    }
    damage.iter().for_each(|found| println!("{found}"));
    match damage.len() {
        0 => println!("{count} items, no problems"),
        problems => bail!("{problems} problems in {count} items"),
    }
    Ok(())
}

async fn scan(app: &App) -> Result<(usize, BTreeSet<String>)> {
    let (mut ledger, mut count, mut after) = (Ledger::default(), 0, None);
    let began = app.now();
    loop {
        let (rows, next) = app.store().scan(after).await?;
        for row in &rows {
            enter(&mut ledger, row, began);
            if row.kind == Outgoing::KIND
                && row.open::<Outgoing>().is_ok_and(|it| app.now() - it.created_at > STUCK_AFTER)
            {
                ledger.report(&row.key, "stuck outbox message; run `gangway redrive outbox`");
            }
            if row.kind == Saga::KIND && row.open::<Saga>().is_ok_and(|it| app.now() - it.started_at > STUCK_AFTER) {
                ledger.report(&row.key, "stuck onboarding; see the log of saga-sweep");
            }
        }
        count += rows.len();
        after = next;
        if after.is_none() {
            return Ok((count, ledger.problems()));
        }
    }
}

/// What is wrong with these items, taken as a whole table. Nothing counts as stuck.
pub fn damage_in(rows: impl Iterator<Item = Row>, now: Time) -> BTreeSet<String> {
    let mut ledger = Ledger::default();
    rows.for_each(|row| enter(&mut ledger, &row, now));
    ledger.problems()
}

fn enter(ledger: &mut Ledger, row: &Row, now: Time) {
    if let Err(error) = kinds::verify(row).and_then(|_| Ok(rules::apply(ledger, row, now)?)) {
        ledger.report(&row.key, &error.to_string());
    }
}
