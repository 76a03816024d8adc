use super::*;
use crate::account::*;

const EMAIL: &str = "buyer@mail.example";

#[test]
fn three_steps_come_in_any_order_and_acknowledgements_only_after_them() {
    let world = World::with(&["--set", "TermsVersion=2026-04"]);
    let client = new_user(&world, EMAIL, json!({}));
    let fresh = json!({ "status": "incomplete", "next_step": "location", "completed_steps": [], "percentage": 0 });
    has(&client.get("/onboarding/status").ok(), fresh);

    let progress = save(&client, "avatar", json!({ "avatar_url": "Cdn.Example/me.png" })).ok();
    has(&progress, json!({ "next_step": "location", "completed_steps": ["avatar"], "percentage": 25 }));
    let early = save(&client, "acknowledgements", json!({ "accepted": true })).refused(409, "PROFILE_INCOMPLETE");
    assert_eq!(early["fields"], json!({ "location": ["required"], "display_name": ["required"] }));

    save(&client, "display_name", json!({ "display_name": "  D’Test " })).ok();
    save(&client, "location", json!({ "country": "ae" })).ok();
    save(&client, "acknowledgements", json!({ "accepted": false })).invalid(&["accepted"]);
    save(&client, "acknowledgements", json!({ "accepted": true, "terms_version": "2025" }))
        .refused(409, "TERMS_CHANGED");
    let done = save(&client, "acknowledgements", json!({ "accepted": true, "terms_version": "2026-04" })).ok();
    has(&done, json!({ "status": "completed", "next_step": null, "percentage": 100 }));
    assert_eq!(
        done["steps"]["acknowledgements"],
        json!({ "terms_version": "2026-04", "accepted_at": done["completed_at"] })
    );
    me_has(&client, json!({ "display_name": "D’Test", "avatar_url": "https://cdn.example/me.png" }));
}

#[test]
fn accepting_again_keeps_the_first_time_and_new_terms_are_recorded_beside_it() {
    let mut world = World::start();
    let client = new_user(&world, EMAIL, json!({}));
    complete_profile(&client);
    let first = client.get("/onboarding/status").ok();
    assert_eq!(save(&client, "acknowledgements", json!({ "accepted": true })).ok(), first);

    world.restart(&["--set", "TermsVersion=2"]);
    let second = save(&client, "acknowledgements", json!({ "accepted": true })).ok();
    assert_eq!(second["completed_at"], first["completed_at"]);
    let log = world.admin().get(&format!("/admin/users/{}", id_of(&client))).ok()["audit_log"].clone();
    assert!(column(&log, "data").ends_with(&[json!({ "terms_version": "1" }), json!({ "terms_version": "2" })]));
}

#[test]
fn each_step_refuses_what_it_cannot_use_and_saves_nothing_then() {
    let world = World::start();
    let client = new_user(&world, EMAIL, json!({}));
    save(&client, "location", json!({ "country": "Narnia" })).invalid(&["country"]);
    save(&client, "location", json!({ "country": "US" })).invalid(&["postal_code", "region"]);
    save(&client, "location", json!({ "country": "US", "region": "MA", "postal_code": "123" }))
        .invalid(&["postal_code"]);
    for name in [json!(null), json!("x".repeat(61)), json!("two\nlines")] {
        save(&client, "display_name", json!({ "display_name": name })).invalid(&["display_name"]);
    }
    for url in ["javascript:alert(1)", "http://cdn.example/me.png", "data:image/png;base64,AAAA"] {
        save(&client, "avatar", json!({ "avatar_url": url })).invalid(&["avatar_url"]);
    }
    save(&client, "avatar", json!({})).invalid(&["avatar_url"]);
    save(&client, "billing", json!({})).refused(404, "NOT_FOUND");
    assert_eq!(client.get("/onboarding/status").ok()["completed_steps"], json!([]));
}

#[test]
fn an_automatic_name_comes_from_the_persons_name_and_never_from_their_address() {
    let world = World::start();
    let auto =
        |client| text(&save(&client, "display_name", json!({ "mode": "auto" })).ok()["steps"]["display_name"]["value"]);
    assert_eq!(auto(new_user(&world, EMAIL, json!({ "name": "Testari van Đất" }))), "Testari Đ.");
    assert!(auto(new_user(&world, "private@mail.example", json!({}))).starts_with("Member "));
}

#[test]
fn steps_saved_at_the_same_moment_are_all_kept() {
    let world = World::start();
    let client = new_user(&world, EMAIL, json!({}));
    let body = json!({ "country": "SA", "postal_code": "١٢٣٤٥", "display_name": "Testari", "avatar_url": null });
    race(3, |n| save(&client, ["location", "display_name", "avatar"][n], body.clone()).ok());
    let progress = client.get("/onboarding/status").ok();
    assert_eq!(progress["next_step"], "acknowledgements");
    assert_eq!(progress["steps"]["location"]["postal_code"], "12345");
}
