use super::*;

const LIST: &str = "id,name,kind,birth_date\n1,Teodor Varnak,person,1961-05-03\n";

#[test]
fn a_cleared_hit_stays_cleared_until_its_entry_changes() {
    let world = World::start();
    world.load_list("own", &[LIST]);
    let id = world.in_screening(json!({ "contact_name": "Teodor Varnak" }));
    decide(&world.staff(), &id, &world.hits(&id)["hits"][0], "clear").ok();

    let version = world.load_list("own", &[&format!("{LIST}2,Ilse Dornach,person,\n")]);
    let found = world.hits(&id);
    assert_eq!((&found["status"], &found["lists"][0]["version"]), (&json!("clear"), &version));
    assert_eq!(world.events(&id, "hits_raised").len(), 1);

    world.load_list("own", &[&format!("{}2,Ilse Dornach,person,\n", LIST.replace("1961", "1975"))]);
    let found = world.hits(&id);
    assert_eq!(column(&found["hits"], "status"), ["cleared", "open"]);
    assert_eq!(column(&found["hits"], "is_current"), [false, true]);
}

#[test]
fn a_new_list_raises_an_alert_for_a_live_merchant_with_a_new_hit_and_for_no_other() {
    let world = World::start();
    world.load_list("own", &[LIST]);
    let cleared = world.in_screening(json!({ "contact_name": "Teodor Varnak" }));
    decide(&world.staff(), &cleared, &world.hits(&cleared)["hits"][0], "clear").ok();
    let [live, rejected] = [(); 2].map(|()| world.in_screening(json!({ "company_name": "Orvex Dental" })));
    world.step(&rejected, "reject").ok();
    for id in [&cleared, &live] {
        world.review_until(id, "approved");
        world.provision(id).created();
    }

    world.load_list("own", &[&format!("{LIST}2,Orvex Dental LLC,company,\n")]);
    assert_eq!(world.alerts(), [live.as_str()]);
    assert_eq!(world.case(&live)["status"], "approved");

    let staff = world.staff();
    staff.post(&format!("/platform/signups/{live}/suspend"), json!({ "reason": "Under review." })).ok();
    world.step(&live, "reinstate").refused(409, "HITS_UNRESOLVED");
    decide(&staff, &live, &world.hits(&live)["hits"][0], "clear").ok();
    world.step(&live, "reinstate").ok();
}

#[test]
fn a_hit_that_arrives_after_the_screening_step_stops_the_approval_until_it_lapses() {
    let world = World::start();
    let id = world.signup(json!({ "contact_name": "Teodor Varnak" }));
    world.review_until(&id, "mdr_assign");
    world.load_list("own", &[LIST]);
    world.step(&id, "mdr_assign").refused(409, "HITS_UNRESOLVED");

    world.load_list("own", &[&LIST.replace("Teodor Varnak", "Ilse Dornach")]);
    assert_eq!(column(&world.hits(&id)["hits"], "status"), ["lapsed"]);
    assert!(world.alerts().is_empty());
    world.step(&id, "mdr_assign").ok();
}

#[test]
fn a_new_list_reaches_every_case_over_several_pages() {
    const CASES: usize = 120;
    let world = World::start();
    race(4, |_| (0..CASES / 4).for_each(|_| drop(world.signup(json!({ "contact_name": "Teodor Varnak" })))));
    world.load_list("own", &[LIST]);
    assert_eq!(world.staff().get("/platform/alerts?kind=hits").body["meta"]["total"], CASES);
}
