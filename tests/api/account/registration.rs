use super::*;

const EMAIL: &str = "shop@mail.example";
const OTHER_PASSWORD: &str = "another long passphrase";

#[test]
fn a_new_account_is_held_at_verification_until_its_link_is_followed_once() {
    let world = World::start();
    register(&world, " Shop@Mail.Example ", json!({ "name": "D’Test" })).expect(202);
    let client = world.login(EMAIL, PASSWORD);
    me_has(&client, json!({ "email_verified": false, "canUseApp": false, "next_route": "/verify-email" }));

    let token = world.mailed_token(EMAIL, "/verify-email/");
    assert!(!json!(world.table()).to_string().contains(&token) && !world.logs().contains(&token));
    assert_eq!(verify(&world, EMAIL).ok()["email"], EMAIL);
    me_has(&client, json!({ "email": EMAIL, "name": "D’Test", "email_verified": true, "next_route": "/profile" }));
    verify(&world, EMAIL).refused(410, "LINK_INVALID");
    client.post("/auth/verify-email/resend", json!({})).refused(409, "INVALID_TRANSITION");
}

#[test]
fn every_bad_field_is_named_and_a_staff_role_cannot_be_asked_for_by_name() {
    let world = World::start();
    let body = json!({ "password": "password", "requested_role": "platform_admin" });
    let fields = register(&world, "not an address", body).invalid(&["email", "password", "requested_role"]);
    assert_eq!(fields["password"], json!(["too_common"]));
    assert_eq!((user_count(&world), world.mail().len()), (0, 0));
}

#[test]
fn a_known_address_gets_the_same_reply_and_keeps_its_password() {
    let world = World::start();
    let first = register(&world, EMAIL, json!({}));
    verify(&world, EMAIL).ok();
    let second = register(&world, EMAIL, json!({ "password": OTHER_PASSWORD }));
    assert_eq!((first.status, first.bytes), (second.status, second.bytes));
    assert_eq!(world.mail_to(EMAIL)[1].subject, "You already have an account");
    try_login(&world, EMAIL, OTHER_PASSWORD).refused(401, "INVALID_CREDENTIALS");
    try_login(&world, EMAIL, PASSWORD).ok();
}

#[test]
fn whoever_registered_an_address_first_loses_it_to_the_mailboxs_owner() {
    let world = World::start();
    register(&world, EMAIL, json!({ "password": OTHER_PASSWORD })).expect(202);
    let (squatter, squatters_link) = (world.login(EMAIL, OTHER_PASSWORD), world.mailed_token(EMAIL, "/verify-email/"));
    let squatters_id = id_of(&squatter);

    register(&world, EMAIL, json!({})).expect(202);
    verify_as(&world, EMAIL, PASSWORD).ok();
    assert_ne!(id_of(&world.login(EMAIL, PASSWORD)), squatters_id);
    squatter.get("/me").refused(401, "UNAUTHENTICATED");
    world.anonymous().post("/auth/verify-email", json!({ "token": squatters_link })).refused(410, "LINK_INVALID");
    try_login(&world, EMAIL, OTHER_PASSWORD).refused(401, "INVALID_CREDENTIALS");
}

#[test]
fn once_an_address_is_proved_a_rivals_link_is_dead() {
    let world = World::start();
    register(&world, EMAIL, json!({})).expect(202);
    let own_link = world.mailed_token(EMAIL, "/verify-email/");
    register(&world, EMAIL, json!({ "password": OTHER_PASSWORD })).expect(202);

    world.anonymous().post("/auth/verify-email", json!({ "token": own_link, "password": PASSWORD })).ok();
    verify(&world, EMAIL).refused(409, "EMAIL_TAKEN");
    try_login(&world, EMAIL, OTHER_PASSWORD).refused(401, "INVALID_CREDENTIALS");
    try_login(&world, EMAIL, PASSWORD).ok();
}

#[test]
fn registering_several_times_at_once_makes_one_user_and_one_draft() {
    let world = World::start();
    let replies = race(8, |_| register(&world, EMAIL, json!({ "requested_role": "merchant" })));
    assert_eq!(having(&replies, 202), 8, "{replies:?}");
    verify(&world, EMAIL).ok();
    assert_eq!((user_count(&world), world.items("application").len()), (1, 1));
}

#[test]
fn a_link_lasts_a_day_and_a_new_one_can_be_asked_for() {
    let world = World::start();
    register(&world, EMAIL, json!({})).expect(202);
    world.advance(24 * 3600 + 1);
    verify(&world, EMAIL).refused(410, "LINK_INVALID");
    world.login(EMAIL, PASSWORD).post("/auth/verify-email/resend", json!({})).expect(202);
    verify(&world, EMAIL).ok();
}

#[test]
fn a_public_signup_becomes_the_application_of_whoever_verifies_its_address() {
    let world = World::start();
    let signup = world.signup(json!({ "contact_email": EMAIL }));
    register(&world, EMAIL, json!({ "requested_role": "merchant" })).expect(202);
    let client = world.login(EMAIL, PASSWORD);
    me_has(&client, json!({ "application": null }));

    verify(&world, EMAIL).ok();
    let me =
        me_has(&client, json!({ "role": "merchant_pending", "code": "PENDING_APPROVAL", "next_route": "/onboarding" }));
    has(&me["application"], json!({ "id": signup, "origin": "signup", "status": "submitted" }));
    assert_eq!(world.items("application").len(), 1);
}

#[test]
fn registering_an_invited_owners_address_sets_no_password_until_the_mailbox_chooses_one() {
    let world = World::start();
    world.provision(&world.approved(json!({ "contact_email": EMAIL }))).created();
    register(&world, EMAIL, json!({ "password": OTHER_PASSWORD })).expect(202);
    try_login(&world, EMAIL, OTHER_PASSWORD).refused(401, "INVALID_CREDENTIALS");

    let token = world.mailed_token(EMAIL, "/reset-password/");
    world.anonymous().put("/auth/password-reset", json!({ "token": token, "password": PASSWORD })).ok();
    me_has(&world.login(EMAIL, PASSWORD), json!({ "status": "active", "isMerchant": true }));
}

#[test]
fn a_request_for_approval_reaches_the_queue_only_once_the_address_is_verified() {
    let world = World::start();
    register(&world, EMAIL, json!({ "requested_role": "client" })).expect(202);
    assert!(world.items("application").is_empty());
    verify(&world, EMAIL).ok();
    me_has(&world.login(EMAIL, PASSWORD), json!({ "status": "pending_approval", "next_route": "/pending" }));
    assert_eq!(column(&world.staff().get("/platform/signups").ok(), "origin"), ["account"]);
}
