use crate::support::*;

fn login(world: &World, email: &Value, password: &Value) -> Reply {
    world.anonymous().post("/auth/login", json!({ "email": email, "password": password }))
}

fn cookie_of(reply: &Reply) -> String {
    reply.header("set-cookie").split(';').next().unwrap().to_owned()
}

fn renew(world: &World, cookie: &str) -> Reply {
    world.anonymous().with("cookie", cookie).post("/auth/token", json!({}))
}

#[test]
fn login_is_throttled_per_account_and_answers_alike_whether_or_not_it_exists() {
    let world = World::with(&["--set", "LoginLimit=3"]);
    let staff = &world.credentials["staff"];
    let attempts = |email: &Value| -> Vec<_> {
        let attempt = |_| login(&world, email, &json!("a wrong password"));
        (0..4).map(attempt).map(|reply| (reply.status, reply.body["error"]["message"].clone())).collect()
    };
    let known = attempts(&staff["email"]);
    assert_eq!(known.iter().map(|(status, _)| *status).collect::<Vec<_>>(), [401, 401, 401, 429]);
    assert_eq!(attempts(&json!("nobody@example.com")), known);

    login(&world, &staff["email"], &staff["password"]).refused(429, "THROTTLED");
    world.login_as("admin");
    world.advance(901);
    world.login_as("staff");
}

#[test]
fn login_is_throttled_per_address_even_for_guesses_sent_at_once_and_good_ones_do_not_count() {
    let world = World::with(&["--set", "LoginAddressLimit=3"]);
    for _ in 0..5 {
        world.login_as("staff");
    }
    let replies = race(10, |n| login(&world, &json!(format!("guess{n}@example.com")), &json!("a wrong password")));
    assert_eq!((having(&replies, 401), having(&replies, 429)), (3, 7), "{replies:?}");
}

#[test]
fn a_token_lasts_fifteen_minutes_and_the_cookie_renews_it() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let signed_in = login(&world, &json!(owner.email), &json!(PASSWORD));
    assert!(signed_in.header("set-cookie").contains("HttpOnly; SameSite=Strict"));
    assert_eq!(signed_in.ok()["refresh_token"], Value::Null);
    world.advance(901);
    owner.client.get("/me/setup-progress").refused(401, "UNAUTHENTICATED");

    let renewed = renew(&world, &cookie_of(&signed_in));
    world.anonymous().bearer(&text(&renewed.ok()["access_token"])).get("/me/setup-progress").ok();
    world.advance(30 * 24 * 3600);
    renew(&world, &cookie_of(&renewed)).refused(401, "UNAUTHENTICATED");
}

#[test]
fn two_tabs_may_renew_together_but_a_copied_refresh_token_ends_the_session() {
    let world = World::start();
    let staff = &world.credentials["staff"];
    let first = cookie_of(&login(&world, &staff["email"], &staff["password"]));
    let tabs = race(2, |_| renew(&world, &first));
    assert_eq!(having(&tabs, 200), 2);
    renew(&world, &format!("{first}x")).refused(401, "UNAUTHENTICATED");

    world.advance(120);
    let latest = renew(&world, &cookie_of(&tabs[0]));
    latest.ok();
    renew(&world, &first).refused(401, "UNAUTHENTICATED");
    renew(&world, &cookie_of(&latest)).refused(401, "UNAUTHENTICATED");
}

#[test]
fn logout_ends_that_session_at_once_and_no_other() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let other = world.login(&owner.email, PASSWORD);
    owner.client.post("/auth/logout", json!({})).ok();
    owner.client.get("/me/setup-progress").refused(401, "UNAUTHENTICATED");
    other.get("/me/setup-progress").ok();
}

#[test]
fn a_platform_token_needs_a_fresh_code_and_is_bound_to_its_user() {
    let world = World::start();
    let (staff, code) = (world.login_as("staff"), world.code("staff"));
    let ask = |code: &str| staff.post("/auth/platform-token", json!({ "code": code }));
    ask("00000").refused(403, "INVALID_CODE");
    staff.post("/auth/platform-token", json!({})).invalid(&["code"]);
    let token = text(&ask(&code).ok()["platform_token"]);
    ask(&code).refused(403, "INVALID_CODE");

    let queue = |client: &Client, token: &str| client.with("x-platform-token", token).get("/platform/signups");
    queue(&staff, &format!("Bearer {token}")).ok();
    queue(&world.login_as("admin"), &format!("Bearer {token}")).refused(403, "PLATFORM_TOKEN_REQUIRED");
    queue(&staff, staff.header("authorization")).refused(403, "PLATFORM_TOKEN_REQUIRED");
    queue(&staff.bearer(&token), &format!("Bearer {token}")).refused(401, "UNAUTHENTICATED");

    let guesses: Vec<Reply> = (0..12).map(|_| ask("00000")).collect();
    assert!(having(&guesses, 429) >= 2, "{guesses:?}");
}

#[test]
fn a_platform_token_lasts_fifteen_minutes_and_renews_for_a_working_day() {
    let world = World::start();
    let mut token = world.staff().header("x-platform-token").to_owned();
    let after = |seconds, token: &str| {
        world.advance(seconds);
        world.login_as("staff").with("x-platform-token", token)
    };
    for _ in 0..14 {
        let staff = after(50 * 60, &token);
        staff.get("/platform/signups").refused(403, "PLATFORM_TOKEN_REQUIRED");
        token = format!("Bearer {}", text(&staff.post("/auth/platform-token", json!({})).ok()["platform_token"]));
        staff.with("x-platform-token", &token).get("/platform/signups").ok();
    }
    after(21 * 60, &token).post("/auth/platform-token", json!({})).invalid(&["code"]);
}

#[test]
fn a_form_on_another_site_cannot_sign_a_visitor_in() {
    let world = World::start();
    let (browser, staff) = (world.anonymous().with("sec-fetch-site", "cross-site"), &world.credentials["staff"]);
    let body = json!({ "email": staff["email"], "password": staff["password"] });
    browser.with("content-type", "text/plain").send("POST", "/auth/login", body.to_string()).refused(403, "FORBIDDEN");
    browser.post("/auth/login", body).ok();
}
