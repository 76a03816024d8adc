use super::*;
use crate::wizard::{Applicant, US_COMPANY};

fn codes(hit: &Value) -> Vec<Value> {
    column(&hit["reasons"], "code")
}

#[test]
fn an_equal_passport_is_a_hit_whatever_the_name_and_stays_sealed() {
    let world = World::start();
    let list = "id,name,kind,nationality,passport,remarks\n1,Teodor Varnak,person,Emirati,ZQ 765-4321; K0481726,Holds ZQ 765-4321\n";
    world.load_list("own", &[list]);
    let applicant = Applicant::register(&world);
    applicant.fill(&US_COMPANY);
    applicant.resubmit();
    let found = world.hits(&applicant.id);
    let hit = &found["hits"][0];
    assert_eq!(
        (column(&found["hits"], "role"), codes(hit)),
        (vec![json!("owner")], vec![json!("same_identifier"), json!("same_country")])
    );
    assert_eq!([&hit["country"], &hit["entry"]["nationalities"][0], &hit["numbers"][0]], ["AE", "AE", "••••4321"]);
    assert_eq!(column(&hit["entry"]["identifiers"], "number"), ["••••4321", "K0481726"]);
    assert_eq!(column(&hit["entry"]["identifiers"], "is_equal"), [true, false]);
    assert!(!format!("{found}{:?}{}", world.table(), world.logs()).contains("765-4321"));
}

#[test]
fn an_equal_registration_number_is_a_hit_at_any_threshold() {
    let world = World::start();
    let list = b"name,kind,CR No.\nOrvex Holding,company,1010-481726\n";
    world.try_list("own", &[list], json!({ "threshold": 1 })).ok();
    let [listed, other] = ["1010481726", "1010481727"].map(|number| world.signup(json!({ "cr_number": number })));
    assert_eq!(codes(&world.hits(&listed)["hits"][0]), ["same_identifier"]);
    assert_eq!(world.hits(&other)["status"], "clear");
}

#[test]
fn a_cleared_hit_is_raised_again_when_its_entry_gains_the_partys_number() {
    let world = World::start();
    world.load_list("own", &["id,name\n1,Orvex Dental\n"]);
    let id = world.in_screening(json!({ "company_name": "Orvex Dental", "cr_number": "1010481726" }));
    decide(&world.staff(), &id, &world.hits(&id)["hits"][0], "clear").ok();
    world.load_list("own", &["id,name,registration_number\n1,Orvex Dental,1010481726\n"]);
    assert_eq!(column(&world.hits(&id)["hits"], "status"), ["cleared", "open"]);
}
