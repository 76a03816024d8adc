//! The code flow of the pages. The browser suite takes it through a real provider.

use std::collections::HashMap;

use super::{
    provider::{Provider, Signer, now, sign},
    *,
};

const EMAIL: &str = "shop@mail.example";

/// A browser that has been sent to the provider.
struct Visit {
    browser: Client,
    asked: HashMap<String, String>,
}

impl Visit {
    fn start(world: &World) -> Self {
        let reply = world.anonymous().post("/auth/sso", json!({ "email": EMAIL, "locale": "ar" }));
        let url = url::Url::parse(&text(&reply.ok()["url"])).unwrap();
        let cookie = reply.header("set-cookie").split(';').next().unwrap();
        let browser = world.anonymous().from("192.0.2.9").with("cookie", cookie);
        Self { browser, asked: url.query_pairs().into_owned().collect() }
    }

    fn code(&self, provider: &Provider, changes: Value) -> String {
        let claims = json!({
            "iss": format!("{}/oidc/", provider.url), "aud": "pages", "sub": "1", "nonce": self.asked["nonce"],
            "email": EMAIL, "email_verified": true, "iat": now(), "exp": now() + 86_400,
        });
        sign(&Signer::Rsa(0), "rsa-0", &merged(claims, changes))
    }

    fn finish(&self, code: &str) -> Reply {
        self.browser
            .put("/auth/sso", json!({ "code": code, "state": self.asked["state"], "requested_role": "merchant" }))
    }
}

#[test]
fn only_the_browser_that_asked_gets_a_session_and_only_for_the_token_that_it_asked_for() {
    let provider = Provider::start();
    let world = provider.world(&["--set", "OidcClientId=pages", "--secret", "origin=known-to-cloudfront"]);
    has(&world.anonymous().get("/config").ok(), json!({ "sso_name": "SSO", "password_sign_in": true }));
    let (visit, other) = (Visit::start(&world), Visit::start(&world));
    let expected = json!({ "tenant": "1", "code_challenge_method": "S256", "login_hint": EMAIL, "ui_locales": "ar" });
    has(&json!(visit.asked), expected);

    let code = visit.code(&provider, json!({}));
    for browser in [&world.anonymous(), &other.browser] {
        let lure = json!({ "code": code, "state": visit.asked["state"] });
        browser.put("/auth/sso", lure).refused(401, "SIGN_IN_FAILED");
    }
    other.finish(&code).refused(401, "SIGN_IN_FAILED");
    visit.finish("used").refused(401, "SIGN_IN_FAILED");
    for wrong in [
        json!({ "nonce": null }),
        json!({ "aud": "gangway" }),
        json!({ "aud": ["pages", "another"], "azp": "another" }),
        json!({ "iss": format!("{}/clerk", provider.url) }),
        json!({ "exp": now() - 60 }),
    ] {
        visit.finish(&visit.code(&provider, wrong)).refused(401, "SIGN_IN_FAILED");
    }
    assert_eq!(user_count(&world), 0);

    let reply = visit.finish(&code);
    let client = world.anonymous().bearer(&text(&reply.ok()["access_token"]));
    me_has(
        &client,
        json!({ "email": EMAIL, "email_verified": true, "next_route": "/onboarding", "has_password": false }),
    );
    assert_eq!(client.get("/auth/sessions").ok()[0]["address"], "192.0.2.9");
    let cookie = world.anonymous().with("cookie", reply.header("set-cookie").split(';').next().unwrap());
    world.advance(12 * 3600 + 1);
    cookie.post("/auth/token", json!({})).refused(401, "UNAUTHENTICATED");
}

#[test]
fn with_passwords_off_none_opens_an_account_and_an_invite_is_taken_through_the_provider() {
    let provider = Provider::start();
    let mut world = provider.world(&["--set", "OidcClientId=pages"]);
    new_user(&world, "buyer@mail.example", json!({}));
    let provisioned = world.provision(&world.approved(json!({ "contact_email": EMAIL }))).created();
    let accept = format!("/invites/{}/accept", text(&provisioned["owner_invite_url"]).rsplit('/').next().unwrap());
    world.restart(&["--set", "PasswordSignIn=false"]);

    for path in ["/auth/login", "/auth/register", "/auth/password-reset", &accept] {
        let body = json!({ "email": "buyer@mail.example", "password": PASSWORD });
        world.anonymous().post(path, body).refused(403, "PASSWORDS_OFF");
    }
    let visit = Visit::start(&world);
    let client = world.anonymous().bearer(&text(&visit.finish(&visit.code(&provider, json!({}))).ok()["access_token"]));
    client.post(&accept, json!({})).ok();
    assert_eq!(client.get("/me").ok()["memberships"][0]["role"], "owner");
}
