use super::*;
use crate::standing::LISTED_COMPANY;

#[test]
fn a_trial_shows_what_would_have_been_approved_that_staff_rejected_and_changes_nothing() {
    let world = World::with_list();
    let (good, _) = apply(&world, 1, &[]);
    world.review_until(&good.id, "approved");
    let listed = [("business", json!({ "dba": LISTED_COMPANY }))];
    let rejected = [apply(&world, 2, &[]), apply(&world, 3, &selling("vapes")), apply(&world, 4, &listed)];
    let [missed, caught, stopped] = rejected.map(|(applicant, _)| applicant.id);
    for id in [&missed, &caught, &stopped] {
        world.step(id, "reject").ok();
    }
    world.signup(json!({}));
    world.settle();

    let (admin, before) = (world.admin(), world.table());
    let rules = json!([
        rule("No vapes", "!products.description.contains('vape')", json!({ "approve": true })),
        rule("Broken", "products.description == 'vapes' && 1 / 0 > 0", json!({ "score": 1 })),
    ]);
    let path = format!("{POLICY}/trial");
    let trial = admin.post(&path, json!({ "rules": rules })).ok();
    assert_eq!((&trial["tried"], &trial["would_approve"]), (&json!(4), &json!(2)), "{trial}");
    assert_eq!(column(&trial["would_approve_rejected"], "id"), [json!(missed)]);
    let shown = &trial["would_approve_rejected"][0];
    assert_eq!((&shown["approved_by"], &shown["reason"]), (&json!("No vapes"), &json!("The registration has lapsed.")));
    let other =
        |id: &str| trial["others"].as_array().unwrap().iter().find(|it| it["id"] == id).unwrap()["obstacles"].clone();
    assert_eq!((other(&caught), other(&stopped)), (json!(["no_rule_approves", "rule_failed"]), json!(["hits"])));
    assert_eq!(column(&trial["rules"], "matched"), [3, 0]);
    assert_eq!((&trial["rules"][1]["failed"], &trial["rules"][1]["error"]), (&json!(1), &json!("it divides by zero")));

    assert_eq!(admin.post(&path, json!({ "rules": rules, "cases": 1 })).ok()["tried"], 2);
    assert_eq!(admin.post(&path, json!({ "rules": rules, "cases": 0 })).ok()["tried"], 0);
    admin.post(&path, json!({ "rules": [rule("Bad", "nothing", json!({ "score": 1 }))] })).invalid(&["rules.0.when"]);
    assert_eq!(world.table(), before);
}
