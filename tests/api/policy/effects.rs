use super::*;
use crate::{account::id_of, host, oversight::sign};

#[test]
fn rules_score_rate_assign_and_call_for_a_second_person() {
    let world = World::with_list();
    let reviewer = id_of(&world.staff());
    world.set_rules(&[
        rule("Low enough", "risk_score < 30", json!({ "approve": true })),
        rule(
            "Foreign owner",
            "owners.people.exists(p, p.nationality == 'AE')",
            json!({ "score": 40, "risk_level": "medium" }),
        ),
        rule(
            "Has a website",
            "has(products.website) && ownership.unexplained_percent == 14.5",
            json!({ "score": -5, "risk_level": "low" }),
        ),
        rule("Elsewhere", "business.country == 'SA'", json!({ "score": 50, "risk_level": "high" })),
        rule(
            "Two people",
            "risk_score >= 35",
            json!({ "second_person": true, "assign": world.credentials["staff"]["email"] }),
        ),
    ]);
    let (applicant, case) = apply(&world, 1, &[]);
    assert_left_to_staff(&case, &["no_rule_approves", "second_person"]);
    assert_eq!((&case["risk_score"], &case["risk_level"]), (&json!(35), &json!("medium")));
    assert_eq!(case["assigned_to"]["id"], reviewer.as_str());
    assert_eq!(column(&world.staff().get("/platform/signups?risk=medium").ok(), "id"), [json!(applicant.id)]);

    // What staff then set stays when the rules run again.
    world.staff().post(&applicant.case("/risk"), json!({ "risk_level": "low" })).ok();
    world.staff().post(&applicant.case("/assign"), json!({ "user_id": null })).ok();
    world.load_list("un", &["name\nZorvath Kelmendi\n"]);
    let case = world.review_until(&applicant.id, "final_review");
    assert_eq!((&case["risk_level"], &case["assigned_to"]), (&json!("low"), &Value::Null));

    // No setting asks for two people here: the rule does.
    assert_eq!(world.trust(&applicant.id)["endorsements_due"], json!(["approve_high_risk"]));
    world.step(&applicant.id, "approve").refused(403, "SECOND_PERSON_REQUIRED");
    sign(&world.admin(), &applicant.id, "endorse_approval", json!({})).ok();
    assert_eq!(world.step(&applicant.id, "approve").ok()["status"], "approved");
}

#[test]
fn a_required_document_is_asked_for_once_and_no_rule_approves_without_it() {
    let world = World::with_list();
    let licence = json!({ "field": "food_licence", "label": "Food licence", "reason": "Bakeries need one." });
    world.set_rules(&[bakeries(), rule("Food", "products.mcc == '5462'", json!({ "require_document": licence }))]);
    let (applicant, case) = apply(&world, 1, &[]);
    assert_eq!((&case["status"], &case["policy"]["outcome"]), (&json!("needs_info"), &json!("document_requested")));
    let due = applicant.read()["requirements"]["currently_due"].clone();
    assert!(due.as_array().unwrap().contains(&json!("documents.food_licence")), "{due}");
    let mails = world.mail_to(&applicant.email);
    assert_eq!(mails.iter().filter(|it| it.text.contains("Food licence") && it.text.contains("need one")).count(), 1);
    applicant.attach("documents.food_licence", "licence.pdf", &[PDF, b"licence"].concat()).ok();
    applicant.resubmit();
    assert_eq!(world.settled_case(&applicant.id)["status"], "approved");

    let (excused, _) = apply(&world, 2, &[]);
    excused.save("review", json!({ "explanation": "We bake at home." })).ok();
    excused.resubmit();
    assert_left_to_staff(&world.settled_case(&excused.id), &["document_missing"]);
}

#[test]
fn the_hosts_figures_raise_a_live_businesss_risk() {
    let world = World::with_list();
    let then =
        json!({ "risk_level": "high", "score": 60, "assign": id_of(&world.staff()), "require_document": "accounts" });
    world.set_rules(&[bakeries(), rule("Chargebacks", "figures.chargeback_rate > 1", then)]);
    let (applicant, case) = apply(&world, 1, &[]);
    assert_eq!((&case["status"], &case["risk_score"]), (&json!("approved"), &json!(0)));
    let host = host::key(&world, &["reports:write"]);
    let report = |rate: f64| {
        let figures = json!({ "monthly_volume": 500_000, "currency": "USD", "chargeback_rate": rate });
        host.patch(&format!("/host/applications/{}", applicant.id), figures).ok();
        world.settled_case(&applicant.id)
    };
    let calm = report(0.5);
    assert_eq!((&calm["version"], &calm["policy"]), (&case["version"], &case["policy"]));
    let case = report(1.5);
    assert_eq!(
        (&case["status"], &case["risk_level"], &case["risk_score"]),
        (&json!("approved"), &json!("high"), &json!(60))
    );
    assert!(case["assigned_to"].is_object() && case["policy"]["outcome"] == "approved");
    assert_eq!(column(&case["policy"]["later"]["rules"], "name"), ["Chargebacks", "US bakeries"]);
    report(1.6);
    assert_eq!(world.events(&applicant.id, "rules_applied").len(), 2);
    world.staff().post(&applicant.case("/risk"), json!({ "risk_level": "medium" })).ok();
    assert_eq!(report(1.7)["risk_level"], "medium");
    assert_eq!(report(0.1)["risk_level"], "medium");
}
