use super::*;
use crate::operations::dynamodb;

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

#[test]
fn a_decision_outlives_new_fields_and_an_earlier_form_of_id_but_not_a_new_name() {
    let world = World::start();
    world.load_list("own", &["id,name,aliases\n1,Ivo Brasko,Teodor Varnack\n"]);
    let id = world.in_screening(json!({ "contact_name": "Teodor Varnak" }));
    let hit = world.hits(&id)["hits"][0].clone();
    decide(&world.staff(), &id, &hit, "clear").ok();
    // The first release hashed the whole entry into the id.
    let (key, earlier) =
        (json!({ "pk": { "S": format!("APPLICATION#{id}") }, "sk": { "S": "SCREENING" } }), "0".repeat(24));
    let item = dynamodb(&world, "operator", "GetItem", json!({ "Key": key })).body["Item"].to_string();
    let item: Value = serde_json::from_str(&item.replace(&text(&hit["id"]), &earlier)).unwrap();
    dynamodb(&world, "operator", "PutItem", json!({ "Item": item })).ok();

    let richer =
        "id,name,aliases,born,nationality,passport,remarks\n1,Ivo Brasko,Teodor Varnack;Teddy,1961,IQ,K0481726,New\n";
    world.load_list("own", &[richer]);
    let found = world.hits(&id);
    assert_eq!((&found["status"], column(&found["hits"], "id")), (&json!("clear"), vec![json!(earlier)]));

    for (changed, open) in
        [(richer.replace("Teddy", "Teodor Varnak"), 1), (richer.replace("Ivo", "Ivan"), 1), (richer.to_owned(), 0)]
    {
        world.load_list("own", &[&changed]);
        let statuses = column(&world.hits(&id)["hits"], "status");
        assert_eq!(statuses.iter().filter(|status| *status == "open").count(), open, "{changed}");
    }
}

#[test]
fn each_list_has_its_own_threshold_and_changing_it_screens_again() {
    let world = World::start();
    world.try_list("strict", &[LIST.as_bytes()], json!({ "threshold": 0.999 })).ok();
    let id = world.in_screening(json!({ "contact_name": "Teodor Varnack" }));
    assert_eq!(world.hits(&id)["status"], "clear");
    world.admin().put("/platform/screening/lists/strict", json!({ "threshold": 0.8 })).ok();
    assert_eq!(world.hits(&id)["status"], "hits");
}

#[test]
fn a_new_version_is_searched_by_its_changes_and_an_unchanged_list_not_at_all() {
    let mut world = World::start();
    world.load_list("ofac", &[SDN, ALT]);
    world.load_list("own", &[&format!("{LIST}2,Ilse Brandt,person,\n")]);
    let [renamed, added, other] = ["Ilse Dornach", "Nadim Farhoud", "Bea Quillfeather"]
        .map(|name| world.in_screening(json!({ "contact_name": name })));
    world.restart(&[]);
    let next = format!("{LIST}2,Ilse Dornach,person,\n3,Nadim Farhoud,person,\n");
    let calls = world.calls("screener", || drop(world.load_list("own", &[&next])));
    assert_eq!([&renamed, &added, &other].map(|id| world.hits(id)["status"].clone()), ["hits", "hits", "clear"]);
    // The new version's entries, and the marks of both versions.
    assert_eq!(calls.iter().filter(|call| call["operation"] == "GetObject").count(), 3, "{calls:?}");
}

#[test]
fn a_decision_on_an_entry_without_an_id_outlives_a_new_date_or_id_but_covers_no_namesake() {
    let world = World::start();
    world.load_list("own", &["name\nTeodor Varnak\n"]);
    let id = world.in_screening(json!({ "contact_name": "Teodor Varnak" }));
    decide(&world.staff(), &id, &world.hits(&id)["hits"][0], "clear").ok();
    for (list, statuses) in [
        ("name,born\nTeodor Varnak,1961\n", &["cleared"][..]),
        ("id,name,born\n7,Teodor Varnak,1961\n", &["cleared"]),
        ("name,born\nTeodor Varnak,\nTeodor Varnak,1975\n", &["cleared", "open"]),
    ] {
        world.load_list("own", &[list]);
        assert_eq!(column(&world.hits(&id)["hits"], "status"), statuses, "{list}");
    }
}
