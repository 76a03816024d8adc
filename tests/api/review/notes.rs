use super::*;

#[test]
fn notes_keep_their_author_time_and_step_and_are_paged_newest_first() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let first =
        act(&world, &applicant, "notes", json!({ "text": "Called them.\nNo answer.", "step": "bank" })).created();
    assert_eq!((&first["step"], &first["author"]["id"]), (&json!("bank"), &world.staff().get("/me").ok()["id"]));
    assert!(first["created_at"].is_string());
    act(&world, &applicant, "notes", json!({ "text": " ", "step": "other" })).invalid(&["step", "text"]);
    let replies = race(11, |n| act(&world, &applicant, "notes", json!({ "text": format!("Note {n}") })));
    assert_eq!(having(&replies, 201), 11);

    let case = world.case(&applicant.id);
    assert_eq!((case["notes"].as_array().unwrap().len(), &case["note_count"]), (10, &json!(12)));
    let last_page = world.staff().get(&applicant.case("/notes?per_page=11&page=2"));
    assert_eq!((last_page.ok(), &last_page.body["meta"]["total"]), (json!([first]), &json!(12)));
}

#[test]
fn a_score_set_by_hand_stands_above_the_screening_step_s() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    world.review_until(&applicant.id, "final_review");
    let rate = |body| {
        let case = act(&world, &applicant, "risk", body).ok();
        json!([case["risk_level"], case["risk_score"]])
    };
    assert_eq!(rate(json!({ "risk_level": "medium" })), json!(["medium", 12]));
    assert_eq!(rate(json!({ "risk_score": 55 })), json!(["medium", 55]));
    assert_eq!(rate(json!({ "risk_score": null })), json!(["medium", 12]));
    act(&world, &applicant, "risk", json!({ "risk_level": "dire", "risk_score": 101 }))
        .invalid(&["risk_level", "risk_score"]);
}
