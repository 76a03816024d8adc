use super::*;

fn case_with_hit(world: &World) -> (String, Value) {
    world.load_list("ofac", &[SDN, ALT]);
    let id = world.in_screening(json!({ "contact_name": "Teo Dravik" }));
    let hit = world.hits(&id)["hits"][0].clone();
    (id, hit)
}

#[test]
fn a_hit_shows_its_score_alias_reasons_and_list_version() {
    let world = World::start();
    let (id, hit) = case_with_hit(&world);
    assert_eq!(hit["list"], json!({ "name": "ofac", "version": world.lists()[0]["loaded"]["version"] }));
    assert_eq!(
        [&hit["role"], &hit["name"], &hit["matched_name"], &hit["entry"]["name"]],
        ["contact", "Teo Dravik", "DRAVIK, Theo", "VARNAK, Teodor"]
    );
    assert_eq!(hit["entry"]["birth_dates"], json!(["1961-05-03"]));
    assert!((0.8..1.0).contains(&hit["score"].as_f64().unwrap()), "{hit}");
    assert_eq!(
        hit["reasons"],
        json!([{ "code": "spelling", "detail": "Teo ≈ Theo" }, { "code": "word_order", "detail": "" }])
    );
    assert_eq!(world.alerts(), [id.as_str()]);
}

#[test]
fn an_open_hit_holds_the_case_until_it_is_cleared_with_a_reason() {
    let world = World::start();
    let (id, hit) = case_with_hit(&world);
    let before = world.table();
    world.step(&id, "screening").refused(409, "HITS_UNRESOLVED");
    world
        .staff()
        .post(&format!("/platform/signups/{id}/hits/{}/clear", text(&hit["id"])), json!({ "reason": " " }))
        .invalid(&["reason"]);
    decide(&world.staff(), &id, &json!({ "id": "unknown" }), "clear").refused(404, "NOT_FOUND");
    assert!(world.table() == before);

    assert_eq!(decide(&world.staff(), &id, &hit, "clear").ok()["status"], "clear");
    assert_eq!(world.events(&id, "hit_cleared")[0]["data"]["reason"], "Compared with the passport.");
    assert!(world.alerts().is_empty());
    world.review_until(&id, "approved");
}

#[test]
fn a_confirmed_hit_holds_the_case_even_when_its_list_is_removed() {
    let world = World::start();
    let (id, hit) = case_with_hit(&world);
    assert_eq!(decide(&world.staff(), &id, &hit, "confirm").ok()["hits"][0]["status"], "confirmed");
    assert!(world.alerts().is_empty());
    world.admin().delete("/platform/screening/lists/ofac").ok();
    world.settle();
    world.step(&id, "screening").refused(409, "HITS_UNRESOLVED");
    world.step(&id, "reject").ok();
    decide(&world.staff(), &id, &hit, "clear").refused(409, "TERMINAL_STATE");
}

#[test]
fn rejecting_a_case_takes_it_off_the_alerts() {
    let world = World::start();
    let (id, _) = case_with_hit(&world);
    world.step(&id, "reject").ok();
    assert!(world.alerts().is_empty());
}

#[test]
fn of_several_staff_who_clear_a_hit_at_once_one_does() {
    let world = World::start();
    let ((id, hit), staff) = (case_with_hit(&world), world.staff());
    let replies = race(4, |_| decide(&staff, &id, &hit, "clear"));
    assert_eq!((having(&replies, 200), having(&replies, 409)), (1, 3), "{replies:?}");
    assert_eq!(world.events(&id, "hit_cleared").len(), 1);
    assert!(world.alerts().is_empty());
}

#[test]
fn where_two_must_clear_a_hit_one_person_cannot_be_both() {
    let world = World::with(&["--set", "SecondPersonFor=clear_hit"]);
    let (id, hit) = case_with_hit(&world);
    assert_eq!(decide(&world.staff(), &id, &hit, "clear").ok()["hits"][0]["status"], "awaiting_second");
    decide(&world.staff(), &id, &hit, "clear").refused(403, "SECOND_PERSON_REQUIRED");
    world.step(&id, "screening").refused(409, "HITS_UNRESOLVED");
    assert_eq!(world.alerts(), [id.as_str()]);

    let cleared = decide(&world.admin(), &id, &hit, "clear").ok();
    assert_eq!(column(&cleared["hits"][0]["decided_by"], "id").len(), 2);
    world.step(&id, "screening").ok();
}

#[test]
fn a_case_with_more_hits_than_it_holds_never_reads_as_clear() {
    let world = World::start();
    let rows: String = (0..103).map(|id| format!("{id},Teodor Varnak\n")).collect();
    world.load_list("own", &[&format!("id,name\n{rows}")]);
    let id = world.in_screening(json!({ "contact_name": "Teodor Varnak" }));
    let found = world.hits(&id);
    assert_eq!((column(&found["hits"], "id").len(), &found["omitted_hits"]), (100, &json!(3)));
    let refusal = world.step(&id, "screening").refused(409, "HITS_UNRESOLVED");
    assert!(text(&refusal["message"]).contains("103"), "{refusal}");
}

#[test]
fn several_hits_of_one_party_are_decided_with_one_reason_or_none_is() {
    let world = World::start();
    let rows: String = (0..50).map(|id| format!("{id},Teodor Varnak\n")).collect();
    world.load_list("own", &[&format!("id,name\n{rows}x,Orvex Dental\n")]);
    let id = world.in_screening(json!({ "contact_name": "Teodor Varnak", "company_name": "Orvex Dental" }));
    let hits = world.hits(&id)["hits"].as_array().unwrap().clone();
    let ids =
        |role: &str| hits.iter().filter(|hit| hit["role"] == role).map(|hit| text(&hit["id"])).collect::<Vec<_>>();
    let (person, business, before) = (ids("contact"), ids("business"), world.table());
    let path = format!("/platform/signups/{id}/hits/{}/clear", person[0]);
    let clear = |also: &[String]| world.staff().post(&path, json!({ "reason": "Born in 1990.", "also": also }));
    clear(&[person[1].clone(), business[0].clone()]).invalid(&["also"]);
    clear(&[person[1].clone(), "unknown".into()]).refused(404, "NOT_FOUND");
    assert!(world.table() == before);

    let statuses = column(&clear(&person).ok()["hits"], "status");
    assert_eq!((statuses.iter().filter(|status| *status == "cleared").count(), statuses.len()), (50, 51));
    let events = world.events(&id, "hit_cleared");
    assert!(events.len() == 50 && events.iter().all(|event| event["data"]["reason"] == "Born in 1990."));
}
