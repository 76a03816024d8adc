use std::collections::BTreeSet;

use super::*;
use crate::{
    host::seller::{SCOPES, Seller},
    operations::dynamodb,
    standing::cases::apply_for,
};

fn reminders(world: &World, applicant: &Applicant) -> Vec<Mail> {
    world.mail_to(&applicant.email).into_iter().filter(|mail| mail.text.contains("/reminders/")).collect()
}

fn back(world: &World, applicant: &Applicant) -> Client {
    world.login(&applicant.email, PASSWORD)
}

#[test]
fn an_idle_draft_is_reminded_once_and_erased_a_set_time_later_unless_it_is_taken_up() {
    let world = World::start();
    let [idle, busy, held] = [(); 3].map(|()| Applicant::register(&world));
    let (unproved, sent) =
        (Applicant::unverified(&world, "stranger@shop.example"), Applicant::submitted(&world, &US_COMPANY));
    idle.fill(&MARKED);
    world.legal_hold(&held.id, true).ok();
    let everyone = [&idle, &busy, &held, &unproved, &sent];
    let reminded = || everyone.map(|applicant| reminders(&world, applicant).len());
    let erased = || everyone.map(|applicant| world.case(&applicant.id)["status"] == "erased");

    world.let_pass(29 * DAY);
    assert_eq!(reminded(), [0; 5]);
    // However late the reminder is, the whole time to act follows it.
    world.let_pass(100 * DAY);
    world.let_pass(DAY);
    assert_eq!((reminded(), erased()), ([1, 1, 0, 0, 0], [false; 5]));
    let mail = reminders(&world, &idle).remove(0);
    let erase_on = text(&world.retention(&idle.id)["due_at"])[..10].to_owned();
    assert!(mail.text.contains(&erase_on) && mail.text.contains("/onboarding"), "{mail:?}");

    let client = back(&world, &busy);
    client.patch("/application/steps/business", json!({ "country": "US" })).ok();
    let choose = |token: &str| world.anonymous().put("/me/reminders", json!({ "enabled": false, "token": token }));
    let token = reminders(&world, &busy)[0].token_after("/reminders/");
    choose(&format!("{}{}", &token[..32], &mail.token_after("/reminders/")[32..])).refused(404, "NOT_FOUND");
    assert_eq!(client.get("/me/reminders").ok()["enabled"], true);
    choose(&token).ok();
    assert_eq!(client.get("/me/reminders").ok()["enabled"], false);

    world.let_pass(28 * DAY);
    assert_eq!(erased(), [false; 5]);
    world.let_pass(3 * DAY);
    assert_eq!((reminded(), erased()), ([1, 1, 0, 0, 0], [true, false, false, true, false]));
    world.assert_no_trace_of(&MARKS);
    assert_eq!(back(&world, &idle).get("/me").ok()["next_route"], "/onboarding");
    assert_eq!(back(&world, &busy).put("/me/reminders", json!({ "enabled": true })).ok()["enabled"], true);

    world.legal_hold(&held.id, false).ok();
    world.let_pass(31 * DAY);
    assert_eq!((reminded(), erased()), ([1, 1, 1, 0, 0], [true, true, false, true, false]));
    assert_table_sound(&world);
}

#[test]
fn an_organization_outlives_its_idle_draft_and_a_setting_of_zero_leaves_drafts_alone() {
    let mut world = World::with(&["--set", "DraftReminderDays=0"]);
    let owner = crate::account::new_user(&world, "maker@shop.example", json!({}));
    let business = crate::organization::Business::of(&owner, "maker", json!({ "country": "US" }));
    let draft = apply_for(&business);
    world.let_pass(YEAR);
    world.let_pass(YEAR);
    assert!(world.items("retention").is_empty());

    world.restart(&["--set", "DraftReminderDays=5", "--set", "DraftErasureDays=1"]);
    world.let_pass(3 * YEAR);
    assert_eq!(world.mail_to("maker@shop.example").iter().filter(|mail| mail.text.contains("/reminders/")).count(), 1);
    world.let_pass(DAY);
    assert_eq!(world.case(&draft.id)["status"], "erased");
    let owner = world.login("maker@shop.example", PASSWORD);
    has(&owner.get(&business.path).ok(), json!({ "slug": "maker", "status": "active", "application_id": null }));
    owner.post("/application", json!({ "organization_id": business.id })).created();
    assert_table_sound(&world);
}

#[test]
fn a_draft_that_the_host_began_is_reminded_and_erased_with_its_links_and_its_external_id() {
    let world = World::start();
    let host = crate::host::key(&world, SCOPES);
    let seller = Seller::start_as(&host, "quenby-7", "ysolde@shop.example");
    let visit = seller.visit(&world, &host);
    visit.fill(&MARKED);
    host.post(&format!("{}/links", seller.path), json!({ "return_url": "https://host.example/quenby" }));
    world.let_pass(31 * DAY);
    let mail = reminders(&world, &visit).remove(0);
    assert!(!mail.text.contains("/onboarding"), "{mail:?}");

    world.let_pass(31 * DAY);
    world.assert_no_trace_of(&MARKS);
    has(&host.get(&seller.path).ok(), json!({ "status": "erased", "external_id": null }));
    assert!(column(&host.get("/host/applications").ok(), "status").contains(&json!("erased")));
    assert_eq!(host.post(&format!("{}/links", seller.path), json!({})).status, 409);
    assert_ne!(Seller::start(&host, "quenby-7").id, seller.id);
    assert_table_sound(&world);
}

/// Puts the table back as a release without clocks left it, long ago.
fn as_stored_before_clocks(world: &World) {
    for mut item in dynamodb(world, "operator", "Scan", json!({})).body["Items"].as_array().unwrap().clone() {
        let kind = text(&item["kind"]["S"]);
        if kind == "timer" {
            dynamodb(world, "operator", "DeleteItem", json!({ "Key": { "pk": item["pk"], "sk": item["sk"] } }))
                .expect(200);
        } else if item["gsi3pk"]["S"].as_str().is_some_and(|list| list.starts_with("ABOUT#")) {
            item.as_object_mut().unwrap().retain(|name, _| !name.starts_with("gsi3"));
            dynamodb(world, "operator", "PutItem", json!({ "Item": item })).expect(200);
        } else if kind == "application" {
            let mut data: Value = serde_json::from_str(&text(&item["data"]["S"])).unwrap();
            data.as_object_mut().unwrap().remove("idle_since");
            item["data"] = json!({ "S": data.to_string() });
            dynamodb(world, "operator", "PutItem", json!({ "Item": item })).expect(200);
        }
    }
}

#[test]
fn an_upgrade_starts_the_clocks_spreads_the_reminders_and_lets_erasure_find_what_was_stored() {
    let mut world = World::start();
    for n in 0..8 {
        crate::account::register(&world, &format!("draft{n}@shop.example"), json!({ "requested_role": "merchant" }))
            .expect(202);
    }
    let rejected = world.signup(json!({ "contact_email": "quenby@acme.example" }));
    world.step(&rejected, "reject").ok();
    world.settle();
    as_stored_before_clocks(&world);
    assert_table_sound(&world);
    world.restart(&[]);

    let drafts: Vec<Value> = world.items("application").into_iter().filter(|case| case["status"] == "draft").collect();
    let days: BTreeSet<String> = drafts.iter().map(|draft| text(&draft["idle_since"])[..10].to_owned()).collect();
    assert!(
        drafts.iter().all(|draft| text(&draft["idle_since"]) > text(&draft["created_at"])) && days.len() > 2,
        "{days:?}"
    );
    let kept = world.retention(&rejected);
    assert!(text(&kept["due_at"]) > text(&kept["kept_until"]), "{kept}");
    let reminded = || world.items("retention").iter().filter(|it| !it["reminder"].is_null()).count();
    world.let_pass(29 * DAY);
    assert_eq!(reminded(), 0);
    world.let_pass(23 * DAY);
    assert_eq!(reminded(), 8);

    world.advance(10 * YEAR);
    world.erase(&rejected).ok();
    world.assert_no_trace_of(&MARKS);
    assert!(world.items("sighting").is_empty());
}

#[test]
fn a_timer_whose_work_fails_is_put_off_and_holds_up_no_other() {
    let world = World::start();
    for n in 0..2 {
        crate::account::register(&world, &format!("draft{n}@shop.example"), json!({ "requested_role": "merchant" }))
            .expect(202);
    }
    let broken = text(&world.items("application")[0]["id"]);
    let key = json!({ "pk": { "S": format!("APPLICATION#{broken}") }, "sk": { "S": "APPLICATION" } });
    dynamodb(&world, "operator", "DeleteItem", json!({ "Key": key })).expect(200);
    assert_eq!(world.run_schedule("timers")["fired"], 0);

    world.advance(31 * DAY);
    assert_eq!(world.local().post("/schedules/timers", json!({})).status, 500);
    let failures = || column(&json!(world.items("timer")), "failures");
    assert_eq!((failures(), world.items("retention").len()), (vec![json!(1), json!(0)], 1));
    assert_eq!(world.run_schedule("timers")["fired"], 0);
}
