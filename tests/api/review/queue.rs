use super::*;

fn ids(world: &World, query: &str) -> Vec<String> {
    column(&world.staff().get(&format!("/platform/signups?{query}")).ok(), "id").iter().map(text).collect()
}

#[test]
fn one_queue_holds_every_origin_and_tells_a_begun_draft_from_an_empty_one() {
    let world = World::start();
    let (empty, begun) = (Applicant::register(&world), Applicant::register(&world));
    begun.save("products", json!({ "website": "sh" })).ok();
    let submitted = Applicant::submitted(&world, &US_COMPANY);
    let signup = world.signup(json!({}));
    act(&world, &submitted, "risk", json!({ "risk_level": "high" })).ok();
    act(&world, &submitted, "assign", json!({})).ok();

    assert_eq!(ids(&world, "status=draft"), [&*empty.id]);
    assert_eq!(ids(&world, "status=in_onboarding"), [&*begun.id]);
    assert_eq!(ids(&world, "status=submitted"), [&*signup, &submitted.id]);
    assert_eq!(ids(&world, "origin=signup"), [&*signup]);
    assert_eq!(ids(&world, "origin=wizard&risk=high&assigned_to=me"), [&*submitted.id]);
    let page = world.staff().get("/platform/signups?origin=wizard").body;
    let counts = &page["meta"]["counts"];
    assert_eq!(
        json!([counts["draft"], counts["in_onboarding"], counts["submitted"], counts["approved"]]),
        json!([1, 1, 1, 0])
    );
    assert_eq!(column(&page["data"], "country"), [json!("US"), Value::Null, Value::Null]);
}

#[test]
fn search_follows_the_answers_and_never_finds_by_a_personal_id() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    applicant
        .save("business", json!({ "country": "VN", "legal_name": "Old Name", "registration_number": "0199999991" }))
        .ok();
    assert_eq!(ids(&world, "q=0199999991"), [&*applicant.id]);
    applicant
        .save(
            "business",
            json!({ "legal_name": "Phở Việt", "type": "household", "registration_number": "001099000001" }),
        )
        .ok();
    for query in ["viet", "Vie\u{323}\u{302}t", "pho viet", &applicant.email, &applicant.id] {
        assert_eq!(ids(&world, &format!("q={query}")), [&*applicant.id], "{query}");
    }
    for query in ["old", "0199999991", "001099000001", "0001"] {
        assert!(ids(&world, &format!("q={query}")).is_empty(), "{query}");
    }
}

#[test]
fn the_queue_says_how_long_each_case_has_waited() {
    let world = World::start();
    let (first, moved) = (world.signup(json!({})), world.signup(json!({})));
    world.advance(7200);
    world.signup(json!({}));
    world.step(&moved, "kyc_review").ok();

    let hours = |seconds: &Value| seconds.as_u64().unwrap() / 3600;
    let ages = column(&world.staff().get("/platform/signups").ok(), "seconds_in_status");
    assert_eq!(ages.iter().map(hours).collect::<Vec<_>>(), [0, 0, 2]);
    let stages = world.staff().get("/platform/stages").ok();
    let stage = |status: &str| stages.as_array().unwrap().iter().find(|stage| stage["status"] == status).unwrap();
    assert_eq!((&stage("submitted")["count"], &stage("submitted")["oldest"]["id"]), (&json!(2), &json!(first)));
    let screening = &stage("screening")["oldest"];
    assert_eq!((hours(&screening["seconds_waiting"]), hours(&screening["seconds_in_status"])), (2, 0));
    assert_eq!(stage("contract")["oldest"], Value::Null);
}
