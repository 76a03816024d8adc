//! What someone who knows only an address can do to its owner.

use super::*;

const EMAIL: &str = "shop@mail.example";
const THEIRS: &str = "a stranger's passphrase";

fn visitor(world: &World, n: usize) -> Client {
    world.anonymous().from(&format!("192.0.2.{n}"))
}

fn strangers_registration(world: &World, n: usize, email: &str) {
    let body = json!({ "email": email, "password": format!("{THEIRS} {n}") });
    visitor(world, n).post("/auth/register", body).expect(202);
}

fn login(client: &Client, password: &str) -> Reply {
    client.post("/auth/login", json!({ "email": EMAIL, "password": password }))
}

fn disown(world: &World, token: &str) -> Reply {
    world.anonymous().post("/signup/disown", json!({ "token": token }))
}

#[test]
fn the_newest_mail_verifies_the_account_whose_password_comes_with_it() {
    let world = World::start();
    register(&world, EMAIL, json!({})).expect(202);
    let (own, first_link) = (world.login(EMAIL, PASSWORD), world.mailed_token(EMAIL, "/verify-email/"));
    register(&world, EMAIL, json!({ "password": THEIRS })).expect(202);

    assert_eq!(verify(&world, EMAIL).invalid(&["password"])["password"], json!(["required"]));
    world.anonymous().post("/auth/verify-email", json!({ "token": first_link })).invalid(&["password"]);
    assert_eq!(verify_as(&world, EMAIL, "a slip").invalid(&["password"])["password"], json!(["wrong_password"]));
    verify_as(&world, EMAIL, PASSWORD).ok();
    me_has(&own, json!({ "email_verified": true }));
    try_login(&world, EMAIL, THEIRS).refused(401, "INVALID_CREDENTIALS");
}

#[test]
fn a_squatter_gains_nothing_by_waiting_changing_their_password_and_sending_the_newest_mail() {
    let world = World::start();
    register(&world, EMAIL, json!({ "password": THEIRS })).expect(202);
    register(&world, EMAIL, json!({})).expect(202);
    world.advance(25 * 3600);
    let squatter = world.login(EMAIL, THEIRS);
    squatter.post("/auth/verify-email/resend", json!({})).expect(202);
    verify(&world, EMAIL).invalid(&["password"]);

    register(&world, EMAIL, json!({ "name": "Owner" })).expect(202);
    let change = json!({ "current_password": THEIRS, "new_password": "yet another passphrase" });
    squatter.post("/auth/change-password", change).ok();
    squatter.post("/auth/verify-email/resend", json!({})).expect(202);
    assert!(world.mail().iter().all(|mail| mail.subject == "Confirm your email address"));
    verify_as(&world, EMAIL, PASSWORD).ok();
    me_has(&world.login(EMAIL, PASSWORD), json!({ "name": "Owner", "email_verified": true }));
    squatter.get("/me").refused(401, "UNAUTHENTICATED");
}

#[test]
fn being_signed_in_to_the_account_stands_for_its_password_and_to_another_does_not() {
    let world = World::start();
    let other = new_user(&world, "other@mail.example", json!({}));
    register(&world, EMAIL, json!({})).expect(202);
    let body = || json!({ "token": world.mailed_token(EMAIL, "/verify-email/"), "require_password": true });
    other.post("/auth/verify-email", body()).invalid(&["password"]);

    let own = world.login(EMAIL, PASSWORD);
    register(&world, EMAIL, json!({ "password": THEIRS })).expect(202);
    own.post("/auth/verify-email", body()).ok();
    me_has(&own, json!({ "email_verified": true }));
}

#[test]
fn an_outside_login_that_names_the_address_cannot_take_it_with_the_newest_mail() {
    let provider = provider::Provider::start();
    let world = provider.world(&[]);
    register(&world, EMAIL, json!({})).expect(202);
    let stranger = provider.oidc(&world, "1", json!({ "email": EMAIL, "email_verified": false }));
    stranger.get("/me").ok();
    stranger.post("/auth/verify-email/resend", json!({})).expect(202);
    verify(&world, EMAIL).invalid(&["password"]);
    verify_as(&world, EMAIL, PASSWORD).ok();
    me_has(&stranger, json!({ "email_verified": false }));
}

#[test]
fn a_suspended_squatter_does_not_keep_the_address() {
    let world = World::start();
    register(&world, EMAIL, json!({ "password": THEIRS })).expect(202);
    act(&world, &id_of(&world.login(EMAIL, THEIRS)), "suspend", json!({ "reason": "Abuse." })).ok();
    register(&world, EMAIL, json!({})).expect(202);
    verify_as(&world, EMAIL, PASSWORD).ok();
    me_has(&world.login(EMAIL, PASSWORD), json!({ "status": "active", "email_verified": true }));
}

#[test]
fn a_flood_of_registrations_sends_ten_mails_and_does_not_stop_the_owner() {
    let world = World::behind_cloudfront(&[]);
    (0..7).for_each(|_| strangers_registration(&world, 1, EMAIL));
    assert_eq!(world.mail().len(), 5);
    (2..9).for_each(|n| strangers_registration(&world, n, EMAIL));
    register(&world, EMAIL, json!({})).expect(202);
    assert_eq!(world.mail().len(), 10);
    verify_as(&world, EMAIL, PASSWORD).ok();
    me_has(&world.login(EMAIL, PASSWORD), json!({ "email_verified": true }));
}

#[test]
fn a_flood_of_resets_is_answered_alike_and_leaves_the_owner_a_link() {
    let world = World::behind_cloudfront(&[]);
    new_user(&world, EMAIL, json!({}));
    let ask = |n, email| drop(visitor(&world, n).post("/auth/password-reset", json!({ "email": email })).expect(202));
    (0..12).for_each(|_| [EMAIL, "nobody@mail.example"].into_iter().for_each(|email| ask(1, email)));
    assert_eq!(world.mail().len(), 1 + 5);
    (2..12).for_each(|n| ask(n, EMAIL));
    assert_eq!(world.mail().len(), 1 + 10);
    prove_mailbox(&world, EMAIL);
}

#[test]
fn aliases_share_a_ration_that_leaves_the_mailbox_and_its_proved_aliases_theirs() {
    let world = World::start();
    new_user(&world, "shop+own@mail.example", json!({}));
    for n in 0..12 {
        world.signup(json!({ "contact_email": format!("shop+{n}@mail.example") }));
        register(&world, &format!("shop+{n}@mail.example"), json!({})).expect(202);
    }
    assert_eq!(world.mail().len(), 10 + 10);
    new_user(&world, EMAIL, json!({}));
    register(&world, "shop+own@mail.example", json!({})).expect(202);
    assert_eq!(world.mail_to("shop+own@mail.example").len(), 2);
}

#[test]
fn wrong_passwords_stop_their_sender_and_not_the_owner() {
    let world = World::behind_cloudfront(&["--set", "LoginLimit=2"]);
    let signed_in = new_user(&world, EMAIL, json!({}));
    let guesses = |n| [0; 3].map(|_| login(&visitor(&world, n), "a wrong guess").status);
    assert_eq!(guesses(1), [401, 401, 429]);
    login(&visitor(&world, 100), PASSWORD).ok();

    assert_eq!([guesses(2), guesses(3), guesses(4)], [[401, 401, 429], [401, 401, 429], [429; 3]]);
    login(&visitor(&world, 100), PASSWORD).ok();
    let travelling = visitor(&world, 101);
    login(&travelling, PASSWORD).refused(429, "THROTTLED");
    (0..3).for_each(|_| drop(try_login(&world, EMAIL, "a wrong guess")));
    signed_in.post("/auth/change-password", json!({ "current_password": PASSWORD, "new_password": THEIRS })).ok();

    travelling.post("/auth/password-reset", json!({ "email": EMAIL })).expect(202);
    let token = world.mailed_token(EMAIL, "/reset-password/");
    travelling.put("/auth/password-reset", json!({ "token": token, "password": PASSWORD })).ok();
    login(&travelling, PASSWORD).ok();
}

#[test]
fn the_mail_of_a_strangers_signup_withdraws_it_and_frees_the_address() {
    let world = World::start();
    let id = world.signup(json!({ "contact_email": EMAIL }));
    let token = world.mailed_token(EMAIL, "/signup/disown/");
    world.anonymous().post("/auth/verify-email", json!({ "token": token })).refused(410, "LINK_INVALID");
    disown(&world, &token).ok();
    disown(&world, &token).refused(410, "LINK_INVALID");
    assert_eq!(world.case(&id)["rejection"]["reason_code"], "disowned");

    world.owner(json!({ "contact_email": EMAIL }));
    disown(&world, &world.mailed_token(EMAIL, "/signup/disown/")).refused(409, "INVALID_TRANSITION");
}

#[test]
fn someone_who_is_shown_a_strangers_signup_disowns_it_and_gets_what_they_asked_for() {
    let world = World::start();
    let id = world.signup(json!({ "contact_email": EMAIL }));
    register(&world, EMAIL, json!({ "requested_role": "merchant" })).expect(202);
    let client = world.login(EMAIL, PASSWORD);
    client.post("/signup/disown", json!({})).refused(403, "FORBIDDEN");
    verify(&world, EMAIL).ok();
    has(&client.get("/application").ok(), json!({ "id": id, "can_disown": true }));

    client.post("/signup/disown", json!({})).ok();
    has(&client.get("/application").ok(), json!({ "origin": "wizard", "status": "draft", "can_disown": false }));
    client.post("/signup/disown", json!({})).refused(404, "NOT_FOUND");
}

#[test]
fn a_rejection_cannot_be_disowned() {
    let world = World::start();
    world.step(&world.signup(json!({ "contact_email": EMAIL })), "reject").ok();
    disown(&world, &world.mailed_token(EMAIL, "/signup/disown/")).refused(409, "INVALID_TRANSITION");
}

#[test]
fn a_strangers_signup_neither_closes_the_app_nor_stands_in_for_an_application() {
    let world = World::start();
    world.signup(json!({ "contact_email": "early@mail.example" }));
    me_has(&new_user(&world, "early@mail.example", json!({})), json!({ "role": "consumer", "canUseApp": true }));

    let client = new_user(&world, EMAIL, json!({}));
    world.signup(json!({ "contact_email": EMAIL }));
    let draft = client.post("/application", json!({})).created();
    assert_eq!(client.patch("/application/steps/business", json!({ "country": "US" })).ok()["id"], draft["id"]);
}
