use shared::auth::totp;

use super::*;
use crate::account::{has, id_of, new_user};

#[test]
fn a_sole_admin_who_lost_their_authenticator_enrols_another_and_the_trail_says_who_let_them() {
    let world = World::start();
    let (before, email) = (world.admin(), text(&world.credentials["admin"]["email"]));
    let id = id_of(&before);
    world.login_as("admin").post("/auth/totp/start", json!({})).refused(403, "PLATFORM_TOKEN_REQUIRED");

    let reset = ["reset-authenticator", &email.to_uppercase(), "--reason", "Lost phone", "--by", "Testari"];
    let output = operate(&world, &reset);
    assert!(output.status.success(), "{}", printed(&output));
    before.get("/admin/users").refused(401, "UNAUTHENTICATED");
    let client = world.login_as("admin");
    let old_pass = client.with("x-platform-token", before.header("x-platform-token"));
    old_pass.get("/admin/users").refused(403, "PLATFORM_TOKEN_REQUIRED");
    assert_eq!(client.get("/me").ok()["next_route"], "/team/security");

    let secret = text(&client.post("/auth/totp/start", json!({})).ok()["secret"]);
    let code = totp::code(&secret, chrono::Utc::now()).unwrap();
    let pass = text(&client.post("/auth/totp/confirm", json!({ "code": code })).ok()["platform_token"]);
    let user = client.with("x-platform-token", &format!("Bearer {pass}")).get(&format!("/admin/users/{id}")).ok();
    let event = user["audit_log"].as_array().unwrap().iter().find(|event| event["action"] == "totp_reset").unwrap();
    has(event, json!({ "actor": null, "actor_name": "operator", "data": { "reason": "Lost phone", "by": "Testari" } }));
    assert!(operate(&world, &["check"]).status.success());
}

#[test]
fn a_reset_needs_a_member_of_staff_and_a_reason() {
    let world = World::start();
    new_user(&world, "buyer@mail.example", json!({}));
    let (before, admin) = (world.table(), text(&world.credentials["admin"]["email"]));
    for (email, reason, cause) in [
        ("nobody@mail.example", "Lost phone", "No member of staff"),
        ("buyer@mail.example", "Lost phone", "No member of staff"),
        ("admin", "Lost phone", "email"),
        (&admin, " ", "reason"),
    ] {
        let output = operate(&world, &["reset-authenticator", email, "--reason", reason]);
        assert!(!output.status.success() && printed(&output).contains(cause), "{}", printed(&output));
    }
    assert!(world.table() == before);
}
