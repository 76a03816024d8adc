//! OpenID Connect against a real provider, the npm package `oidc-provider`.

use std::{
    io::{BufRead, BufReader},
    process::{Child, Command, Stdio},
};

use super::*;

const EMAIL: &str = "shop@mail.example";
const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../web/tests/oidc/provider.js");

struct RealProvider {
    process: Child,
    issued: Value,
    world: World,
}

impl RealProvider {
    fn start(arguments: &[&str]) -> Self {
        let mut node = Command::new("node");
        let mut process =
            node.arg(SCRIPT).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        // The package prints notices about its defaults.
        let mut lines = BufReader::new(process.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let issued: Value = (lines.find_map(|line| serde_json::from_str(&line).ok()))
            .expect("oidc-provider did not start: `make test` installs it, as does `npm ci` in web/");
        let issuer = format!("OidcIssuer={}", text(&issued["issuer"]));
        let world = World::with(&["--set", &issuer, "--set", "OidcAudience=gangway,https://api.platform.example"]);
        Self { process, issued, world }
    }

    fn bearing(&self, sign_in: &str, token: &str) -> Client {
        self.world.anonymous().bearer(&text(&self.issued[sign_in][token]))
    }

    /// `client`, also sending the opaque access token of a sign-in.
    fn with_userinfo(&self, client: &Client, sign_in: &str) -> Client {
        client.with("x-userinfo-token", &format!("Bearer {}", text(&self.issued[sign_in]["access_token"])))
    }

    fn stop(&mut self) {
        drop(self.process.kill());
        drop(self.process.wait());
    }
}

impl Drop for RealProvider {
    fn drop(&mut self) {
        self.stop();
    }
}

#[test]
fn with_its_defaults_the_id_token_signs_in_and_no_other_token_does() {
    let provider = RealProvider::start(&[]);
    let client = provider.bearing("shop", "id_token");
    let id = me_has(&client, json!({ "providers": ["oidc"], "email": null, "canUseApp": true }))["id"].clone();
    me_has(&provider.with_userinfo(&client, "shop"), json!({ "id": id, "email": null }));
    client.get("/onboarding/status").ok();
    provider.bearing("shop", "access_token").get("/me").refused(401, "UNAUTHENTICATED");
    provider.bearing("elsewhere", "id_token").get("/me").refused(401, "UNAUTHENTICATED");
    assert_eq!(user_count(&provider.world), 1);
}

#[test]
fn the_address_comes_from_userinfo_and_joins_the_account_that_has_it() {
    let mut provider = RealProvider::start(&["--full"]);
    let id = id_of(&new_user(&provider.world, EMAIL, json!({})));
    let client = provider.bearing("shop", "id_token");
    let joined = json!({ "id": id, "email": EMAIL, "email_verified": true });
    me_has(&provider.with_userinfo(&client, "shop"), joined.clone());
    // Its userinfo endpoint refuses a token that is meant for an API, which must cost the user nothing.
    me_has(&provider.bearing("api", "access_token"), joined.clone());
    provider.stop();
    me_has(&client, joined);
    assert_eq!(user_count(&provider.world), 1);
}

#[test]
fn an_address_may_follow_a_first_call_without_one() {
    let provider = RealProvider::start(&["--full"]);
    let client = provider.bearing("shop", "id_token");
    let id = me_has(&client, json!({ "email": null }))["id"].clone();
    me_has(&provider.with_userinfo(&client, "shop"), json!({ "id": id, "email": EMAIL, "email_verified": true }));
}

#[test]
fn neither_a_program_nor_another_persons_access_token_makes_a_user() {
    let provider = RealProvider::start(&["--full"]);
    provider.bearing("program", "access_token").get("/me").refused(401, "UNAUTHENTICATED");
    let stranger = provider.bearing("stranger", "id_token");
    let refusal = provider.with_userinfo(&stranger, "shop").get("/me").refused(401, "UNAUTHENTICATED");
    assert!(text(&refusal["message"]).contains("another person"));
    stranger.with("x-userinfo-token", "lapsed").get("/me").refused(401, "UNAUTHENTICATED");
    assert_eq!(user_count(&provider.world), 0);

    me_has(&stranger, json!({ "email": null }));
    me_has(&provider.with_userinfo(&stranger, "shop"), json!({ "email": null }));
}
