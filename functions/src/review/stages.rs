use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Staff,
    domain::{Time, application::card::ConsoleStatus, id::ApplicationId},
    http::{Answer, Cx, Reply},
    route,
    store::application::queue::Backlog,
};

route! {
    name: "stages", path: "/platform/stages", size: Standard, needs: [Read, Index];
    GET list -> [200], "For each status, how many cases have it and the one that has waited longest";
}

#[derive(Serialize, JsonSchema)]
struct StageLoad {
    status: ConsoleStatus,
    count: u64,
    /// The case that was submitted first. Null once a status is no longer a wait, as for `approved`.
    oldest: Option<OldestCase>,
}

#[derive(Serialize, JsonSchema)]
struct OldestCase {
    id: ApplicationId,
    /// When it was submitted, or for a draft when it was started.
    waiting_since: Time,
    seconds_waiting: i64,
    seconds_in_status: i64,
}

async fn list(cx: Cx, _: Staff) -> Reply<Vec<StageLoad>> {
    let age = |since: Time| (cx.now() - since).num_seconds().max(0);
    let load = |Backlog { status, count, oldest }| {
        let oldest = oldest.map(|card| OldestCase {
            id: card.id,
            waiting_since: card.waiting_since(),
            seconds_waiting: age(card.waiting_since()),
            seconds_in_status: age(card.status_since),
        });
        StageLoad { status, count, oldest }
    };
    Ok(Answer::new(cx.store().backlogs().await?.into_iter().map(load).collect()))
}
