use super::*;

fn reveal(world: &World, applicant: &Applicant, field: &str) -> Reply {
    act(world, applicant, "reveal", json!({ "field": field, "reason": "Checking the bank letter" }))
}

/// Runs `gangway keys`, and gives whether it succeeded and what it printed.
fn keys(world: &World, arguments: &[&str]) -> (bool, String) {
    let output = program().arg("keys").args(arguments).arg("--data-dir").arg(world.data_dir()).output().unwrap();
    (output.status.success(), String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned())
}

#[track_caller]
fn assert_keys(world: &World, arguments: &[&str], succeeds: bool, says: &str) {
    let (succeeded, said) = keys(world, arguments);
    assert!(succeeded == succeeds && said.contains(says), "{said}");
}

#[test]
fn each_reveal_is_on_the_record_and_the_value_is_not() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &SAUDI_COMPANY);
    let staff = world.staff().keyed(&new_id());
    for _ in 0..2 {
        let revealed =
            staff.post(&applicant.case("/reveal"), json!({ "field": "bank.iban", "reason": "Payout check" })).ok();
        assert_eq!(revealed["value"], "SA9799000000001234567890");
    }
    reveal(&world, &applicant, "business.legal_name").invalid(&["field"]);

    let case = world.case(&applicant.id);
    let reveals = case["audit_log"].as_array().unwrap().iter().filter(|event| event["action"] == "revealed");
    let expected = json!({ "field": "bank.iban", "reason": "Payout check" });
    assert_eq!(reveals.map(|event| &event["data"]).collect::<Vec<_>>(), [&expected; 2]);
    assert_eq!(case["answers"]["bank.iban"], "••••7890");
}

#[test]
fn nothing_is_revealed_unless_the_record_of_it_is_written() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &SAUDI_COMPANY);
    world.fault(json!({ "function": "case-reveal", "operation": "TransactWriteItems", "kind": "error" }));
    reveal(&world, &applicant, "bank.iban").refused(503, "UNAVAILABLE");
}

#[test]
fn one_session_cannot_read_out_the_table() {
    let world = World::start();
    let id = world.signup(
        json!({ "country": "VN", "cr_number": "001099000001", "vat_number": null, "contact_phone": "0900000001" }),
    );
    let reveal = || {
        world
            .staff()
            .post(&format!("/platform/signups/{id}/reveal"), json!({ "field": "business.registration_number" }))
    };
    for _ in 0..120 {
        assert_eq!(reveal().ok()["value"], "001099000001");
    }
    reveal().refused(429, "THROTTLED");
    let oldest = world.staff().get(&format!("/platform/signups/{id}/timeline?per_page=60&page=3"));
    assert_eq!(
        (column(&oldest.ok(), "action"), &oldest.body["meta"]["total"]),
        (vec![json!("submitted")], &json!(121))
    );

    world.review_until(&id, "approved");
    let tenant = world.provision(&id).created();
    let (organization, merchant) = (text(&tenant["tenant"]["id"]), text(&tenant["branch_id"]));
    let elsewhere = format!("/platform/organizations/{organization}/merchants/{merchant}/reveal");
    world.staff().post(&elsewhere, json!({ "reason": "Tax query" })).refused(429, "THROTTLED");
}

#[test]
fn a_key_is_rotated_resealed_and_retired_while_the_system_runs() {
    let world = World::start();
    let old = Applicant::submitted(&world, &VIETNAMESE_HOUSEHOLD);
    world.review_until(&old.id, "approved");
    act(&world, &old, "notes", json!({ "text": "sealed.field_keys.k1.NotReallySealed" })).created();
    let under_first_key =
        || world.table().iter().filter(|it| it["kind"] != "note" && it.to_string().contains("field_keys.k1.")).count();
    let stored = under_first_key();
    assert!(stored >= 2, "the application and its merchant");

    assert_keys(&world, &["rotate"], true, "is current");
    world.advance(301);
    let new = Applicant::submitted(&world, &US_COMPANY);
    assert_eq!(under_first_key(), stored);
    assert_keys(&world, &["retire"], false, "older keys stay for 35");
    assert_keys(&world, &["retire", "--keep-days", "0"], false, "still need an older key");

    let version = world.case(&old.id)["version"].clone();
    assert_keys(&world, &["reseal"], true, &format!("{stored} items resealed"));
    assert_keys(&world, &["reseal"], true, ": 0 items resealed");
    assert_keys(&world, &["retire", "--keep-days", "0"], true, "1 keys retired");
    world.advance(301);
    assert_eq!((under_first_key(), &world.case(&old.id)["version"]), (0, &version));
    for (applicant, business) in [(&old, VIETNAMESE_HOUSEHOLD), (&new, US_COMPANY)] {
        for (field, value) in business.secrets {
            assert_eq!(reveal(&world, applicant, field).ok()["value"], *value);
        }
    }
}

#[test]
fn staff_still_sign_in_after_their_authenticator_key_is_retired() {
    let world = World::start();
    assert_keys(&world, &["rotate", "totp_keys"], true, "is current");
    assert_keys(&world, &["reseal", "totp_keys"], true, "2 items resealed");
    assert_keys(&world, &["retire", "totp_keys", "--keep-days", "0"], true, "1 keys retired");
    world.advance(301);
    world.staff().get("/platform/signups").ok();
}
