use super::*;
use crate::account::*;

const EMAIL: &str = "colleague@platform.example";

#[test]
fn a_staff_invite_goes_only_to_the_mailbox_and_can_be_replaced_or_withdrawn() {
    let world = World::start();
    let invite = |role: &str| world.admin().post("/admin/invites", json!({ "email": EMAIL, "role": role }));
    invite("merchant").invalid(&["role"]);
    let first = invite("platform_admin").created();
    let first_link = world.mailed_token(EMAIL, "/invite/");
    assert!(!first.to_string().contains(&first_link));

    let second = invite("platform_staff").created();
    assert_eq!(world.admin().get("/admin/invites").ok(), json!([second]));
    accept(&world, &first_link).refused(404, "NOT_FOUND");
    world.admin().delete(&format!("/admin/invites/{}", text(&second["id"]))).ok();
    accept(&world, &world.mailed_token(EMAIL, "/invite/")).refused(404, "NOT_FOUND");

    invited_staff(&world, EMAIL, "platform_staff");
    assert_eq!(world.admin().get("/admin/invites").ok(), json!([]));
    invite("platform_admin").refused(409, "ALREADY_STAFF");
}

#[test]
fn a_businesss_invite_cannot_be_withdrawn_as_a_staff_invite() {
    let world = World::start();
    world.provision(&world.approved(json!({}))).created();
    let id = text(&world.items("invite")[0]["id"]);
    world.admin().delete(&format!("/admin/invites/{id}")).refused(404, "NOT_FOUND");
}

#[test]
fn an_admin_who_loses_the_role_loses_their_open_invites() {
    let world = World::start();
    let second = invited_staff(&world, "second@platform.example", "platform_admin");
    let second = with_platform_token(&second, &enrol(&second));
    second.post("/admin/invites", json!({ "email": EMAIL, "role": "platform_admin" })).created();
    world.admin().post("/admin/invites", json!({ "email": "third@platform.example" })).created();
    act(&world, &id_of(&second), "suspend", json!({ "reason": "Has left." })).ok();
    accept(&world, &world.mailed_token(EMAIL, "/invite/")).refused(404, "NOT_FOUND");
    assert_eq!(column(&world.admin().get("/admin/invites").ok(), "email"), ["third@platform.example"]);
}

#[test]
fn an_old_invite_does_not_demote_someone_who_has_since_become_an_admin() {
    let world = World::start();
    let client = new_user(&world, EMAIL, json!({}));
    world.admin().post("/admin/invites", json!({ "email": EMAIL })).created();
    act(&world, &id_of(&client), "role", json!({ "role": "platform_admin" })).ok();
    client.post(&format!("/invites/{}/accept", world.mailed_token(EMAIL, "/invite/")), json!({})).ok();
    me_has(&client, json!({ "role": "platform_admin" }));
}

#[test]
fn the_first_admins_invite_makes_an_admin_of_a_system_without_staff() {
    let world = World::with(&["--no-staff", "--set", &format!("FirstAdminEmail={EMAIL}")]);
    accept(&world, &world.mailed_token(EMAIL, "/invite/")).ok();
    me_has(&world.login(EMAIL, PASSWORD), json!({ "role": "platform_admin" }));
}

#[test]
fn correcting_the_first_admins_address_ends_the_earlier_link() {
    let mut world = World::with(&["--no-staff", "--set", "FirstAdminEmail=typo@platform.example"]);
    let mistyped = world.mailed_token("typo@platform.example", "/invite/");
    world.restart(&["--set", &format!("FirstAdminEmail={EMAIL}")]);
    accept(&world, &mistyped).refused(404, "NOT_FOUND");
    accept(&world, &world.mailed_token(EMAIL, "/invite/")).ok();
    me_has(&world.login(EMAIL, PASSWORD), json!({ "role": "platform_admin" }));
}

#[test]
fn deploying_again_keeps_the_first_admins_link() {
    let mut world = World::with(&["--no-staff", "--set", &format!("FirstAdminEmail={EMAIL}")]);
    let token = world.mailed_token(EMAIL, "/invite/");
    world.restart(&[]);
    assert_eq!(world.mail().len(), 1);
    accept(&world, &token).ok();
}

#[test]
fn nobody_is_invited_by_the_parameter_once_there_is_an_admin() {
    let mut world = World::with(&["--no-staff", "--set", &format!("FirstAdminEmail={EMAIL}")]);
    accept(&world, &world.mailed_token(EMAIL, "/invite/")).ok();
    world.restart(&["--set", "FirstAdminEmail=late@platform.example"]);
    assert!(world.mail_to("late@platform.example").is_empty());
    world.restart(&[]);
    assert_eq!(world.logs().matches(r#""status":"SUCCESS""#).count(), 3);
}
