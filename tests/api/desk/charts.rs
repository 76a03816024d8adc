use std::collections::BTreeMap;

use chrono::Duration;
use shared::domain::desk::charts::{Count, percentile};

use crate::{support::*, wizard::*};

const HOUR: u64 = 3600;

fn is_near(found: u64, seconds: u64) -> bool {
    found.abs_diff(seconds) * 20 <= seconds
}

#[test]
fn any_duration_is_read_back_within_five_percent() {
    for seconds in (60..40_000_000).step_by(9973) {
        let Count::Decided(band) = Count::decided(Duration::seconds(seconds)) else { panic!() };
        assert!(is_near(percentile(&BTreeMap::from([(band, 1)]), 50).unwrap(), seconds.unsigned_abs()), "{seconds}");
    }
    assert_eq!(percentile(&BTreeMap::new(), 50), None);
}

#[test]
fn the_charts_count_each_case_once_and_read_the_same_however_many_there_are() {
    let world = World::start();
    let read = || world.staff().get("/platform/charts").ok();
    read();
    let calls_when_empty = world.calls("charts", || drop(read())).len();

    let (old, slow) = (world.signup(json!({})), world.signup(json!({})));
    world.advance(20 * 24 * HOUR);
    world.step(&slow, "reject").ok();
    Applicant::register(&world).save("business", json!({ "country": "US" })).ok();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let quick = world.signup(json!({}));
    let fields = ["owners.people.a.title", "owners.people.b.title", "documents.lease-of-testari"];
    let items = fields.map(|field| json!({ "field": field, "reason": "Please add this." }));
    world.staff().post(&applicant.case("/request_info"), json!({ "items": items })).ok();
    applicant.save("review", json!({ "explanation": "There are none." })).ok();
    applicant.resubmit();
    world.advance(2 * HOUR);
    world.review_until(&applicant.id, "approved");
    world.review_until(&quick, "approved");
    world.staff().post(&applicant.case("/suspend"), json!({ "reason": "Disputes." })).ok();
    world.step(&applicant.id, "reinstate").ok();

    let charts = read();
    assert_eq!(column(&charts["funnel"], "origin"), ["signup", "wizard"]);
    assert_eq!(column(&charts["funnel"][0]["steps"], "reached"), [3, 3, 1]);
    assert_eq!(column(&charts["funnel"][1]["steps"], "reached"), [2, 2, 1, 1, 1, 1, 1, 1]);
    assert_eq!(column(&charts["funnel"][1]["steps"], "stopped"), [0, 1, 0, 0, 0, 0, 0, 1]);
    let time = |name: &str| charts["time_to_decision"][name].as_u64().unwrap();
    assert_eq!(time("decisions"), 3);
    assert!(is_near(time("median_seconds"), 2 * HOUR + 30) && is_near(time("p90_seconds"), 480 * HOUR), "{charts}");
    assert_eq!(world.work("")[0].0, old);
    assert_eq!(column(&charts["backlog"], "count"), [1, 0, 0, 0, 0, 1]);
    assert_eq!(charts["approvals"], json!([{ "by": "person", "name": "Local Staff", "count": 2 }]));
    assert_eq!(
        charts["requested_fields"],
        json!([{ "field": "owners.people.*.title", "count": 2 }, { "field": "documents.*", "count": 1 }])
    );

    let lately = world.staff().get("/platform/charts?weeks=2").ok();
    assert_eq!(lately["funnel"][0]["steps"][0]["reached"], 1);
    assert_eq!(lately["backlog"], charts["backlog"]);
    let calls = world.calls("charts", || drop(read()));
    // One more call fetches the names of those who approved.
    assert_eq!(calls.len(), calls_when_empty + 1);
    assert!(calls.iter().all(|call| text(&call["operation"]).ends_with("GetItem")), "{calls:?}");
}
