use shared::auth::totp;

use super::*;
use crate::user::{enrol, invited_staff, with_platform_token};

const EMAIL: &str = "colleague@platform.example";

#[test]
fn new_staff_reach_the_console_only_after_confirming_an_authenticator() {
    let world = World::start();
    let client = invited_staff(&world, EMAIL, "platform_staff");
    me_has(&client, json!({ "role": "platform_staff", "totp_enabled": false, "next_route": "/team/security" }));
    client.post("/auth/platform-token", json!({ "code": "123456" })).refused(403, "TOTP_REQUIRED");
    client.post("/auth/totp/confirm", json!({ "code": "123456" })).refused(409, "INVALID_TRANSITION");

    let started = client.post("/auth/totp/start", json!({})).ok();
    let secret = text(&started["secret"]);
    let url = format!("otpauth://totp/Gangway:colleague%40platform%2Eexample?secret={secret}&issuer=Gangway");
    assert_eq!(started["otpauth_url"], url);
    let code = totp::code(&secret, chrono::Utc::now()).unwrap();
    client.post("/auth/platform-token", json!({ "code": code })).refused(403, "TOTP_REQUIRED");
    client.post("/auth/totp/confirm", json!({ "code": "not it" })).refused(403, "INVALID_CODE");

    let confirmed = client.post("/auth/totp/confirm", json!({ "code": code })).ok();
    with_platform_token(&client, &confirmed).get("/platform/signups").ok();
    me_has(&client, json!({ "totp_enabled": true, "recovery_codes_left": 10, "next_route": "/team/merchants" }));
    client.post("/auth/platform-token", json!({ "code": code })).refused(403, "INVALID_CODE");
    let kept = json!(world.table()).to_string() + &world.logs();
    assert!(!kept.contains(&secret) && !kept.contains(&text(&confirmed["recovery_codes"][0])));
}

#[test]
fn a_recovery_code_works_once_however_it_is_typed_and_new_ones_end_the_old() {
    let world = World::start();
    let client = invited_staff(&world, EMAIL, "platform_staff");
    let codes = enrol(&client)["recovery_codes"].clone();
    let present = |code: &str| client.post("/auth/platform-token", json!({ "code": code }));

    let replies = race(3, |_| present(&text(&codes[0]).to_uppercase().replace('-', " ")));
    assert_eq!((having(&replies, 200), having(&replies, 403)), (1, 2), "{replies:?}");
    me_has(&client, json!({ "recovery_codes_left": 9 }));

    let staff = with_platform_token(&client, &present(&text(&codes[1])).ok());
    let fresh = staff.post("/auth/totp/recovery-codes", json!({})).ok();
    present(&text(&codes[2])).refused(403, "INVALID_CODE");
    present(&text(&fresh["recovery_codes"][0])).ok();
}

#[test]
fn a_password_alone_cannot_replace_an_authenticator() {
    let world = World::start();
    let client = invited_staff(&world, EMAIL, "platform_staff");
    let staff = with_platform_token(&client, &enrol(&client));
    for step in ["start", "confirm", "recovery-codes"] {
        client.post(&format!("/auth/totp/{step}"), json!({ "code": "123456" })).refused(403, "PLATFORM_TOKEN_REQUIRED");
    }
    let replaced = enrol(&staff);
    staff.get("/platform/signups").refused(403, "PLATFORM_TOKEN_REQUIRED");
    with_platform_token(&client, &replaced).get("/platform/signups").ok();
}

#[test]
fn an_admins_reset_ends_the_sessions_and_the_recovery_codes() {
    let world = World::start();
    let client = invited_staff(&world, EMAIL, "platform_staff");
    let enrolled = enrol(&client);
    has(&act(&world, &id_of(&client), "reset-totp", json!({})).ok()["user"], json!({ "totp_enabled": false }));

    with_platform_token(&client, &enrolled).get("/platform/signups").refused(401, "UNAUTHENTICATED");
    let client = world.login(EMAIL, PASSWORD);
    me_has(&client, json!({ "next_route": "/team/security", "recovery_codes_left": 0 }));
    with_platform_token(&client, &enrolled).get("/platform/signups").refused(403, "PLATFORM_TOKEN_REQUIRED");
    with_platform_token(&client, &enrol(&client)).get("/platform/signups").ok();
}
