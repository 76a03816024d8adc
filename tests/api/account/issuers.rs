use super::{provider::*, *};

const EMAIL: &str = "shop@mail.example";
const CLERK_KEYS: &str = "GET /clerk/.well-known/jwks.json";

#[track_caller]
fn all_refused(world: &World, tokens: &[(&str, String)]) {
    for (what, token) in tokens {
        let reply = world.anonymous().bearer(token).get("/me");
        assert_eq!((reply.status, &reply.body["error"]["code"]), (401, &json!("UNAUTHENTICATED")), "{what}: {reply:?}");
    }
    assert_eq!(user_count(world), 0);
}

#[test]
fn each_provider_signs_in_and_the_same_subject_at_two_of_them_is_two_people() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let clients = [
        provider.clerk(&world, "same", json!({})),
        provider.supabase(&world, "same", json!({})),
        provider.oidc(&world, "same", json!({})),
    ];
    for (client, name) in clients.iter().zip(["clerk", "supabase", "oidc"]) {
        assert!(text(&client.get("/onboarding/status").refused(401, "UNAUTHENTICATED")["message"]).contains("GET /me"));
        me_has(client, json!({ "role": "consumer", "providers": [name] }));
        client.get("/onboarding/status").ok();
    }
    assert_eq!(user_count(&world), 3);
}

#[test]
fn a_login_with_no_address_or_an_unproved_one_cannot_apply_or_found_a_business() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    for (subject, email) in [("none", Value::Null), ("unproved", json!(EMAIL))] {
        let client = provider.oidc(&world, subject, json!({ "email": email, "email_verified": false }));
        client.get("/me").ok();
        client.post("/application/submit", json!({})).refused(403, "EMAIL_NOT_VERIFIED");
        crate::organization::try_onboard(&client, subject, json!({})).refused(409, "EMAIL_NOT_VERIFIED");
    }
    assert!(world.items("organization").is_empty());
}

#[test]
fn a_clerk_token_is_refused_unless_its_algorithm_issuer_times_and_party_are_right() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let good = provider.clerk_claims("user_1", json!({}));
    let changed = |changes| sign(&Signer::Rsa(0), "rsa-0", &provider.clerk_claims("user_1", changes));
    all_refused(
        &world,
        &[
            ("alg none", sign(&Signer::Nobody, "rsa-0", &good)),
            ("HS256 with the public key", sign(&Signer::Secret(rsa_public_key()), "rsa-0", &good)),
            (
                "HS256 with a key from the key set",
                sign(&Signer::Secret(SUPABASE_SECRET.as_bytes()), "symmetric", &good),
            ),
            ("another algorithm's published key", sign(&Signer::Ec, "ec", &good)),
            ("an unpublished key", sign(&Signer::Rsa(1), "rsa-0", &good)),
            ("an unknown issuer", changed(json!({ "iss": format!("{}/clerk/other", provider.url) }))),
            ("Gangway as the issuer", changed(json!({ "iss": "gangway", "aud": "access" }))),
            ("expired", changed(json!({ "exp": now() - 10 }))),
            ("no expiry", changed(json!({ "exp": null }))),
            ("not valid yet", changed(json!({ "nbf": now() + 600 }))),
            ("no subject", changed(json!({ "sub": "" }))),
            ("another site", changed(json!({ "azp": "https://app.example.other.example" }))),
            ("a pending session", changed(json!({ "sts": "pending" }))),
            ("a template's or a machine's token", changed(json!({ "sid": null }))),
            ("an empty session", changed(json!({ "sid": "" }))),
            ("an OAuth access token", sign_as("at+jwt", &Signer::Rsa(0), "rsa-0", &good)),
            ("impersonation", changed(json!({ "act": { "sub": "user_2" } }))),
        ],
    );
    for party in [json!(null), json!("https://other.example"), json!(world.url)] {
        provider.clerk(&world, "user_1", json!({ "azp": party })).get("/me").ok();
    }
}

#[test]
fn supabase_by_shared_secret_refuses_its_api_keys_and_anonymous_users() {
    let provider = Provider::start();
    let world = provider.world(&["--set", "SupabaseAlgorithm=HS256"]);
    let secret = Signer::Secret(SUPABASE_SECRET.as_bytes());
    let changed = |changes| sign(&secret, "any", &provider.supabase_claims("1", changes));
    let api_key =
        |role| sign(&secret, "any", &json!({ "iss": "supabase", "ref": "abc", "role": role, "exp": now() + 999 }));
    let good = provider.supabase_claims("1", json!({}));
    all_refused(
        &world,
        &[
            ("the anon key", api_key("anon")),
            ("the service key", api_key("service_role")),
            ("the anon role", changed(json!({ "role": "anon" }))),
            ("an anonymous sign-in", changed(json!({ "is_anonymous": true }))),
            ("another app's token", changed(json!({ "client_id": "9a8b7c6d" }))),
            ("another audience", changed(json!({ "aud": "other" }))),
            ("another secret", sign(&Signer::Secret(b"another secret"), "any", &good)),
            ("a published key, though HS256 is pinned", sign(&Signer::Ec, "ec", &good)),
            ("Supabase's secret for Clerk", sign(&secret, "any", &provider.clerk_claims("1", json!({})))),
        ],
    );
    let client = world.anonymous().bearer(&changed(json!({ "aud": ["authenticated"] })));
    client.get("/me").ok();
    client.get("/onboarding/status").ok();
    assert!(provider.books().requests.is_empty());
}

#[test]
fn an_openid_token_needs_the_configured_audience() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    for audience in [json!("another"), json!(null), json!([])] {
        provider.oidc(&world, "1", json!({ "aud": audience })).get("/me").refused(401, "UNAUTHENTICATED");
    }
    provider.oidc(&world, "1", json!({ "aud": "gangway" })).get("/me").ok();
    let unset = provider.world(&["--set", "OidcAudience=,"]);
    provider.oidc(&unset, "1", json!({ "aud": "" })).get("/me").refused(401, "UNAUTHENTICATED");
}

#[test]
fn an_access_token_for_no_api_is_judged_by_its_client() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    for (claims, status) in [
        (json!({ "aud": null, "client_id": "gangway", "token_use": "access" }), 200),
        (json!({ "aud": "account", "azp": "gangway" }), 200),
        (json!({ "aud": null, "client_id": "another" }), 401),
        (json!({ "aud": "account", "azp": "another" }), 401),
        (json!({ "aud": "https://another-api.example", "client_id": "gangway" }), 401),
    ] {
        assert_eq!(provider.oidc(&world, "1", claims.clone()).get("/me").status, status, "{claims}");
    }
}

#[test]
fn no_providers_token_for_a_program_or_a_logout_makes_a_user() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let good = json!({ "iss": format!("{}/oidc/", provider.url), "aud": "gangway", "sub": "1", "exp": now() + 600 });
    let changed = |changes| sign(&Signer::Rsa(0), "rsa-0", &merged(good.clone(), changes));
    all_refused(
        &world,
        &[
            ("RFC 9068", changed(json!({ "client_id": "1" }))),
            ("Cognito", changed(json!({ "aud": null, "client_id": "gangway", "sub": "gangway" }))),
            ("Okta", changed(json!({ "cid": "1" }))),
            ("Google", changed(json!({ "azp": "1" }))),
            ("Auth0", changed(json!({ "sub": "abc@clients", "azp": "abc" }))),
            ("a named grant", changed(json!({ "gty": "client-credentials" }))),
            ("Keycloak", changed(json!({ "azp": "jobs", "preferred_username": "service-account-jobs" }))),
            ("Entra", changed(json!({ "oid": "1", "azp": "jobs", "azpacr": "1" }))),
            ("a logout", changed(json!({ "events": { "http://schemas.openid.net/event/backchannel-logout": {} } }))),
            ("another type", sign_as("logout+jwt", &Signer::Rsa(0), "rsa-0", &good)),
        ],
    );
    let person = merged(good.clone(), json!({ "azp": "app", "azpacr": "1", "scp": "access" }));
    world.anonymous().bearer(&sign_as("application/at+JWT", &Signer::Rsa(0), "rsa-0", &person)).get("/me").ok();
}

#[test]
fn userinfo_is_asked_once_for_each_token_that_has_no_address_and_its_outage_stops_only_newcomers() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let token =
        |age: i64| provider.oidc(&world, "1", json!({ "aud": null, "client_id": "gangway", "iat": now() - age }));
    provider.books().userinfo = json!({ "sub": "1", "email": EMAIL, "email_verified": "true", "name": "Testari" });
    let first = token(300);
    let id = me_has(&first, json!({ "email": EMAIL, "email_verified": true }))["id"].clone();
    first.get("/me").ok();
    assert_eq!(provider.count("GET /oidc/userinfo"), 1);

    provider.books().userinfo["email"] = "new@mail.example".into();
    provider.books().keys_are_down = true;
    let second = token(200);
    me_has(&second, json!({ "id": id, "email": EMAIL }));
    provider.oidc(&world, "2", json!({})).get("/me").refused(503, "UNAVAILABLE");
    provider.books().keys_are_down = false;
    me_has(&second, json!({ "id": id, "email": "new@mail.example" }));
    me_has(&provider.oidc(&world, "2", json!({})), json!({ "email": null }));
}

#[test]
fn a_supabase_session_that_has_ended_is_the_callers_fault_and_a_wrong_key_is_not() {
    let provider = Provider::start();
    let world = provider.world(&["--set", "SupabaseConfirmsEmail=true"]);
    let client = provider.asking_for(&world, "consumer", EMAIL);
    for (status, body, expected) in [
        (403, json!({ "code": 403, "error_code": "session_not_found" }), 401),
        (403, json!({ "code": "user_not_found" }), 401),
        (401, json!({ "code": 401, "error_code": "bad_jwt" }), 401),
        (401, json!({ "message": "Invalid API key" }), 503),
        (500, json!({ "code": 500, "error_code": "unexpected_failure" }), 503),
    ] {
        provider.books().supabase_refusal = Some((status, body.clone()));
        assert_eq!(client.get("/me").status, expected, "{body}");
    }
    assert_eq!(user_count(&world), 0);
}

#[test]
fn an_issuer_that_is_not_configured_is_never_contacted() {
    let (provider, world) = (Provider::start(), World::start());
    provider.clerk(&world, "user_1", json!({})).get("/me").refused(401, "UNAUTHENTICATED");
    deliver(&world, "user.created", clerk_user("user_1", EMAIL, "verified")).refused(503, "NOT_CONFIGURED");
    assert!(provider.books().requests.is_empty());
}

#[test]
fn keys_are_cached_and_follow_a_rotation_and_made_up_key_ids_fetch_nothing_more() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let claims = provider.clerk_claims("user_1", json!({}));
    let call = |key, kid: &str| world.anonymous().bearer(&sign(&Signer::Rsa(key), kid, &claims)).get("/me");
    assert_eq!(having(&race(6, |_| call(0, "rsa-0")), 200), 6);
    assert_eq!(provider.count(CLERK_KEYS), 1);

    provider.rotate();
    call(1, "rsa-1").ok();
    call(0, "rsa-0").refused(401, "UNAUTHENTICATED");
    (0..20).for_each(|n| drop(call(1, &format!("made-up-{n}")).refused(401, "UNAUTHENTICATED")));
    assert_eq!(provider.count(CLERK_KEYS), 2);
}

#[test]
fn known_keys_carry_sign_in_through_an_outage_and_without_any_it_is_not_the_callers_fault() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let client = provider.clerk(&world, "user_1", json!({}));
    client.get("/me").ok();
    provider.books().keys_are_down = true;
    client.get("/me").ok();
    provider.oidc(&world, "1", json!({})).get("/me").refused(503, "UNAVAILABLE");
}

#[test]
fn an_unproved_address_takes_over_no_account() {
    let provider = Provider::start();
    let world = provider.world(&["--set", "SupabaseConfirmsEmail=true"]);
    let owner = world.owner(json!({ "contact_email": EMAIL }));
    provider.add_user(clerk_user("user_1", EMAIL, "unverified"));
    provider.books().supabase_user = json!({ "email": EMAIL, "email_confirmed_at": null });
    let self_written = json!({ "email": EMAIL, "email_verified": true, "user_metadata": { "email_verified": true } });
    let strangers = [
        provider.clerk(&world, "user_1", json!({ "email": EMAIL })),
        provider.supabase(&world, "1", self_written),
        provider.oidc(&world, "1", json!({ "email": EMAIL, "email_verified": false })),
    ];
    for stranger in &strangers {
        let me = me_has(stranger, json!({ "email": EMAIL, "email_verified": false, "memberships": [] }));
        assert_ne!(me["id"], owner.user_id);
    }
    // Not even if the owner follows a link that the stranger has sent to them.
    strangers[2].post("/auth/verify-email/resend", json!({})).expect(202);
    verify(&world, EMAIL).refused(409, "EMAIL_TAKEN");
    me_has(&owner.client, json!({ "email": EMAIL, "providers": [] }));
}

#[test]
fn an_address_proved_on_both_sides_is_one_account() {
    let provider = Provider::start();
    let world = provider.world(&["--set", "SupabaseConfirmsEmail=true"]);
    let owner = world.owner(json!({ "contact_email": EMAIL }));
    prove_mailbox(&world, EMAIL);
    provider.add_user(clerk_user("user_1", "Shop@Mail.example", "verified"));
    let same = json!({ "id": owner.user_id, "isMerchant": true, "status": "active" });
    me_has(&provider.clerk(&world, "user_1", json!({})), same.clone());
    me_has(&provider.asking_for(&world, "admin", EMAIL), same.clone());
    me_has(&provider.oidc(&world, "1", json!({ "email": EMAIL, "email_verified": "true" })), same);
    me_has(&world.login(EMAIL, PASSWORD), json!({ "providers": ["clerk", "supabase", "oidc"] }));
}

#[test]
fn supabase_proves_no_address_unless_the_project_is_said_to_confirm_them() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let client = provider.asking_for(&world, "consumer", EMAIL);
    me_has(&client, json!({ "email_verified": false, "canUseApp": true }));
    client.post("/auth/verify-email/resend", json!({})).expect(202);
    verify(&world, EMAIL).ok();
    me_has(&client, json!({ "email": EMAIL, "email_verified": true }));
}

#[test]
fn a_password_set_before_the_owner_came_opens_nothing_of_theirs() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    register(&world, EMAIL, json!({})).expect(202);
    let squatter = world.login(EMAIL, PASSWORD);
    let owner = provider.oidc(&world, "1", json!({ "email": EMAIL, "email_verified": true }));
    me_has(&owner, json!({ "email_verified": true, "has_password": false }));
    squatter.get("/me").refused(401, "UNAUTHENTICATED");
    try_login(&world, EMAIL, PASSWORD).refused(401, "INVALID_CREDENTIALS");
}

#[test]
fn a_changed_address_is_followed_and_an_older_token_does_not_change_it_back() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let token =
        |email, at: i64| provider.oidc(&world, "1", json!({ "email": email, "email_verified": true, "iat": at }));
    let old = token(EMAIL, now() - 100);
    let id = id_of(&old);
    me_has(&token("new@mail.example", now()), json!({ "id": id, "email": "new@mail.example" }));
    me_has(&old, json!({ "email": "new@mail.example" }));
    assert_ne!(id_of(&new_user(&world, EMAIL, json!({}))), id);
}

#[test]
fn an_openid_provider_signs_with_the_one_algorithm_that_is_set() {
    let provider = Provider::start();
    let claims = json!({ "iss": format!("{}/oidc/", provider.url), "aud": "gangway", "sub": "1", "exp": now() + 600 });
    let signers = [("PS256", Signer::Pss, "pss"), ("ES256", Signer::Ec, "ec"), ("EdDSA", Signer::Ed, "ed")];
    for (pinned, ..) in &signers {
        let world = provider.world(&["--set", &format!("OidcAlgorithm={pinned}")]);
        for (algorithm, signer, kid) in &signers {
            let reply = world.anonymous().bearer(&sign(signer, kid, &claims)).get("/me");
            assert_eq!(reply.status, if algorithm == pinned { 200 } else { 401 }, "{algorithm} under {pinned}");
        }
    }
}

#[test]
fn a_password_set_through_a_link_that_staff_saw_makes_nobody_staff_and_ends_when_the_mailbox_is_proved() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let whoever = world.owner(json!({ "contact_email": EMAIL }));
    act(&world, &whoever.user_id, "role", json!({ "role": "platform_admin" })).refused(409, "EMAIL_NOT_VERIFIED");

    let owner = provider.oidc(&world, "1", json!({ "email": EMAIL, "email_verified": true }));
    me_has(&owner, json!({ "id": whoever.user_id, "isMerchant": true, "has_password": false }));
    whoever.client.get("/me").refused(401, "UNAUTHENTICATED");
    try_login(&world, EMAIL, PASSWORD).refused(401, "INVALID_CREDENTIALS");
}
