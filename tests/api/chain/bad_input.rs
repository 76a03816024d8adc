use crate::support::*;

#[test]
fn a_body_that_is_not_json_is_refused_with_its_cause() {
    let world = World::start();
    let send = |body: &[u8]| world.anonymous().keyed(&new_id()).send("POST", "/signup", body);
    let cause = |body: &[u8]| text(&send(body).refused(400, "INVALID_JSON")["message"]);
    assert!(cause(br#"{"company_name": "#).contains("line 1"));
    assert!(cause(b"{\"company_name\": \"\xFF\xFE\"}").contains("UTF-8"));
    assert!(cause("[".repeat(100_000).as_bytes()).contains("recursion"));
    for body in ["[]", "null", "7", r#""text""#] {
        send(body.as_bytes()).invalid(&["body"]);
    }
    send(format!("\u{feff}{}\r\n", signup_form(json!({}))).as_bytes()).created();
}

#[test]
fn json_in_another_encoding_is_refused_although_the_gateway_has_made_it_utf8() {
    let world = World::start();
    let send = |body: Vec<u8>| {
        world.anonymous().keyed(&new_id()).with("content-type", "application/json").send("POST", "/signup", body)
    };
    let form = signup_form(json!({ "company_name": "Caf? Olaya" })).to_string();
    let latin1 = form.bytes().map(|byte| if byte == b'?' { 0xE9 } else { byte }).collect();
    assert!(text(&send(latin1).refused(400, "INVALID_JSON")["message"]).contains("UTF-8"));
    assert!(world.items("application").is_empty());
    send(form.replace('?', "\u{FFFD}").into_bytes()).created();
}

#[test]
fn a_wrong_type_is_named_for_every_field() {
    let world = World::start();
    let form = signup_form(json!({}));
    let names: Vec<&str> = form.as_object().unwrap().keys().map(String::as_str).collect();
    for wrong in [json!(1010123456), json!(true), json!({ "a": 1 }), json!([[]])] {
        let body = names.iter().map(|name| (*name, wrong.clone())).collect();
        let fields = world.try_signup(body).invalid(&names);
        assert!(names.iter().all(|name| fields[name] == json!(["wrong_type"])), "{fields}");
    }
}

#[test]
fn a_body_over_the_limit_is_refused_by_name() {
    let world = World::start();
    for size in [256 * 1024, 3_000_000] {
        let error = world.try_signup(json!({ "notes": "x".repeat(size) })).refused(413, "PAYLOAD_TOO_LARGE");
        assert!(text(&error["message"]).contains("256 KB"), "{error}");
    }
    world.try_signup(json!({ "company_name": "x".repeat(200_000) })).invalid(&["company_name"]);
}

#[test]
fn unknown_ids_and_paths_get_the_envelope() {
    let world = World::start();
    for id in [&new_id(), "99", "%00", "%FF", &"Z".repeat(26)] {
        world.staff().get(&format!("/platform/signups/{id}")).refused(404, "NOT_FOUND");
    }
    world.anonymous().get("/nothing").refused(404, "NOT_FOUND");
}

#[test]
fn logs_carry_the_request_id_and_no_personal_data() {
    let world = World::start();
    let owner = world.owner(json!({ "company_name": "Zebrafish Holdings" }));
    world.staff().get("/platform/signups?q=Zebrafish").ok();
    let reply = world.try_signup(json!({ "contact_email": owner.email }));
    let request_id = text(&reply.refused(409, "SIGNUP_DUPLICATE")["request_id"]);
    assert_eq!(reply.header("x-request-id"), request_id);

    let token = world.mailed_token(&owner.email, "/invite/");
    let logs = world.logs();
    let line: Value = serde_json::from_str(logs.lines().find(|line| line.contains(&request_id)).unwrap()).unwrap();
    assert_eq!((&line["status"], &line["span"]["route"]), (&json!(409), &json!("/signup")));
    for personal in [&owner.email, "Zebrafish", "Testari", "500000001", "1010123456", PASSWORD, &token] {
        assert!(!logs.contains(personal), "{personal}");
    }
}
