//! Mending a mistyped address, and moving to a new one.

use super::*;

const OLD: &str = "shop@mial.example";
const NEW: &str = "shop@mail.example";

fn change(client: &Client, email: &str) -> Reply {
    client.post("/auth/change-email", json!({ "email": email, "password": PASSWORD }))
}

fn correct(staff: &Client, id: &str, email: &str) -> Reply {
    staff.post(&format!("/platform/signups/{id}/contact"), json!({ "contact_email": email, "reason": "By phone." }))
}

#[test]
fn a_mistyped_address_is_replaced_once_the_right_one_is_proved_and_the_draft_follows() {
    let world = World::start();
    register(&world, OLD, json!({ "requested_role": "merchant" })).expect(202);
    let (client, old_link) = (world.login(OLD, PASSWORD), world.mailed_token(OLD, "/verify-email/"));
    client.post("/auth/change-email", json!({ "email": NEW, "password": "not the one" })).invalid(&["password"]);
    change(&client, " Shop@Mail.example ").expect(202);
    let me = me_has(&client, json!({ "email": OLD, "pending_email": NEW, "email_verified": false }));
    try_login(&world, NEW, PASSWORD).refused(401, "INVALID_CREDENTIALS");

    client.post("/auth/verify-email/resend", json!({})).expect(202);
    assert_eq!(world.mail_to(NEW).len(), 2);
    verify(&world, NEW).ok();
    me_has(&world.login(NEW, PASSWORD), json!({ "id": me["id"], "pending_email": null, "next_route": "/onboarding" }));
    assert_eq!(world.case(&text(&me["application"]["id"]))["contact_email"], NEW);
    try_login(&world, OLD, PASSWORD).refused(401, "INVALID_CREDENTIALS");
    world.anonymous().post("/auth/verify-email", json!({ "token": old_link })).refused(410, "LINK_INVALID");
    assert_eq!(world.mail_to(OLD).len(), 1, "an unproved address may be a stranger's, and is told nothing");
}

#[test]
fn a_proved_address_is_told_and_can_call_the_change_off_and_nobody_elses_is_taken() {
    let world = World::start();
    let (client, taken) = (new_user(&world, OLD, json!({})), "taken@mail.example");
    let holder = id_of(&new_user(&world, taken, json!({})));
    let mailed = world.mail_to(taken).len();
    change(&client, taken).expect(202);
    assert!(!world.mail_to(taken)[mailed].text.contains("/verify-email/"));
    assert_eq!(id_of(&world.login(taken, PASSWORD)), holder);

    change(&client, NEW).expect(202);
    assert!(world.mail_to(OLD).last().unwrap().text.contains(NEW));
    let client = prove_mailbox(&world, OLD);
    verify(&world, NEW).refused(410, "LINK_INVALID");

    // A stranger who registers the address meanwhile neither gets it nor blocks it.
    change(&client, NEW).expect(202);
    let token = world.mailed_token(NEW, "/verify-email/");
    register(&world, NEW, json!({ "password": "a stranger's passphrase" })).expect(202);
    world.anonymous().post("/auth/verify-email", json!({ "token": token })).invalid(&["password"]);
    world.anonymous().post("/auth/verify-email", json!({ "token": token, "password": PASSWORD })).ok();
    me_has(&client, json!({ "email": NEW, "email_verified": true }));
    assert_eq!(world.mail_to(OLD).last().unwrap().subject, "Your email address was changed");
    try_login(&world, NEW, "a stranger's passphrase").refused(401, "INVALID_CREDENTIALS");

    act(&world, &holder, "role", json!({ "role": "platform_staff" })).ok();
    change(&world.login(taken, PASSWORD), "elsewhere@mail.example").refused(403, "FORBIDDEN");
    change(&world.owner(json!({})).client, "elsewhere@mail.example").refused(409, "EMAIL_NOT_VERIFIED");
}

#[test]
fn a_rejection_follows_the_account_to_its_new_address() {
    let world = World::start();
    world.step(&world.signup(json!({ "contact_email": OLD })), "reject").ok();
    change(&new_user(&world, OLD, json!({})), NEW).expect(202);
    verify(&world, NEW).ok();
    let again = world.signup(json!({ "contact_email": NEW, "cr_number": "7009876543", "vat_number": null }));
    world.settle();
    let case = world.case(&again);
    let repeat = case["checks"].as_array().unwrap().iter().find(|check| check["code"] == "repeat").unwrap();
    has(repeat, json!({ "result": "fail", "reason": "Its account was turned down under an earlier email address." }));
}

#[test]
fn staff_correct_a_signups_address_until_someone_has_proved_it() {
    let world = World::start();
    let (staff, id) = (world.staff(), world.signup(json!({ "contact_email": OLD })));
    let disown = json!({ "token": world.mailed_token(OLD, "/signup/disown/") });
    world.signup(json!({ "contact_email": "another@mail.example" }));
    correct(&staff, &id, "another@mail.example").refused(409, "SIGNUP_DUPLICATE");
    correct(&staff, &id, &text(&staff.get("/me").ok()["email"]).replace('@', "+shop@")).invalid(&["contact_email"]);

    assert_eq!(correct(&staff, &id, NEW).ok()["contact_email"], NEW);
    assert!(!world.mail_to(OLD).last().unwrap().text.contains(NEW));
    world.anonymous().post("/signup/disown", disown).refused(410, "LINK_INVALID");
    assert_eq!(new_user(&world, NEW, json!({})).get("/me").ok()["application"]["id"], id.as_str());
    correct(&staff, &id, "third@mail.example").refused(409, "INVALID_TRANSITION");
    world.signup(json!({ "contact_email": OLD }));
}

#[test]
fn a_correction_after_provisioning_moves_the_invite_and_its_author_approves_no_payout_account() {
    let world = World::start();
    let id = world.approved(json!({ "contact_email": OLD }));
    world.provision(&id).created();
    let accept = |email| {
        let path = format!("/invites/{}/accept", world.mailed_token(email, "/invite/"));
        world.anonymous().post(&path, json!({ "password": PASSWORD }))
    };
    correct(&world.staff(), &id, NEW).ok();
    assert_eq!(accept(OLD).status, 404);
    let organization = text(&accept(NEW).ok()["organization_id"]);
    correct(&world.staff(), &id, OLD).refused(409, "INVALID_TRANSITION");

    let account = json!({ "account_holder": "Sanabel Bakery", "iban": "SA9799000000001234567890" });
    let asked = prove_mailbox(&world, NEW).post(&format!("/organizations/{organization}/bank-account"), account);
    let decision = json!({ "change_id": asked.expect(202)["change"]["id"] });
    let approve = |client: Client| crate::oversight::sign(&client, &id, "approve_bank_change", decision.clone());
    approve(world.staff()).refused(403, "SECOND_PERSON_REQUIRED");
    approve(world.admin()).ok();
}
