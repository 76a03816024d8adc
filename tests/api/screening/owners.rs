use super::*;
use crate::wizard::{Applicant, US_COMPANY};

/// A submitted US company whose second owner is this person.
fn owned_by(world: &World, name: &str, birth_date: &str) -> Applicant {
    let applicant = Applicant::register(world);
    applicant.fill(&US_COMPANY);
    applicant.save("owners", json!({ "people": { "b": { "full_name": name, "birth_date": birth_date } } })).ok();
    applicant.resubmit();
    applicant
}

fn send_back(world: &World, applicant: &Applicant, field: &str) {
    let items = json!({ "items": [{ "field": field, "reason": "Please check this." }] });
    world.settle();
    world.staff().post(&applicant.case("/request_info"), items).ok();
}

#[test]
fn owners_are_screened_with_their_birth_dates() {
    let world = World::start();
    world.load_list("own", &["name,kind,birth_date\nJohn Smith,person,1961-05-03\nAcme Bikes,company,\n"]);
    let found = world.hits(&owned_by(&world, "John Smith", "1961-05-03").id);
    assert_eq!(column(&found["hits"], "name"), ["Acme Bikes", "John Smith"]);
    assert_eq!(found["hits"][1]["reasons"][1], json!({ "code": "birth_date_same", "detail": "1961-05-03" }));
    let namesake = world.hits(&owned_by(&world, "John Smith", "1988-10-21").id);
    assert_eq!(column(&namesake["hits"], "role"), ["business"]);
}

#[test]
fn a_cleared_hit_stays_cleared_until_that_person_changes() {
    let world = World::start();
    world.load_list("ofac", &[SDN, ALT]);
    let applicant = owned_by(&world, "Teodor Varnak", "1985-06-30");
    decide(&world.staff(), &applicant.id, &world.hits(&applicant.id)["hits"][0], "clear").ok();

    send_back(&world, &applicant, "owners.people.a.birth_date");
    applicant.save("owners", json!({ "people": { "a": { "birth_date": "1990-01-02" } } })).ok();
    applicant.resubmit();
    assert_eq!(world.hits(&applicant.id)["status"], "clear");

    send_back(&world, &applicant, "owners.people.b.birth_date");
    applicant.save("owners", json!({ "people": { "b": { "birth_date": "1961-05-03" } } })).ok();
    applicant.resubmit();
    assert_eq!(column(&world.hits(&applicant.id)["hits"], "status"), ["cleared", "open"]);
}

#[test]
fn an_open_hit_outlives_a_change_of_name_and_the_applicant_is_never_shown_it() {
    let world = World::start();
    world.load_list("ofac", &[SDN, ALT]);
    let applicant = owned_by(&world, "Theo Dravik", "1961-05-03");
    send_back(&world, &applicant, "owners.people.b.full_name");
    applicant.save("owners", json!({ "people": { "b": { "full_name": "Ilse Dornach" } } })).ok();
    applicant.resubmit();
    let found = world.hits(&applicant.id);
    assert_eq!((&found["status"], &found["hits"][0]["is_current"]), (&json!("hits"), &json!(false)));
    assert!(!applicant.read().to_string().contains("VARNAK"));

    send_back(&world, &applicant, "business.dba");
    world.step(&applicant.id, "reject").ok();
    assert!(world.alerts().is_empty());
}

#[test]
fn a_hit_stops_a_wizard_approval_before_anything_is_provisioned() {
    let world = World::start();
    let applicant = owned_by(&world, "Teodor Varnak", "1961-05-03");
    world.review_until(&applicant.id, "final_review");
    world.load_list("ofac", &[SDN, ALT]);
    world.step(&applicant.id, "approve").refused(409, "HITS_UNRESOLVED");
    assert!(world.items("organization").is_empty());
}

#[test]
fn an_open_hit_outlives_a_change_of_the_number_that_raised_it() {
    let world = World::start();
    let list = "id,name,tax_id\n1,Orvex Holding,12-3456789\n";
    world.load_list("own", &[list]);
    let applicant = owned_by(&world, "Ilse Dornach", "1961-05-03");
    assert_eq!(column(&world.hits(&applicant.id)["hits"], "role"), ["business"]);
    send_back(&world, &applicant, "business.registration_number");
    applicant.save("business", json!({ "registration_number": "13-3456789" })).ok();
    applicant.resubmit();
    assert_eq!(column(&world.hits(&applicant.id)["hits"], "is_current"), [false]);
    world.load_list("own", &[&format!("{list}2,Teodor Varnak,\n")]);
    assert_eq!(column(&world.hits(&applicant.id)["hits"], "status"), ["open"]);
}
