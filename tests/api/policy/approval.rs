use super::*;
use crate::{
    host::{key, receiver::Receiver},
    organization::assert_table_sound,
    screening::{ALT, SDN},
    standing::LISTED_PERSON,
};

#[test]
fn a_clean_case_is_approved_by_rule_and_a_share_is_looked_at_again() {
    let world = World::with_list();
    let rules = [rule("Small", "products.monthly_volume < 1e7", json!({ "score": 5 })), bakeries()];
    world.admin().put(POLICY, json!({ "rules": rules, "second_look_percent": 100 })).ok();
    let (applicant, case) = apply(&world, 1, &[]);
    assert_eq!((&case["status"], &case["risk_score"]), (&json!("approved"), &json!(5)), "{}", case["policy"]);
    assert_eq!((&case["kyc"]["verified"], &case["screening"]["sanctions_check"]), (&json!(true), &json!("clear")));
    assert_eq!((&case["policy"]["version"], &case["policy"]["outcome"]), (&json!(1), &json!("approved")));
    assert_eq!(column(&case["policy"]["rules"], "name"), ["Small", "US bakeries"]);
    assert_eq!(applicant.client.get("/me").ok()["isMerchant"], true);
    assert!(world.holds(&text(&case["tenant_id"])).is_empty());
    for action in ["kyc_review", "screening", "approve"] {
        let [event] = &world.events(&applicant.id, action)[..] else { panic!("expected one {action}") };
        assert_eq!((&event["actor"], &event["actor_name"]), (&Value::Null, &json!("US bakeries")));
        assert_eq!(event["data"]["policy_version"], 1);
        assert_eq!(event["data"]["evidence"].is_object(), action == "approve");
    }

    // Neither a repeated message nor a later policy changes what decided it.
    world.set_rules(&[rule("Everyone", "true", json!({ "approve": true }))]);
    let mails = world.mail_to(&applicant.email).len();
    world
        .local()
        .send("POST", "/queues/rules", json!({ "id": new_id(), "job": { "application": applicant.id } }).to_string())
        .ok();
    let again = world.settled_case(&applicant.id);
    assert_eq!((&again["policy"]["version"], &again["policy"]["rules"]), (&json!(1), &case["policy"]["rules"]));
    assert_eq!((world.mail_to(&applicant.email).len(), world.events(&applicant.id, "approve").len()), (mails, 1));

    let (undrawn, case) = apply(&world, 2, &[]);
    assert_eq!((&case["status"], &case["policy"]["second_look"]), (&json!("approved"), &Value::Null));
    assert_eq!(world.alerts(), [json!(applicant.id)]);
    let look = |who: &Applicant, body: Value| world.staff().post(&who.case("/second-look"), body);
    look(&undrawn, json!({ "agrees": true })).refused(409, "INVALID_TRANSITION");
    look(&applicant, json!({ "agrees": false })).invalid(&["reason"]);
    look(&applicant, json!({ "agrees": false, "reason": "The statement is another firm's." })).ok();
    look(&applicant, json!({ "agrees": true })).refused(409, "INVALID_TRANSITION");
    assert_eq!(world.case(&applicant.id)["policy"]["second_look"]["agrees"], false);
    assert!(world.alerts().is_empty() && world.events(&applicant.id, "second_look").len() == 1);
    assert_table_sound(&world);
}

#[test]
fn the_set_share_is_drawn() {
    use shared::domain::{Time, id::ApplicationId, policy::Policy};
    for percent in [0, 10, 50, 100] {
        let policy = Policy { version: 1, rules: Vec::new(), second_look_percent: percent, saved_at: Time::UNIX_EPOCH };
        let drawn = (0..5000).filter(|n| policy.draws(ApplicationId(ulid::Ulid::from_parts(1, *n)))).count();
        assert!(
            drawn.abs_diff(usize::from(percent) * 50) <= if percent % 100 == 0 { 0 } else { 100 },
            "{percent}: {drawn}"
        );
    }
}

#[test]
fn no_rule_passes_a_missing_or_stale_list_or_a_hit_and_rules_run_again_when_screening_answers() {
    let world = World::start();
    world.set_rules(&[bakeries()]);
    let (early, case) = apply(&world, 1, &[]);
    assert_left_to_staff(&case, &["no_list"]);
    world.admin().put("/platform/screening/lists/peps", json!({ "kind": "pep" })).ok();
    world.load_list("peps", &["name\nZorvath Kelmendi\n"]);
    assert_left_to_staff(&world.settled_case(&early.id), &["no_list"]);
    world.load_list("ofac", &[SDN, ALT]);
    assert_eq!(world.settled_case(&early.id)["status"], "approved");

    let named = json!({ "people": { "b": { "full_name": LISTED_PERSON, "birth_date": "1961-05-03" } } });
    let (listed, case) = apply(&world, 2, &[("owners", named)]);
    assert_left_to_staff(&case, &["hits"]);
    assert_eq!((&case["status"], &case["kyc"]["verified"]), (&json!("submitted"), &json!(false)));
    world.decide_hits(&listed.id, "confirm");
    assert_left_to_staff(&world.settled_case(&listed.id), &["hits"]);
    world.decide_hits(&listed.id, "clear");
    assert_eq!(world.settled_case(&listed.id)["status"], "approved");

    world.advance(31 * 24 * 3600);
    assert_left_to_staff(&apply(&world, 3, &[]).1, &["stale_list"]);
}

#[test]
fn no_rule_passes_a_listed_person_who_applies_again_under_another_name() {
    let world = World::with_list();
    world.set_rules(&[bakeries()]);
    let named = |name: &str| {
        let person = json!({ "full_name": name, "birth_date": "1961-05-03", "id_number": "ZQ1111111" });
        [("owners", json!({ "people": { "b": person } }))]
    };
    assert_left_to_staff(&apply(&world, 1, &named(LISTED_PERSON)).1, &["hits"]);
    assert_left_to_staff(&apply(&world, 2, &named("Teddy Smith")).1, &["check_failed"]);
}

#[test]
fn no_rule_passes_a_failing_rule_a_second_person_a_contract_or_a_gate() {
    let world = World::with(&["--set", "SecondPersonFor=approve_high_risk"]);
    world.load_list("ofac", &[SDN, ALT]);
    world.set_rules(&[
        rule("Everyone", "true", json!({ "approve": true })),
        rule("Broken", "products.description == 'broken' && products.monthly_volume / 0 > 1", json!({ "score": 1 })),
        rule("Risky", "products.description == 'risky'", json!({ "score": 90 })),
    ]);
    let (_, case) = apply(&world, 1, &selling("broken"));
    assert_left_to_staff(&case, &["rule_failed"]);
    assert_eq!(case["policy"]["failed"], json!([{ "name": "Broken", "error": "it divides by zero" }]));
    assert_left_to_staff(&apply(&world, 2, &selling("risky")).1, &["second_person"]);

    let signup = world.signup(json!({}));
    let case = world.settled_case(&signup);
    assert_eq!((&case["status"], &case["policy"]["outcome"]), (&json!("contract"), &json!("stages_passed")));
    world.step(&signup, "contract").ok();
    world.load_list("un", &["name\nZorvath Kelmendi\n"]);
    assert_eq!(world.settled_case(&signup)["status"], "mdr_assign");

    // An approval would make a suspended user an owner, whoever gives it.
    let applicant = filled(&world, 3, &[]);
    let user = crate::account::id_of(&applicant.client);
    let case = while_rules_wait(&world, &applicant, || {
        crate::account::act(&world, &user, "suspend", json!({ "reason": "Abuse." })).ok();
    });
    assert_left_to_staff(&case, &["refused"]);
    assert!(text(&case["policy"]["refusal"]).contains("suspended") && case["kyc"]["verified"] == false);
}

#[test]
fn a_rule_waits_for_an_awaited_check_and_never_passes_a_failed_one() {
    let (world, receiver) = (World::with_list(), Receiver::start());
    receiver.answer(202);
    world.admin().put("/admin/checks", json!({ "own_checks": [{ "code": "registry", "url": receiver.url }] })).ok();
    let doubted = json!({ "score": 80, "require_document": "extract" });
    world.set_rules(&[bakeries(), rule("Unconfirmed", "checks.registry == 'not_run'", doubted)]);
    let vendor = key(&world, &["checks:write"]);
    let answered = |n: u8, result: &str| {
        let (applicant, case) = apply(&world, n, &[]);
        assert_eq!((&case["status"], &case["risk_score"]), (&json!("submitted"), &json!(0)));
        assert_eq!(
            (&case["policy"]["outcome"], &case["policy"]["obstacles"]),
            (&json!("waiting"), &json!(["check_awaited"]))
        );
        let request = receiver.take(&world)[0].event()["data"]["request_id"].clone();
        let answer = json!({ "request_id": request, "result": result, "reason": "From the register." });
        vendor.post(&format!("/host/applications/{}/checks/registry", applicant.id), answer).ok();
        world.settled_case(&applicant.id)
    };
    assert_eq!(answered(1, "pass")["status"], "approved");
    assert_left_to_staff(&answered(2, "fail"), &["check_failed"]);
}

/// Submits, does `meanwhile` before the rules can run, and gives the case once they have.
fn while_rules_wait(world: &World, applicant: &Applicant, meanwhile: impl FnOnce()) -> Value {
    world.fault(json!({ "function": "rules", "kind": "error" }));
    applicant.submit().ok();
    world.settle();
    meanwhile();
    world.heal();
    world.advance(300);
    world.settled_case(&applicant.id)
}

#[test]
fn a_rule_does_not_overrule_staff_and_staff_do_not_outrun_the_rules() {
    let world = World::with_list();
    world.set_rules(&[bakeries()]);
    let doubted = filled(&world, 1, &[]);
    let case = while_rules_wait(&world, &doubted, || {
        world.staff().post(&doubted.case("/kyc_review"), json!({ "verified": false })).ok();
    });
    assert_left_to_staff(&case, &["with_staff"]);
    let items = json!({ "items": [{ "field": "bank.proof", "reason": "Blurred." }] });
    world.staff().post(&doubted.case("/request_info"), items).ok();
    doubted.attach("bank.proof", "sharp.pdf", &[PDF, b"sharp"].concat()).ok();
    doubted.resubmit();
    assert_left_to_staff(&world.settled_case(&doubted.id), &["with_staff"]);

    let hurried = filled(&world, 2, &[]);
    while_rules_wait(&world, &hurried, || {
        world.review_until(&hurried.id, "final_review");
        world.step(&hurried.id, "approve").refused(409, "RULES_PENDING");
    });
    assert_eq!(world.step(&hurried.id, "approve").ok()["status"], "approved");
}
