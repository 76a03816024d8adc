use std::collections::BTreeMap;

use super::{key, receiver::Receiver, seller::*};
use crate::support::*;

/// Every event after a cursor, a few to a page, and the cursor after them.
fn read_feed(host: &Client, cursor: &str) -> (Vec<Value>, String) {
    let (mut events, mut cursor) = (Vec::new(), cursor.to_owned());
    loop {
        let page = host.get(&format!("/host/events?per_page=3&cursor={cursor}"));
        events.extend(page.ok().as_array().unwrap().clone());
        cursor = text(&page.body["meta"]["cursor"]);
        if page.body["meta"]["has_more"] == false {
            return (events, cursor);
        }
    }
}

#[test]
fn the_external_id_is_in_every_event_and_reply_and_the_feed_holds_what_was_delivered() {
    let (world, receiver) = (World::start(), Receiver::start());
    let endpoint = world.admin().post("/admin/webhooks", json!({ "url": receiver.url })).created();
    let host = key(&world, &[SCOPES, &["reports:write"]].concat());
    let seller = Seller::start(&host, "seller-9");
    let organization = seller.go_live(&world, &host);

    let received = receiver.take(&world);
    assert!(
        received
            .iter()
            .all(|it| it.is_signed_by(&endpoint["secret"]) && it.event()["data"]["external_id"] == "seller-9")
    );
    let with_id = |it: &super::receiver::Received| {
        merged(it.event(), json!({ "id": it.headers["webhook-id"].to_str().unwrap() }))
    };
    let by_id = |events: Vec<Value>| events.into_iter().map(|it| (text(&it["id"]), it)).collect::<BTreeMap<_, _>>();
    let (events, _) = read_feed(&host, "");
    assert_eq!(events.len(), received.len());
    assert!(["merchant.created", "member.added"].iter().all(|kind| events.iter().any(|it| it["type"] == *kind)));
    assert_eq!(by_id(events), by_id(received.iter().map(with_id).collect()));
    assert!(
        !json!([world.items("feed_event"), world.items("webhook_delivery"), world.items("external_id")])
            .to_string()
            .contains("seller-9")
    );
    let log = world.admin().get(&format!("/admin/webhooks/{}/deliveries", text(&endpoint["id"]))).ok();
    assert!(received.iter().any(|it| it.body == text(&log[0]["payload"])));

    let (case, members) = (host.get(&seller.path).ok(), host.get(&format!("{organization}/members")).ok());
    assert_eq!(
        json!([members[0]["user_id"], members[0]["email"], members[0]["role"]]),
        json!([case["user_id"], seller.email, "owner"])
    );
    let merchant = format!("{organization}/merchants/{}", text(&case["merchant_id"]));
    for reply in [
        members[0].clone(),
        host.get(&organization).ok(),
        host.get("/host/organizations?external_id=seller-9").ok()[0].clone(),
        host.get(&format!("{organization}/members/{}", text(&case["user_id"]))).ok(),
        host.get(&merchant).ok(),
        host.patch(&merchant, json!({ "product_count": 3 })).ok(),
        host.patch(&seller.path, json!({ "monthly_volume": 1, "currency": "USD" })).ok(),
        case,
    ] {
        assert_eq!(reply["external_id"], "seller-9", "{reply}");
    }
}

#[test]
fn a_cursor_misses_no_event_that_comes_late_or_twice_and_says_when_it_is_too_old() {
    let world = World::start();
    let host = key(&world, SCOPES);
    let (none, first) = read_feed(&host, "");
    assert!(none.is_empty());
    world.fault(json!({ "function": "event-fan-out", "service": "dynamodb", "kind": "error" }));
    let late = Seller::start(&host, "late");
    world.settle();
    world.heal();
    let early = Seller::start(&host, "early");
    world.settle();
    let (before, cursor) = read_feed(&host, &first);
    assert!(before.iter().any(|it| it["data"]["application_id"] == early.id));
    world.redeliver();
    let body = &world.queues()["events"]["sent"][0];
    world.local().send("POST", "/queues/events", body.as_str().map_or(body.to_string(), str::to_owned)).ok();
    world.settle();
    let (after, last) = read_feed(&host, &cursor);
    let all = json!([before, after].concat());
    let mut ids: Vec<String> = column(&all, "data").iter().map(|data| text(&data["application_id"])).collect();
    ids.sort();
    assert_eq!(ids, [late.id, early.id]);
    assert_eq!(host.get("/host/events?per_page=1").body["meta"]["latest"], last);

    let of_a_list = text(&host.get("/host/applications?per_page=1").body["meta"]["cursor"]);
    host.get(&format!("/host/events?cursor={of_a_list}")).invalid(&["cursor"]);
    world.advance(31 * 24 * 3600);
    host.get(&format!("/host/events?cursor={first}")).refused(410, "CURSOR_EXPIRED");
    assert_eq!([read_feed(&host, &last), read_feed(&host, "")], [(vec![], last.clone()), (vec![], last.clone())]);
}

#[test]
fn the_lists_are_in_order_of_change_which_a_new_hold_counts_as() {
    let world = World::start();
    let host = key(&world, SCOPES);
    let (first, second) = (world.owner(json!({})), world.owner(json!({})));
    let ids = |path: &str| column(&host.get(path).ok(), "id");
    assert_eq!(ids("/host/organizations"), [first.organization_id.as_str(), &second.organization_id]);
    world.settle();
    world.advance(1);
    let draft = Seller::start(&host, "draft");
    let since = text(&host.get("/host/applications?external_id=draft").ok()[0]["updated_at"]);
    assert!(ids(&format!("/host/organizations?updated_since={since}")).is_empty());
    assert!(ids("/host/organizations?external_id=draft").is_empty());

    world
        .staff()
        .post(&format!("/platform/signups/{}/suspend", first.application_id), json!({ "reason": "Chargebacks" }))
        .ok();
    let changed = host.get(&format!("/host/organizations?updated_since={since}")).ok();
    assert_eq!(
        json!([column(&changed, "id"), column(&changed, "can_sell")]),
        json!([[first.organization_id], [false]])
    );
    assert_eq!(ids(&format!("/host/applications?updated_since={since}")), [draft.id.as_str(), &first.application_id]);
    assert_eq!(
        ids(&format!("/host/applications?updated_since={since}&per_page=1&page=2")),
        [first.application_id.as_str()]
    );
    let page = host.get("/host/applications?per_page=2");
    assert_eq!(column(&page.ok(), "id"), [second.application_id.as_str(), &draft.id]);
    assert_eq!(
        ids(&format!("/host/applications?cursor={}", text(&page.body["meta"]["cursor"]))),
        [first.application_id.as_str()]
    );
    host.get("/host/applications?updated_since=yesterday").invalid(&["updated_since"]);

    let payout = format!("/host/organizations/{}/payout-account", second.organization_id);
    host.get(&payout).refused(404, "NOT_FOUND");
    let reporter = key(&world, &["reports:write"]);
    for path in ["/host/organizations", "/host/events", &payout.replace("payout-account", "members")] {
        reporter.get(path).refused(403, "FORBIDDEN");
    }
}

#[test]
fn a_payout_account_is_read_in_full_under_its_own_scope_and_each_read_is_audited() {
    let world = World::start();
    let host = key(&world, &["applications:write", "status:read", "permissions:read"]);
    let seller = Seller::start(&host, "s1");
    let path = format!("{}/payout-account", seller.go_live(&world, &host));
    host.get(&path).refused(403, "FORBIDDEN");
    let payer = key(&world, &["payouts:read"]);
    let account = payer.get(&path).ok();
    assert_eq!(
        json!([
            account["external_id"],
            account["account_holder"],
            account["bank_code"],
            account["account_number"],
            account["iban"]
        ]),
        json!(["s1", "Acme Bicycles LLC", "012345672", "000987654321", null])
    );
    world.staff().post(&format!("/platform/signups/{}/suspend", seller.id), json!({ "reason": "Chargebacks" })).ok();
    let held = payer.get(&path).ok();
    assert_eq!(json!([account["capabilities"]["payouts"], held["capabilities"]["payouts"]]), json!([true, false]));

    let trail = world.items("audit_entry");
    let reads: Vec<_> = trail.iter().filter(|it| it["event"]["action"] == "payout_account_read").collect();
    assert_eq!(reads.len(), 2);
    assert_eq!(reads[0]["subject"], format!("application:{}", seller.id));
    assert!(!json!([world.table(), world.logs()]).to_string().contains("000987654321"));
}

#[test]
fn an_admin_sends_one_endpoint_a_signed_test_event() {
    let (world, tested, other) = (World::start(), Receiver::start(), Receiver::start());
    let endpoint = world.admin().post("/admin/webhooks", json!({ "url": tested.url, "topics": ["member"] })).created();
    world.admin().post("/admin/webhooks", json!({ "url": other.url })).created();
    let path = format!("/admin/webhooks/{}", text(&endpoint["id"]));
    world.admin().post(&format!("{path}/test"), json!({})).expect(202);
    let received = tested.take(&world);
    assert!(received.len() == 1 && received[0].is_signed_by(&endpoint["secret"]) && other.take(&world).is_empty());
    assert_eq!(received[0].event()["type"], "webhook.test");
    assert_eq!(column(&world.admin().get(&format!("{path}/deliveries")).ok(), "status"), ["delivered"]);
    world.admin().patch(&path, json!({ "enabled": false })).ok();
    world.admin().post(&format!("{path}/test"), json!({})).refused(409, "INVALID_TRANSITION");
}
