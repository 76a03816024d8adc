use proptest::{collection::vec, prelude::*, sample::select};
use shared::{domain::finix::Facts, outside::finix::Event};

use super::*;
use crate::account::provider::Provider;

/// Any events about one seller. The few distinct times make ties common.
fn any_events() -> impl Strategy<Value = Vec<Value>> {
    let story = || Story("obf_1".into());
    let states = select(&["PROVISIONING", "UPDATE_REQUESTED", "APPROVED", "REJECTED", "TERMINATED", "NEW"][..]);
    let merchant = (0..4_u32, states, any::<bool>()).prop_map(move |(at, state, on)| story().merchant(at, state, on));
    let verification = (0..4_u32, 0..2_u32, select(&["PENDING", "FAILED", "SUCCEEDED"][..]))
        .prop_map(move |(created, later, state)| story().verification(created, created + later, state));
    let form_created = event("onboarding_form", json!({ "id": "obf_1", "status": "IN_PROGRESS", "identity_id": null }));
    let form = select(vec![story().form_completed(), form_created]);
    vec(prop_oneof![3 => merchant, 2 => verification, 1 => form], 0..12)
}

fn fold(events: &[Value]) -> Facts {
    let mut facts = Facts::default();
    for event in events {
        Event::parse(event.to_string().as_bytes()).unwrap().facts.into_iter().for_each(|fact| facts.learn(fact));
    }
    facts
}

#[test]
fn any_order_and_any_repetition_of_any_events_gives_the_same_facts() {
    let redelivered = any_events().prop_flat_map(|events| {
        let twice_over = [&events[..], &events[..events.len() / 2]].concat();
        (Just(events), Just(twice_over).prop_shuffle())
    });
    let outcome = seeded(2000).run(&redelivered, |(events, shuffled)| {
        prop_assert_eq!(fold(&events), fold(&shuffled));
        Ok(())
    });
    outcome.unwrap();
}

fn orderings(items: &[usize]) -> Vec<Vec<usize>> {
    let starting_with = |first: &usize| {
        let rest: Vec<_> = items.iter().copied().filter(|item| item != first).collect();
        orderings(&rest).into_iter().map(|tail| [vec![*first], tail].concat()).collect::<Vec<_>>()
    };
    if items.is_empty() { vec![Vec::new()] } else { items.iter().flat_map(starting_with).collect() }
}

/// Sends four events through the webhook and its worker in each of their 24 orders, to a seller for each.
fn every_order_ends_in(events: fn(&Story) -> [Value; 4], status: &Value, application: &str, organizations: usize) {
    let provider = Provider::start();
    let world = provider.world(&[]);
    for order in orderings(&[0, 1, 2, 3]) {
        let client = provider.oidc(
            &world,
            &new_id(),
            json!({ "email": format!("{}@mail.example", new_id()), "email_verified": true }),
        );
        client.get("/me").ok();
        complete_profile(&client);
        let events = events(&Story::of(&client.post(ONBOARD, json!({})).created()));
        for &n in &order {
            send(&world, &events[n]);
            world.settle();
        }
        has(&client.get(STATUS).ok(), status.clone());
        let me = client.get("/me").ok();
        let found = (&me["application"]["status"], column(&me["memberships"], "role").len());
        assert_eq!(found, (&json!(application), organizations), "{order:?}");
    }
}

#[test]
fn every_order_of_an_approval_after_updates_ends_selling() {
    let events = |it: &Story| {
        [
            it.form_completed(),
            it.merchant(1, "UPDATE_REQUESTED", false),
            it.verification(2, 3, "SUCCEEDED"),
            it.merchant(3, "APPROVED", true),
        ]
    };
    let status = json!({ "is_merchant": true, "onboarding_state": "APPROVED", "verification_state": "SUCCEEDED" });
    every_order_ends_in(events, &status, "approved", 1);
}

#[test]
fn every_order_of_an_approval_and_a_termination_ends_suspended() {
    let events = |it: &Story| {
        [
            it.form_completed(),
            it.merchant(0, "PROVISIONING", false),
            it.merchant(1, "APPROVED", true),
            it.merchant(2, "APPROVED", false),
        ]
    };
    let status = json!({ "is_merchant": false, "onboarding_state": "TERMINATED", "approved_at": at(1) });
    every_order_ends_in(events, &status, "suspended", 1);
}
