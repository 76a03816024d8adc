//! `--record`: notes what each function does while a test drives the system, for the checks that span the suite.
//!
//! Runners share one folder. `usage/` gets what each invocation cost and which permissions were used. With
//! `--sweep-faults`, `flows/` gets the result of sweeping each distinct writing flow, and `items/` one item of each kind.

mod effect;
pub mod grants;
mod sweep;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use anyhow::Result;
use serde::Serialize;
use serde_json::{Value, json};
use shared::App;

use super::invoker::Invoker;
use crate::services::{Call, Service, Services};
use crate::template::text;
use crate::{disk, random};

/// Tests that fill the table are not worth a copy of it before every request.
const LARGEST_SNAPSHOT: usize = 400;

pub struct Recorder {
    folder: PathBuf,
    sweeps: bool,
    notes: Mutex<Notes>,
}

#[derive(Default)]
struct Notes {
    flows: BTreeMap<String, Flow>,
    costs: Vec<Cost>,
    /// How many invocations of each function have begun and ended. Calls are told apart only when none overlap.
    counts: BTreeMap<String, (u64, u64)>,
}

/// An invocation that wrote, with all that is needed to make it again.
struct Flow {
    function: Arc<Invoker>,
    event: Value,
    before: Vec<Value>,
    at: chrono::DateTime<chrono::Utc>,
}

#[derive(Serialize)]
struct Cost {
    function: String,
    route: Option<String>,
    calls: usize,
    read_units: f64,
    write_units: f64,
}

impl Recorder {
    pub fn new(folder: PathBuf, sweeps: bool) -> Self {
        Self { folder, sweeps, notes: Mutex::default() }
    }

    pub async fn watch(&self, function: &Arc<Invoker>, app: App, event: Value) -> Result<Value> {
        let (name, services) = (&function.spec.name, &function.host.services);
        let snapshot = match self.sweeps && function.spec.policy.allows_writing() {
            true => services.table.snapshot(LARGEST_SNAPSHOT).await?,
            false => None,
        };
        let (at, first_call) = (function.host.clock.now(), services.calls.next_number());
        let (begun, ended) = self.count(name, (1, 0));
        let result = function.run(app, event.clone()).await;
        let was_alone = self.count(name, (0, 1)).0 == begun && ended + 1 == begun;

        let calls = services.calls.made_by(name, first_call);
        if !was_alone || sweep::needs_retry(&result) || calls.iter().any(|call| call.fault.is_some()) {
            return result;
        }
        let mut notes = self.notes.lock().unwrap();
        if result.as_ref().is_ok_and(|result| result["statusCode"].as_u64().is_none_or(|status| status < 400)) {
            notes.costs.push(Cost {
                function: name.clone(),
                route: event["routeKey"].as_str().map(str::to_owned),
                calls: calls.iter().filter(|call| call.service == Service::DynamoDb).count(),
                read_units: calls.iter().map(|call| call.read_units).sum(),
                write_units: calls.iter().map(|call| call.write_units).sum(),
            });
        }
        if let Some((snapshot, flow)) = snapshot.zip(flow_name(name, &event, &calls))
            && !notes.flows.contains_key(&flow)
            && !self.flow_file(&flow).exists()
        {
            let before = serde_json::from_value(serde_json::from_slice::<Value>(&snapshot)?["Items"].take())?;
            notes.flows.insert(flow, Flow { function: function.clone(), event, before, at });
        }
        result
    }

    fn count(&self, function: &str, (begins, ends): (u64, u64)) -> (u64, u64) {
        let mut notes = self.notes.lock().unwrap();
        let counts = notes.counts.entry(function.to_owned()).or_default();
        *counts = (counts.0 + begins, counts.1 + ends);
        *counts
    }

    /// Writes the notes down, then sweeps the flows that no other runner has. That leaves the table in the state of
    /// the last trial, so it is for the end of a test, with the workers held. Gives what went wrong.
    pub async fn report(&self, services: &Services, functions: &[Arc<Invoker>]) -> Result<Vec<String>> {
        let Notes { flows, costs, .. } = std::mem::take(&mut *self.notes.lock().unwrap());
        let usage = json!({"costs": costs, "grants": services.calls.grants_used()});
        disk::save(&self.folder.join(format!("usage/{}.json", random::text(16))), &usage)?;
        if !self.sweeps {
            return Ok(Vec::new());
        }
        let items = services.table.items().await?;
        for item in items.iter().chain(flows.values().flat_map(|flow| &flow.before)) {
            self.keep_if_fullest(item)?;
        }

        let mut problems = Vec::new();
        for (name, flow) in flows {
            let file = self.flow_file(&name);
            // A flow that needs something which the test has since taken away is left for another test to supply.
            let Some(sweep) = sweep::Sweep::prepare(&flow, &name, functions).await? else { continue };
            std::fs::create_dir_all(self.folder.join("flows"))?;
            if std::fs::File::create_new(&file).is_ok() {
                let outcome = sweep.run().await?;
                problems.extend(outcome.problems.iter().map(|problem| format!("{name}: {problem}")));
                let route = &flow.event["routeKey"];
                disk::save(&file, &json!({"function": flow.function.spec.name, "route": route, "outcome": outcome}))?;
            }
        }
        Ok(problems)
    }

    /// Of each kind of item, keeps the one with the most fields filled in.
    fn keep_if_fullest(&self, item: &Value) -> Result<()> {
        let file = self.folder.join(format!("items/{}.json", text(&item["kind"]["S"])));
        let length = |item: &Value| item["data"]["S"].as_str().map_or(0, str::len);
        let is_fuller = |kept: Value| (length(&kept) + 1..8000).contains(&length(item));
        if disk::load(&file)?.is_none_or(is_fuller) { disk::save(&file, item) } else { Ok(()) }
    }

    fn flow_file(&self, flow: &str) -> PathBuf {
        self.folder.join(format!("flows/{}.json", &shared::crypto::sha256(flow)[..24]))
    }
}

/// Two invocations are the same flow if one method of one function wrote the same kinds of item.
fn flow_name(function: &str, event: &Value, calls: &[Call]) -> Option<String> {
    let written = calls.iter().filter(|call| call.items_written > 0).flat_map(|call| &call.kinds);
    let (incidental, others): (BTreeSet<_>, _) =
        written.map(String::as_str).partition(|kind| effect::INCIDENTAL.contains(kind));
    let kinds = if others.is_empty() { incidental } else { others };
    let start = event["routeKey"].as_str().unwrap_or(function);
    (!kinds.is_empty()).then(|| format!("{start} [{}]", Vec::from_iter(kinds).join(", ")))
}
