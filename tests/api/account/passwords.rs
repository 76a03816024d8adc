use super::*;

const EMAIL: &str = "shop@mail.example";
const NEW_PASSWORD: &str = "a newer, longer passphrase";

fn reset_link(world: &World) -> String {
    world.anonymous().post("/auth/password-reset", json!({ "email": EMAIL })).expect(202);
    world.mailed_token(EMAIL, "/reset-password/")
}

fn reset(world: &World, token: &str, password: &str) -> Reply {
    world.anonymous().put("/auth/password-reset", json!({ "token": token, "password": password }))
}

#[test]
fn a_reset_ends_every_session_and_every_other_link() {
    let world = World::start();
    let client = new_user(&world, EMAIL, json!({}));
    let (earlier, token) = (reset_link(&world), reset_link(&world));
    reset(&world, &token, "short").invalid(&["password"]);
    reset(&world, &token, NEW_PASSWORD).ok();

    client.get("/me").refused(401, "UNAUTHENTICATED");
    for used in [token, earlier] {
        reset(&world, &used, PASSWORD).refused(410, "LINK_INVALID");
    }
    try_login(&world, EMAIL, PASSWORD).refused(401, "INVALID_CREDENTIALS");
    try_login(&world, EMAIL, NEW_PASSWORD).ok();
    assert_eq!(world.mail_to(EMAIL).last().unwrap().subject, "Your password was changed");
}

#[test]
fn a_reset_link_lasts_an_hour_and_neither_kind_of_link_does_the_others_work() {
    let world = World::start();
    register(&world, EMAIL, json!({})).expect(202);
    reset(&world, &world.mailed_token(EMAIL, "/verify-email/"), NEW_PASSWORD).refused(410, "LINK_INVALID");
    let token = reset_link(&world);
    world.anonymous().post("/auth/verify-email", json!({ "token": token })).refused(410, "LINK_INVALID");
    world.advance(3601);
    reset(&world, &token, NEW_PASSWORD).refused(410, "LINK_INVALID");
    verify(&world, EMAIL).ok();
}

#[test]
fn a_link_followed_twice_at_once_sets_one_password() {
    let world = World::start();
    new_user(&world, EMAIL, json!({}));
    let token = reset_link(&world);
    let replies = race(4, |n| reset(&world, &token, &format!("{NEW_PASSWORD} {n}")));
    assert_eq!((having(&replies, 200), having(&replies, 410)), (1, 3), "{replies:?}");
    let winner = replies.iter().position(|reply| reply.status == 200).unwrap();
    try_login(&world, EMAIL, &format!("{NEW_PASSWORD} {winner}")).ok();
}

#[test]
fn an_account_of_an_outside_provider_is_given_no_password() {
    let provider = provider::Provider::start();
    let world = provider.world(&[]);
    let client = provider.oidc(&world, "1", json!({ "email": EMAIL, "email_verified": true }));
    me_has(&client, json!({ "has_password": false }));
    world.anonymous().post("/auth/password-reset", json!({ "email": EMAIL })).expect(202);
    assert!(!world.mail_to(EMAIL)[0].text.contains("/reset-password/"));
    let change = json!({ "current_password": PASSWORD, "new_password": NEW_PASSWORD });
    client.post("/auth/change-password", change).refused(409, "NO_PASSWORD");
}

#[test]
fn a_change_needs_the_current_password_and_keeps_only_this_session() {
    let world = World::with(&["--set", "LoginLimit=3"]);
    let (here, elsewhere) = (new_user(&world, EMAIL, json!({})), world.login(EMAIL, PASSWORD));
    let change = |current: &str| {
        here.post("/auth/change-password", json!({ "current_password": current, "new_password": NEW_PASSWORD }))
    };
    change("a wrong guess").invalid(&["current_password"]);
    change(PASSWORD).ok();
    here.get("/me").ok();
    elsewhere.get("/me").refused(401, "UNAUTHENTICATED");
    try_login(&world, EMAIL, NEW_PASSWORD).ok();

    (0..3).for_each(|_| drop(change("a wrong guess").invalid(&["current_password"])));
    change(NEW_PASSWORD).refused(429, "THROTTLED");
}

#[test]
fn sessions_are_listed_and_ended_one_by_one_or_all_at_once_and_only_by_their_user() {
    let world = World::start();
    let (first, second) = (new_user(&world, EMAIL, json!({})), world.login(EMAIL, PASSWORD));
    let phone = world.anonymous().with("user-agent", "A phone");
    let tokens = phone.post("/auth/login", json!({ "email": EMAIL, "password": PASSWORD })).ok();
    let phone = phone.bearer(&text(&tokens["access_token"]));

    let listed = first.get("/auth/sessions").ok();
    assert_eq!(column(&listed, "current"), [false, false, true]);
    has(&listed[0], json!({ "user_agent": "A phone", "address": "127.0.0.1", "refresh_tokens": null }));
    let path = format!("/auth/sessions/{}", text(&listed[0]["id"]));
    new_user(&world, "other@mail.example", json!({})).delete(&path).refused(404, "NOT_FOUND");
    phone.get("/me").ok();
    first.delete(&path).ok();
    phone.get("/me").refused(401, "UNAUTHENTICATED");

    second.get("/me").ok();
    first.delete("/auth/sessions").ok();
    second.get("/me").refused(401, "UNAUTHENTICATED");
    assert_eq!(column(&first.get("/auth/sessions").ok(), "current"), [true]);
}
