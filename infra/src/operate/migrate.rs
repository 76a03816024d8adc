//! `gangway migrate`: brings what an earlier release stored up to date, in one pass over the table.
//!
//! Each item is read again and changed in a transaction of its own, and one that needs nothing is left alone. So the
//! pass is safe to repeat, to interrupt and to run under traffic.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use serde_json::Value;
use shared::App;
use shared::domain::application::Application;
use shared::domain::authority::Power;
use shared::domain::id::ApplicationId;
use shared::domain::merchant::Merchant;
use shared::domain::organization::Organization;
use shared::domain::organization::saga::License;
use shared::domain::screening::Lists;
use shared::domain::user::User;
use shared::store::audit::Actor;
use shared::store::authority::Relinquish;
use shared::store::host::changes::{Change, Changed};
use shared::store::idempotency::{Replay, StoredReply};
use shared::store::screening::ScreeningJob;
use shared::store::standing::RejectedAddress;
use shared::store::{Item, Row, Stored, Tx, keys, retry};

use super::Target;

#[derive(clap::Args)]
pub struct Options {
    /// List what would be done, and which business would get which hold. Change nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    target: Target,
}

const SEALED: &str = "cases and merchants whose personal numbers are sealed";

/// How many times each thing was done.
pub type Tally = BTreeMap<&'static str, usize>;

pub async fn run(Options { dry_run, target }: Options) -> Result<()> {
    let connection = target.connect().await?;
    let tally = migrate(&connection.app, dry_run, &|line| println!("{line}")).await?;
    tally.iter().for_each(|(what, count)| println!("{what}: {count}"));
    println!(
        "{}",
        match (tally.is_empty(), dry_run) {
            (true, _) => "The table is up to date.",
            (false, true) => "This was a dry run. Nothing was changed.",
            (false, false) => "The table is now up to date.",
        }
    );
    Ok(())
}

pub async fn migrate(app: &App, dry_run: bool, say: &(dyn Fn(&str) + Sync)) -> Result<Tally> {
    let (mut tally, mut after) = (Tally::new(), None);
    // Holds follow the kinds, so those come first.
    let (lists, settled) = app.settle_list_kinds(dry_run).await.context("cannot read the stored lists")?;
    tally.extend((settled > 0).then_some(("screening lists given their kind", settled)));
    loop {
        let (rows, next) = app.store().scan(after).await?;
        for row in rows.iter().filter(|row| may_be_outdated(row) || relisted(row).is_some()) {
            let step = retry(|| migrate_item(app, row, &lists, dry_run)).await;
            let step =
                step.with_context(|| format!("cannot migrate {}; running again goes on from there", row.key.pk))?;
            step.lines.iter().for_each(|line| say(line));
            step.done.into_iter().for_each(|what| *tally.entry(what).or_default() += 1);
        }
        for row in rows.iter().filter(|row| [Application::KIND, Organization::KIND].contains(&row.kind.as_str())) {
            let done = retry(|| file_item(app, row, dry_run)).await;
            let done = done.with_context(|| format!("cannot file {}; running again goes on from there", row.key.pk))?;
            done.into_iter().for_each(|what| *tally.entry(what).or_default() += 1);
        }
        after = next;
        if after.is_none() {
            return Ok(tally);
        }
    }
}

fn may_be_outdated(row: &Row) -> bool {
    match row.kind.as_str() {
        Organization::KIND => row.open::<Organization>().is_ok_and(|it| !it.hidden),
        Application::KIND => true,
        Replay::KIND => row.data.contains("household"),
        Merchant::KIND => row.open::<Merchant>().is_ok_and(|it| it.tax_identity.is_some()),
        _ => false,
    }
}

/// The row in every index that it now belongs in, if it lacks one. That is how erasure finds what lies outside a case.
fn relisted(row: &Row) -> Option<Row> {
    let indexes = super::check::kinds::verify(row).ok()?.indexes;
    (indexes != row.indexes).then(|| Row { indexes, ..row.clone() })
}

struct Step {
    tx: Tx,
    done: Vec<&'static str>,
    lines: Vec<String>,
}

async fn migrate_item(app: &App, row: &Row, lists: &Lists, dry_run: bool) -> shared::Result<Step> {
    let mut step = Step { tx: app.tx(), done: Vec::new(), lines: Vec::new() };
    let Some(row) = app.store().row(row.key.clone()).await? else { return Ok(step) };
    if let Some(relisted) = relisted(&row) {
        step.tx.rewrite(relisted);
        step.done.push("items listed for erasure");
    }
    match row.kind.as_str() {
        Organization::KIND => organization(app, row.open()?, lists, &mut step).await?,
        Application::KIND => application(app, row.open()?, &mut step).await?,
        Replay::KIND => replay(row.open()?, &mut step),
        Merchant::KIND if app.store().seal_stored_merchant(&mut step.tx, &row.open()?).await? => step.done.push(SEALED),
        _ => {}
    }
    if let Some(change) = Changed::of(&row).map(|of| Change { of, at: step.tx.now })
        && app.store().row(change.key()).await?.is_none()
    {
        step.tx.create(&change);
        step.done.push("cases and organizations added to the host's lists");
    }
    let tx = std::mem::replace(&mut step.tx, app.tx());
    if !dry_run && !step.done.is_empty() {
        app.store().commit(tx).await?;
    }
    Ok(step)
}

/// Gives a case its place in the work list, the risk filter, the search and the charts, and an organization its terms.
async fn file_item(app: &App, row: &Row, dry_run: bool) -> shared::Result<Option<&'static str>> {
    let (store, mut tx) = (app.store(), app.tx());
    let Some(row) = store.row(row.key.clone()).await? else { return Ok(None) };
    let done = match row.kind.as_str() {
        Application::KIND => store.refile(&mut tx, &row.open()?).await?.then_some("cases filed for the desk"),
        _ => store.index_stored_organization(&mut tx, &row.open()?).await?.then_some("organizations made searchable"),
    };
    if done.is_some() && !dry_run {
        store.commit(tx).await?;
    }
    Ok(done)
}

/// A reply that is kept for a retry may show a household's number as it was typed.
fn replay(stored: Stored<Replay>, step: &mut Step) {
    let StoredReply::Plain(body) = &stored.reply else { return };
    let mut body: Value = serde_json::from_str(body).unwrap_or_default();
    if mask_households(&mut body, false) {
        step.tx.replace(&stored, &Replay { reply: StoredReply::Plain(body.to_string()), ..stored.edit() });
        step.done.push("kept replies whose personal numbers are masked");
    }
}

/// Gives whether any number was in clear.
fn mask_households(value: &mut Value, within_one: bool) -> bool {
    let is_household = within_one || value["business_type"] == "household";
    let clear = value["tax_code"].as_str().filter(|code| is_household && code.is_ascii());
    let masked = clear.map(|code| format!("••••{}", &code[code.len().saturating_sub(4)..]));
    let mut found = masked.is_some();
    if let Some(masked) = masked {
        value["tax_code"] = masked.into();
    }
    match value {
        Value::Object(fields) => fields.values_mut().for_each(|it| found |= mask_households(it, is_household)),
        Value::Array(items) => items.iter_mut().for_each(|it| found |= mask_households(it, is_household)),
        _ => {}
    }
    found
}

async fn organization(
    app: &App,
    mut stored: Stored<Organization>,
    lists: &Lists,
    step: &mut Step,
) -> shared::Result<()> {
    let (store, id) = (app.store(), stored.id);
    if stored.predates_holds() {
        stored.value.grounds = store.as_found(&stored, Some(lists)).await?.0;
        let holds: Vec<_> = stored.holds().standing().holds.iter().map(|hold| hold.code.as_str()).collect();
        step.lines.extend((!holds.is_empty()).then(|| format!("{id} {}: {}", stored.slug, holds.join(", "))));
        step.tx.review_standing(id);
        step.done.push("organizations given their standing");
    }
    // Only an organization that staff set up has a licence. The owner of any other applies when they choose to.
    if stored.application.is_none()
        && stored.erased.is_none()
        && let Some(license) = store.get::<License>(keys::organization::license(id)).await?
    {
        let seated = store.owner_users(id).await?;
        let owner = match seated.iter().find(|owner| owner.id == license.user_id).or(seated.first()) {
            Some(owner) => owner.clone(),
            None => store.require::<User>(keys::user::user(license.user_id)).await?.value,
        };
        let (headquarter, actor) = (store.headquarter(&stored).await?, Actor::system("Upgrade"));
        let case = ApplicationId::generate(step.tx.now);
        store.open_staff_case(&mut step.tx, case, (&stored, &headquarter), (&owner, None), &actor)?;
        step.tx.replace(&stored, &Organization { application: Some(case), ..stored.edit() });
        step.tx.review_standing(id);
        step.tx.names_due(id).walk_again();
        step.done.push("cases opened for organizations that staff set up");
    }
    Ok(())
}

async fn application(app: &App, stored: Stored<Application>, step: &mut Step) -> shared::Result<()> {
    let store = app.store();
    if store.seal_stored_application(&mut step.tx, &stored).await? {
        step.done.push(SEALED);
    }
    if store.start_stored_clock(&mut step.tx, &stored).await? {
        step.done.push("drafts, rejected cases and closed businesses whose clock is started");
    }
    if let Some(marker) = RejectedAddress::of(&stored)
        && store.row(marker.key()).await?.is_none()
    {
        step.tx.put(&marker);
        step.done.push("addresses of rejected cases noted");
    }
    if let Some(organization) = stored.organization()
        && store.has_outdated_plan(&stored).await?
    {
        step.tx.review_standing(organization);
        step.done.push("live businesses whose reviews and renewals are planned");
    }
    if let Some(assignee) = &stored.assignee
        && !store.user(assignee.id).await?.is_some_and(|user| user.powers().contains(&Power::Review))
    {
        step.tx.enqueue(Relinquish { user: assignee.id, powers: vec![Power::Review] });
        step.done.push("cases of former staff queued to be handed back");
    }
    if let Some(organization) = stored.organization()
        && let Some((waiting, change)) = store.bank_change_now(&mut app.tx(), &stored).await?
        && waiting.status != change.status
    {
        step.tx.enqueue(Relinquish { user: change.requested_by, powers: vec![Power::Own(organization)] });
        step.done.push("payout requests of former owners queued to be closed");
    }
    // An organization's case is screened with its organization.
    if stored.is_screened() && stored.provisioned.is_none() {
        let screened = store.screened(stored.id).await?;
        let lists = screened.lists.in_use();
        let mut alerted = screened.case.clone();
        alerted.update_alert(&stored, step.tx.now);
        if (!lists.is_empty() && !screened.case.covers(&stored, &lists))
            || alerted.alert_since != screened.case.alert_since
        {
            step.tx.enqueue(ScreeningJob::Screen { application: stored.id });
            step.done.push("cases queued for screening");
        }
    }
    Ok(())
}
