use crate::support::*;

#[test]
fn a_signup_is_stored_audited_and_acknowledged_in_arabic_and_english() {
    let world = World::start();
    let receipt = world.try_signup(json!({ "contact_email": " Owner@Acme.example " })).created();
    assert_eq!(receipt["status"], "submitted");
    assert!(ulid::Ulid::from_string(&text(&receipt["id"])).is_ok());
    assert_eq!(column(&world.case(&text(&receipt["id"]))["audit_log"], "action"), ["submitted"]);

    let mail = world.mail_to("owner@acme.example");
    assert_eq!(mail.len(), 1);
    assert!(mail[0].text.contains("Acme Trading") && mail[0].html.contains(r#"dir="rtl""#), "{mail:?}");
}

#[test]
fn every_bad_field_is_named_at_once_and_nothing_is_written() {
    let world = World::start();
    let before = world.table();
    let bad = json!({
        "company_name": "A", "legal_name_ar": "Acme", "cr_number": "123", "vat_number": "100123456700003",
        "contact_email": "owner@", "contact_phone": "+966112345678", "requested_modules": ["retail", "bank"],
    });
    let names: Vec<&str> = bad.as_object().unwrap().keys().map(String::as_str).collect();
    assert_eq!(world.try_signup(bad.clone()).invalid(&names)["legal_name_ar"], json!(["arabic_required"]));

    let required =
        ["company_name", "legal_name_ar", "cr_number", "contact_email", "contact_phone", "requested_modules"];
    let fields = world.anonymous().keyed("empty").post("/signup", json!({})).invalid(&required);
    assert!(required.iter().all(|name| fields[name] == json!(["required"])), "{fields}");
    world.try_signup(json!({ "requested_modules": [] })).invalid(&["requested_modules"]);
    world.try_signup(json!({ "country": "XX" })).invalid(&["country"]);
    assert_eq!(world.table(), before);
    assert!(world.mail().is_empty());
}

#[test]
fn what_people_really_type_is_cleaned() {
    let world = World::start();
    for phone in ["٠٥٠٠٠٠٠٠٠١", "\u{202A}+966 50 000 0001\u{202C}", "500000001", "00966500000001", "+966 050-000-0001"]
    {
        assert_eq!(world.case(&world.signup(json!({ "contact_phone": phone })))["contact_phone"], "+966500000001");
    }
    let case = world.case(&world.signup(json!({
        "cr_number": "٧٠٠١ ٢٣٤-٥٦٧", "vat_number": "300123456700103", "legal_name_ar": "شركة ABC 24",
        "contact_name": " D’Test ", "requested_modules": ["Pay", "retail", "pay"],
    })));
    assert_eq!((&case["cr_number"], &case["contact_name"]), (&json!("7001234567"), &json!("D’Test")));
    assert_eq!(case["requested_modules"], json!(["retail", "pay"]));
    assert_eq!(world.case(&world.signup(json!({ "vat_number": " " })))["vat_number"], Value::Null);
}

#[test]
fn other_countries_are_checked_by_their_own_rules() {
    let world = World::start();
    let abroad = |country: &str, number: &str, phone: &str| json!({ "country": country, "cr_number": number, "contact_phone": phone, "legal_name_ar": null, "vat_number": null });
    assert_eq!(
        world.case(&world.signup(abroad("us", "12-3456789", "(202) 555-0142")))["contact_phone"],
        "+12025550142"
    );
    world.signup(abroad("VN", "0199999991", "0912 345 678"));
    world.signup(abroad("DE", "HRB 12345", "+49 30 1234567"));
    world.try_signup(abroad("VN", "0199999992", "0912 345 678")).invalid(&["cr_number"]);

    let household = world.case(&world.signup(abroad("VN", "001099000001", "0912 345 678")));
    assert_eq!(household["cr_number"], "••••0001");
    assert!(!json!([world.table(), world.queues(), world.logs()]).to_string().contains("001099000001"));
}

#[test]
fn an_address_has_one_signup_until_it_is_rejected() {
    let world = World::start();
    let id = world.signup(json!({ "contact_email": "shop@example.com" }));
    world.try_signup(json!({ "contact_email": "Shop@Example.com" })).refused(409, "SIGNUP_DUPLICATE");
    world.step(&id, "reject").ok();
    let second = world.signup(json!({ "contact_email": "shop@example.com" }));
    world.review_until(&second, "approved");
    world.try_signup(json!({ "contact_email": "shop@example.com" })).refused(409, "SIGNUP_DUPLICATE");
}

#[test]
fn a_key_replays_its_reply_for_a_day_and_refuses_another_body() {
    let world = World::start();
    let (form, visitor) = (signup_form(json!({})), world.anonymous());
    visitor.post("/signup", form.clone()).refused(400, "IDEMPOTENCY_KEY_REQUIRED");
    visitor.keyed(&"k".repeat(256)).post("/signup", form.clone()).refused(400, "IDEMPOTENCY_KEY_INVALID");
    let first = visitor.keyed("one").post("/signup", form.clone()).created();
    assert_eq!(visitor.keyed(r#""one""#).send("POST", "/signup", format!("{form:#}")).ok(), first);
    visitor.keyed("one").post("/signup", signup_form(json!({}))).refused(409, "IDEMPOTENCY_CONFLICT");
    assert_eq!(world.mail().len(), 1);

    world.advance(24 * 3600 + 1);
    assert_ne!(visitor.keyed("one").post("/signup", signup_form(json!({}))).created()["id"], first["id"]);
}

#[test]
fn the_fourth_signup_in_an_hour_is_throttled_and_replays_and_mistakes_do_not_count() {
    let world = World::with(&["--set", "SignupLimit=3"]);
    let (form, repeated) = (signup_form(json!({})), world.anonymous().keyed("one"));
    repeated.post("/signup", form.clone()).created();
    for _ in 0..4 {
        repeated.post("/signup", form.clone()).ok();
        world.try_signup(json!({ "cr_number": "1" })).invalid(&["cr_number"]);
    }
    world.signup(json!({}));
    world.signup(json!({}));

    let forged = world.anonymous().keyed("two").with("x-forwarded-for", "192.0.2.1").with("x-gangway-origin", "guess");
    let reply = forged.with("cloudfront-viewer-address", "192.0.2.1:1").post("/signup", signup_form(json!({})));
    reply.refused(429, "THROTTLED");
    assert!((3000..=3600).contains(&reply.header("retry-after").parse::<u32>().unwrap()));
    repeated.post("/signup", form).ok();
    world.advance(3601);
    world.signup(json!({}));
}

#[test]
fn signups_sent_all_at_once_cannot_pass_the_limit() {
    let world = World::with(&["--set", "SignupLimit=3"]);
    let replies = race(16, |_| world.try_signup(json!({})));
    assert_eq!((having(&replies, 201), having(&replies, 429)), (3, 13), "{replies:?}");
}

#[test]
fn thirty_two_identical_signups_give_one_application_and_one_mail() {
    let world = World::with(&["--set", "SignupLimit=1"]);
    let form = signup_form(json!({}));
    let replies = race(32, |_| world.anonymous().keyed("double-click").post("/signup", form.clone()));
    assert_eq!((having(&replies, 201), having(&replies, 200)), (1, 31), "{replies:?}");
    assert!(replies.iter().all(|reply| reply.body == replies[0].body));
    assert_eq!((world.items("application").len(), world.mail().len()), (1, 1));
}

#[test]
fn thirty_two_signups_for_one_address_under_different_keys_give_one_application() {
    let world = World::start();
    let replies = race(32, |_| world.try_signup(json!({ "contact_email": "shop@example.com" })));
    assert_eq!(having(&replies, 201), 1);
    for reply in replies.iter().filter(|reply| reply.status != 201) {
        reply.refused(409, "SIGNUP_DUPLICATE");
    }
    assert_eq!((world.items("application").len(), world.mail().len()), (1, 1));
}
