//! Makes one recorded invocation again and again, failing each of its calls in turn in each way that AWS can.
//!
//! Every trial starts from the recorded table, with a cold function. The caller then retries as a client or Lambda
//! would. In the end the table must show what one undisturbed run does, and break no invariant.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use anyhow::Result;
use serde::Serialize;
use serde_json::{Value, json};
use shared::App;
use shared::store::outbox::Outgoing;

use super::effect::{self, Effect};
use super::{Flow, flow_name};
use crate::operate::check;
use crate::runner::invoker::Invoker;
use crate::services::dynamodb::row_of;
use crate::services::faults::{Fault, Kind};
use crate::services::{Call, Service, Services};
use crate::template::{list, pascal, text};

const MOST_ATTEMPTS: usize = 8;
const MOST_HANDOVERS: usize = 6;
/// How long a function waits for a call that will get no answer, in place of its usual seconds.
const SHORT_TIMEOUT_MS: &str = "400";

#[derive(Serialize)]
pub struct Outcome {
    pub name: String,
    pub calls: usize,
    pub trials: usize,
    pub problems: Vec<String>,
}

pub struct Sweep<'a> {
    flow: &'a Flow,
    name: &'a str,
    /// The scheduled function that undoes a saga whose own undoing failed, and so frees its key.
    settler: Option<&'a Invoker>,
    event: Value,
    /// The table as the last trial left it.
    items: Vec<Value>,
    /// What was wrong before the flow ran, as in a test that plants damage.
    known_damage: BTreeSet<String>,
    clean: Trial,
}

#[derive(Default)]
struct Trial {
    effect: Effect,
    /// Those of the first invocation, which are the ones that faults meet.
    first_calls: Vec<Call>,
    calls: Vec<Call>,
    damage: BTreeSet<String>,
    gave_up: bool,
}

impl<'a> Sweep<'a> {
    /// Runs the flow without faults. Gives nothing if that is no longer the flow that was recorded.
    pub async fn prepare(flow: &'a Flow, name: &'a str, functions: &'a [Arc<Invoker>]) -> Result<Option<Self>> {
        let mut event = flow.event.clone();
        // A client that retries sends a key, whether or not the test did.
        if event["routeKey"].is_string() && event["headers"]["idempotency-key"].is_null() {
            event["headers"]["idempotency-key"] = crate::random::text(32).into();
        }
        let items = flow.function.host.services.table.items().await?;
        let known_damage = check::damage_in(flow.before.iter().map(row_of), flow.at);
        let settler = functions.iter().find(|function| function.spec.name == "saga-sweep").map(Arc::as_ref);
        let mut sweep = Self { flow, name, settler, event, items, known_damage, clean: Trial::default() };
        sweep.clean = sweep.trial(None, 1).await?;
        let again = sweep.trial(None, 1).await?;
        let same_flow =
            flow_name(&flow.function.spec.name, &flow.event, &sweep.clean.first_calls).as_deref() == Some(name);
        Ok((same_flow && !sweep.clean.gave_up && again.effect == sweep.clean.effect).then_some(sweep))
    }

    pub async fn run(mut self) -> Result<Outcome> {
        let calls = self.clean.first_calls.clone();
        let mut outcome = Outcome { name: self.name.to_owned(), calls: calls.len(), trials: 0, problems: Vec::new() };
        outcome.problems.extend(self.clean.damage.iter().map(|damage| format!("without any fault, {damage}")));

        for (index, call) in calls.iter().enumerate() {
            let earlier = calls[..index].iter().filter(|it| it.operation == call.operation).count() as u64;
            for (kind, times) in faults_for(call) {
                let (service, operation) = (Some(call.service), Some(call.operation.clone()));
                let fault =
                    Fault { function: Some(call.function.clone()), service, operation, skip: earlier, times, kind };
                let trial = self.trial(Some(fault), 1).await?;
                let how_often = if times.is_some() { "once" } else { "on every attempt" };
                let label = format!("{kind:?} {how_often} at call {} ({})", index + 1, call.operation);
                outcome.problems.extend(self.judge(&trial).map(|problem| format!("{label}: {problem}")));
                outcome.trials += 1;
            }
        }
        if self.event["Records"].is_array() {
            let trial = self.trial(None, 2).await?;
            let mailed_twice = sent(&trial, Service::Ses) > sent(&self.clean, Service::Ses);
            let problem = self.judge(&trial).or(mailed_twice.then(|| "mail went out twice".into()));
            outcome.problems.extend(problem.map(|problem| format!("delivered twice: {problem}")));
            outcome.trials += 1;
        }
        Ok(outcome)
    }

    /// Downloads, revealed values and new credentials keep no reply. A retry gets another, and both are audited.
    fn is_never_replayed(&self) -> bool {
        let route = text(&self.event["routeKey"]);
        route.starts_with("GET ") || route.ends_with("/reveal") || route.starts_with("POST /api/v1/auth/totp/")
    }

    fn judge(&self, trial: &Trial) -> Option<String> {
        // Neither SQS nor SES takes a token, so a send whose reply was lost is made again: at least once.
        let lost = [Service::Sqs, Service::Ses].into_iter().any(|to| sent(trial, to) < sent(&self.clean, to));
        (trial.gave_up.then(|| "retrying never succeeded".to_owned()))
            .or_else(|| trial.damage.iter().find(|_| self.clean.damage.is_empty()).cloned())
            .or_else(|| lost.then(|| "a message was lost".to_owned()))
            .or_else(|| effect::difference(&self.clean.effect, &trial.effect, self.is_never_replayed()))
    }

    async fn trial(&mut self, fault: Option<Fault>, deliveries: usize) -> Result<Trial> {
        let Flow { function, before, at, .. } = self.flow;
        let (services, clock): (&Services, _) = (&function.host.services, &function.host.clock);
        effect::restore(&services.table, &self.items, before).await?;
        clock.advance(*at - clock.now());
        let first_call = services.calls.next_number();

        let mut environment = function.environment.clone();
        if fault.as_ref().is_some_and(|fault| fault.kind == Kind::Timeout) {
            environment.insert("SERVICE_TIMEOUT_MS".into(), SHORT_TIMEOUT_MS.into());
        }
        services.faults.clear();
        fault.into_iter().for_each(|fault| services.faults.add(fault));
        // What a scheduled function passes over, its next run picks up.
        let runs = if self.event["detail-type"] == "Scheduled Event" { 2 } else { deliveries };
        let mut gave_up = !self.persist(&self.event, environment).await;
        let first_calls = services.calls.made_by(&function.spec.name, first_call);
        for _ in 1..runs {
            gave_up |= !self.persist(&self.event, function.environment.clone()).await;
        }
        self.items = services.table.items().await?;
        for _ in 0..MOST_HANDOVERS {
            let Some(event) = self.take_own_jobs().await? else { break };
            gave_up |= !self.persist(&event, function.environment.clone()).await;
            self.items = services.table.items().await?;
        }

        let mut damage = check::damage_in(self.items.iter().map(row_of), *at);
        damage.retain(|found| !self.known_damage.contains(found));
        let calls = services.calls.made_by(&function.spec.name, first_call);
        Ok(Trial { effect: effect::between(before, &self.items), first_calls, calls, damage, gave_up })
    }

    /// Invokes until no retry is called for, and gives whether that came about. Faults meet only the first attempt.
    async fn persist(&self, event: &Value, mut environment: HashMap<String, String>) -> bool {
        let function = &self.flow.function;
        for attempt in 0..MOST_ATTEMPTS {
            // The first retry is prompt. Later ones wait, so that a lease left by the failed attempt runs out.
            function.host.clock.advance(chrono::Duration::seconds(if attempt < 2 { 0 } else { 60 }));
            let result = function.run(App::new(environment, function.host.clock.clone()), event.clone()).await;
            function.host.services.faults.clear();
            if !needs_retry(&result) {
                return true;
            }
            environment = function.environment.clone();
            if let Some(settler) = self.settler.filter(|_| result.is_ok_and(|result| result["statusCode"] == 409)) {
                let app = App::new(settler.environment.clone(), function.host.clock.clone());
                settler.run(app, json!({})).await.ok();
            }
        }
        false
    }

    /// A worker may leave part of its work to itself, as new jobs on its own queue. Takes those out of the outbox.
    async fn take_own_jobs(&self) -> Result<Option<Value>> {
        let Some(source) = self.event["Records"][0]["eventSourceARN"].as_str() else { return Ok(None) };
        let (mut records, mut rest) = (Vec::new(), Vec::new());
        for item in &self.items {
            match row_of(item).open::<Outgoing>() {
                Ok(job)
                    if source.ends_with(&format!(":{}Queue", pascal(job.queue.as_str())))
                        && !self.flow.before.contains(item) =>
                {
                    records.push(json!({"messageId": job.id, "body": job.body, "eventSourceARN": source}));
                }
                _ => rest.push(item.clone()),
            }
        }
        effect::restore(&self.flow.function.host.services.table, &self.items, &rest).await?;
        Ok((!records.is_empty()).then(|| json!({"Records": records})))
    }
}

/// Once, the SDK or the store may absorb a fault. On every attempt, it reaches the caller.
fn faults_for(call: &Call) -> Vec<(Kind, Option<u64>)> {
    let mut faults = vec![(Kind::Throttle, Some(1)), (Kind::Timeout, Some(1)), (Kind::Error, None)];
    if call.actions > 0 {
        faults.push((Kind::Conflict, Some(1)));
    }
    if call.actions > 0 || ["Put", "Copy", "Send"].iter().any(|verb| call.operation.starts_with(verb)) {
        faults.extend([(Kind::ReplyLost, Some(1)), (Kind::ReplyLost, None)]);
    }
    faults
}

fn sent(trial: &Trial, to: Service) -> usize {
    let went = |call: &&Call| call.service == to && (call.status == Some(200) || call.fault == Some(Kind::ReplyLost));
    trial.calls.iter().filter(went).count()
}

/// Whether a client, Lambda or whoever deploys would try again after this result.
pub fn needs_retry(result: &Result<Value>) -> bool {
    let Ok(result) = result else { return true };
    match result["statusCode"].as_u64() {
        Some(409) => text(&result["body"]).contains("IN_PROGRESS"),
        Some(status) => status >= 500,
        None => result["Status"] == "FAILED" || !list(&result["batchItemFailures"]).is_empty(),
    }
}
