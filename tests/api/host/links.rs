use super::{key, seller::*};
use crate::{
    support::*,
    wizard::{Applicant, SAUDI_COMPANY, US_COMPANY},
};

#[test]
fn a_link_returns_only_to_allowed_origins_survives_a_look_works_once_and_ends() {
    let world = World::with(&["--set", "AllowedOrigins=https://shop.example, http://localhost:8080"]);
    let made = world.admin().post("/admin/api-keys", json!({ "name": "Shop", "scopes": SCOPES })).created();
    let (host, anyone) = (world.anonymous().bearer(&text(&made["key"])), world.anonymous());
    let seller = Seller::start(&host, "s1");
    let links = format!("{}/links", seller.path);
    key(&world, &["status:read"]).post(&links, json!({})).refused(403, "FORBIDDEN");
    host.post(&format!("/host/applications/{}/links", new_id()), json!({})).refused(404, "NOT_FOUND");
    for url in [
        "https://shop.example.other.example/",
        "https://shop.example@other.example/",
        "https://me@shop.example/",
        "http://shop.example/",
        "https://shop.example:8443/",
        "http://localhost:8081/",
        "//shop.example/",
        "/back",
        "javascript:alert(1)",
    ] {
        host.post(&links, json!({ "return_url": url, "refresh_url": url })).invalid(&["refresh_url", "return_url"]);
    }

    let way = json!({ "return_url": "https://SHOP.example:443/back?s=1", "refresh_url": "http://localhost:8080/again", "locale": "ar-SA" });
    let link = host.keyed("once").post(&links, way.clone()).created();
    assert_eq!(host.keyed("once").post(&links, way.clone()).ok(), link);
    assert!(text(&link["url"]).starts_with(&world.url) && text(&link["url"]).ends_with("?lang=ar"));
    let path = link_path(&link);
    assert_eq!([anyone.get(&path).ok()["is_open"].clone(), anyone.get(&path).ok()["is_open"].clone()], [true, true]);
    anyone.post(&path[..path.len() - 1], json!({})).refused(404, "NOT_FOUND");
    let opened = race(3, |n| anyone.keyed(&n.to_string()).post(&path, json!({})));
    assert_eq!((having(&opened, 200), having(&opened, 410)), (1, 2));
    let token = text(&opened.iter().find(|reply| reply.status == 200).unwrap().ok()["access_token"]);
    let visit = anyone.bearer(&token);
    assert_eq!(visit.get("/application").ok()["id"], seller.id);
    assert_eq!(visit.get("/hosted/session").ok()["return_url"], "https://shop.example/back?s=1");
    let kept = json!([world.table(), world.logs()]).to_string();
    assert!(!kept.contains(&token[token.len() - 40..]) && !kept.contains(&path[path.len() - 40..]));
    anyone
        .bearer(&format!("gws_{}", path.rsplit('/').next().unwrap()))
        .get("/application")
        .refused(401, "UNAUTHENTICATED");
    mailed_code(&world, &visit, &seller.email);
    assert!(world.mail_to(&seller.email)[0].subject.starts_with("رمزك"));

    let unused = link_path(&host.post(&links, way).created());
    world.advance(601);
    anyone.post(&unused, json!({})).refused(410, "LINK_INVALID");
    let state = anyone.get(&unused).ok();
    assert_eq!(json!([state["is_open"], state["refresh_url"]]), json!([false, "http://localhost:8080/again"]));
    visit.get("/application").ok();
    world.advance(2 * 3600);
    visit.get("/application").refused(401, "UNAUTHENTICATED");

    let (left, open) = (session(&world, &host, &seller.id), session(&world, &host, &seller.id));
    left.delete("/hosted/session").ok();
    left.get("/application").refused(401, "UNAUTHENTICATED");
    open.get("/application").ok();
    let unused = link_path(&host.post(&links, json!({})).created());
    world.admin().delete(&format!("/admin/api-keys/{}", text(&made["id"]))).ok();
    open.get("/application").refused(401, "UNAUTHENTICATED");
    anyone.post(&unused, json!({})).refused(410, "LINK_INVALID");
}

#[test]
fn submitting_takes_the_mailed_code_and_the_mailbox_gets_an_account_that_owns_the_business() {
    let world = World::start();
    let host = key(&world, SCOPES);
    let seller = Seller::start(&host, "s1");
    let squatter = Applicant::unverified(&world, &seller.email);
    let visit = seller.visit(&world, &host);
    visit.fill(&US_COMPANY);
    visit.submit().refused(403, "CODE_REQUIRED");

    let enter = |client: &Client, code: &str| client.put("/hosted/session/code", json!({ "code": code }));
    let code = mailed_code(&world, &visit.client, &seller.email);
    let other = session(&world, &host, &seller.id);
    assert_eq!(enter(&other, &code).invalid(&["code"])["code"][0], "code_expired");
    for _ in 0..4 {
        assert_eq!(enter(&visit.client, "guess").invalid(&["code"])["code"][0], "wrong_mailed_code");
    }
    enter(&visit.client, &code).refused(429, "THROTTLED");
    world.advance(601);
    assert_eq!(enter(&visit.client, &code).invalid(&["code"])["code"][0], "code_expired");
    let code = mailed_code(&world, &visit.client, &seller.email);
    enter(&visit.client, &format!("{} {}", &code[..3], &code[3..])).ok();
    other.post("/application/submit", json!({})).refused(403, "CODE_REQUIRED");
    for status in [202, 202, 202, 429] {
        other.post("/hosted/session/code", json!({})).expect(status);
    }
    assert_eq!(visit.submit().ok()["status"], "submitted");
    visit.client.get("/me").refused(401, "UNAUTHENTICATED");
    squatter.client.get("/me").refused(401, "UNAUTHENTICATED");

    // Staff's questions are answered by a new link, under the same rules.
    let items = json!([{ "field": "products.description", "reason": "Say more." }]);
    world.staff().post(&visit.case("/request_info"), json!({ "items": items })).ok();
    let later = seller.visit(&world, &host);
    later.save("business", json!({ "dba": "Other" })).refused(409, "APPLICATION_LOCKED");
    later.save("products", json!({ "description": "Bicycles and their parts." })).ok();
    later.attest();
    later.submit().refused(403, "CODE_REQUIRED");
    world.advance(3600);
    prove(&world, &later.client, &seller.email);
    later.submit().ok();
    world.review_until(&seller.id, "approved");

    world.anonymous().post("/auth/password-reset", json!({ "email": seller.email })).expect(202);
    let token = world.mailed_token(&seller.email, "/reset-password/");
    world.anonymous().put("/auth/password-reset", json!({ "token": token, "password": PASSWORD })).ok();
    let (me, seen) = (world.login(&seller.email, PASSWORD).get("/me").ok(), host.get(&seller.path).ok());
    assert_eq!(json!([me["id"], me["role"], me["application"]["id"]]), json!([seen["user_id"], "merchant", seller.id]));
}

#[test]
fn an_account_of_the_same_address_stays_closed_to_the_link_and_keeps_its_own_application() {
    let world = World::start();
    let host = key(&world, SCOPES);
    let account = Applicant::register(&world);
    let own = account.fill(&SAUDI_COMPANY);
    let seller = Seller::start_as(&host, "s1", &account.email);
    let visit = seller.ready(&world, &host);
    assert_eq!(visit.submit().ok()["id"], seller.id);
    assert_eq!(account.read(), own);
    assert_eq!(host.get(&seller.path).ok()["user_id"], account.client.get("/me").ok()["id"]);
    let seen = visit.read();
    assert!(US_COMPANY.secrets.iter().all(|(_, secret)| !seen.to_string().contains(secret)));
    visit
        .client
        .get(&format!("/application/documents/{}", text(&seen["documents"][0]["id"])))
        .refused(401, "UNAUTHENTICATED");

    // The host has not seen the answers of an application that it did not start.
    let foreign = session(&world, &host, &account.id);
    foreign.get("/application").refused(403, "CODE_REQUIRED");
    assert!(text(&foreign.get("/hosted/session").ok()["mailbox"]).ends_with("•••@shop.example"));
    prove(&world, &foreign, &account.email);
    assert_eq!(foreign.get("/application").ok(), own);

    // The bars on an account hold for its mailbox.
    world.review_until(&seller.id, "approved");
    world.staff().post(&visit.case("/suspend"), json!({ "reason": "Chargebacks" })).ok();
    Seller::start_as(&host, "s2", &account.email).ready(&world, &host).submit().refused(403, "SUSPENDED");
    let staff = text(&world.credentials["staff"]["email"]);
    Seller::start_as(&host, "s3", &staff).ready(&world, &host).submit().refused(403, "FORBIDDEN");
}

#[test]
fn the_payout_account_of_a_live_business_opens_only_to_the_code_of_a_present_owner() {
    let world = World::start();
    let host = key(&world, SCOPES);
    let seller = Seller::start(&host, "s1");
    let organization = seller.go_live(&world, &host).replace("/host", "");
    let visit = seller.visit(&world, &host);
    let shows_bank = || visit.read()["answers"]["bank.account_holder"].is_string();
    assert!(!shows_bank() && visit.read()["answers"]["business.legal_name"].is_string());
    assert!(!visit.read()["documents"].to_string().contains("bank.proof"));
    visit.save("bank", json!({ "account_number": "5555666677" })).refused(403, "CODE_REQUIRED");
    visit.client.post("/application/uploads", json!({ "field": "bank.proof" })).refused(403, "CODE_REQUIRED");
    visit
        .client
        .post("/application/documents", json!({ "field": "bank.proof", "key": "k" }))
        .refused(403, "CODE_REQUIRED");
    assert_eq!(visit.client.get("/hosted/session").ok()["is_payout_account_withheld"], true);
    prove(&world, &visit.client, &seller.email);
    assert!(shows_bank());

    world.anonymous().post("/auth/password-reset", json!({ "email": seller.email })).expect(202);
    let token = world.mailed_token(&seller.email, "/reset-password/");
    world.anonymous().put("/auth/password-reset", json!({ "token": token, "password": PASSWORD })).ok();
    let founder = world.login(&seller.email, PASSWORD);
    let heir = crate::team::recruit(&world, &founder, &organization, json!({ "role": "owner" }));
    heir.client.delete(&format!("{organization}/members/{}", text(&founder.get("/me").ok()["id"]))).ok();
    assert!(!shows_bank());
    prove(&world, &visit.client, &heir.email);
    assert!(shows_bank());
}

#[test]
fn a_live_business_answers_by_link_and_cannot_move_its_money_by_one() {
    let world = World::start();
    let host = key(&world, SCOPES);
    let seller = Seller::start(&host, "s1");
    let organization = seller.go_live(&world, &host);
    let paid_to = || host.get(&format!("{organization}/payout-account")).ok()["account_number"].clone();
    let visit = seller.visit(&world, &host);
    let ask = |field: &str| {
        let deadline = (chrono::Utc::now() + chrono::Duration::days(14)).to_rfc3339();
        let request = json!({ "items": [{ "field": field, "reason": "Out of date." }], "deadline": deadline });
        world.staff().post(&visit.case("/request_info"), request).ok();
    };
    ask("products.website");
    visit.save("products", json!({ "website": "new.example" })).ok();
    visit.attest();
    visit.submit().refused(403, "CODE_REQUIRED");

    ask("bank.proof");
    assert_eq!(
        host.get(&organization).ok()["requirements"]["currently_due"],
        json!(["products.website", "bank.proof"])
    );
    visit.client.post("/application/uploads", json!({ "field": "bank.proof" })).refused(403, "CODE_REQUIRED");
    prove(&world, &visit.client, &seller.email);
    visit.attach("bank.proof", "statement.pdf", PDF).ok();
    visit.save("bank", json!({ "account_number": "5555666677" })).refused(409, "APPLICATION_LOCKED");
    assert!(!seller.visit(&world, &host).read().to_string().contains("statement.pdf"));
    assert_eq!(visit.resubmit()["status"], "approved");
    world.settle();
    let accepted = world.step(&seller.id, "kyc_review").ok();
    assert_eq!(json!([accepted["answers"]["bank.proof"], paid_to()]), json!(["statement.pdf", "000987654321"]));
}

#[test]
fn a_link_without_the_code_cannot_try_its_way_to_a_sealed_number() {
    let world = World::start();
    let host = key(&world, SCOPES);
    let seller = Seller::start(&host, "s1");
    let visit = seller.visit(&world, &host);
    visit.save("business", json!({ "country": "US" })).ok();
    visit.save("owners", json!({ "people.a.id_number": "321-54-9876" })).ok();
    // Under an old version a wrong number is a conflict, and the right one no change.
    let guess = |number: &str| visit.save("owners", json!({ "version": 1, "people.a.id_number": number }));
    for area in 101..=160 {
        guess(&format!("{area}-54-9876")).refused(409, "VERSION_CONFLICT");
    }
    guess("321-54-9876").refused(429, "THROTTLED");
    visit.save("owners", json!({ "people.a.full_name": "Testari" })).ok();
    prove(&world, &visit.client, &seller.email);
    guess("321-54-9876").ok();
}
