use super::*;

#[test]
fn a_policy_is_saved_in_versions_that_stay_readable_and_are_audited() {
    let world = World::start();
    let admin = world.admin();
    let empty = admin.get(POLICY).ok();
    assert_eq!(
        (&empty["version"], &empty["rules"], &empty["second_look_percent"]),
        (&json!(0), &json!([]), &json!(10))
    );
    let facts = column(&empty["facts"], "path");
    for path in [
        "products.mcc",
        "owners.people.*.nationality",
        "owners.companies.*.country",
        "checks.account_holder",
        "figures.chargeback_rate",
    ] {
        assert!(facts.contains(&json!(path)), "{path}");
    }
    for sealed in ["bank.iban", "bank.account_number", "owners.people.*.id_number"] {
        assert!(!facts.contains(&json!(sealed)), "{sealed}");
    }

    let first = admin.put(POLICY, json!({ "rules": [bakeries()] })).ok();
    assert_eq!((&first["version"], &first["rules"]), (&json!(1), &json!([bakeries()])));
    assert_eq!(admin.put(POLICY, json!({ "rules": [bakeries()], "version": 0 })).ok()["version"], 1);
    let starting = json!({ "rules": empty["starting_rules"], "second_look_percent": 25 });
    admin.put(POLICY, merged(starting.clone(), json!({ "version": 0 }))).refused(409, "VERSION_CONFLICT");
    assert_eq!(admin.put(POLICY, merged(starting, json!({ "version": 1 }))).ok()["rules"], empty["starting_rules"]);
    let many: Vec<_> =
        (0..500).map(|n| rule(&format!("Rule {n}"), "origin == 'signup'", json!({ "score": 1 }))).collect();
    let third = admin.put(POLICY, json!({ "rules": many })).ok();
    assert_eq!(
        (column(&third["versions"], "version"), &third["second_look_percent"]),
        (vec![json!(3), json!(2), json!(1)], &json!(25))
    );
    assert_eq!(world.settled_case(&world.signup(json!({})))["risk_score"], 100);

    assert_eq!(admin.get(&format!("{POLICY}?version=1")).ok()["rules"], json!([bakeries()]));
    admin.get(&format!("{POLICY}?version=4")).refused(404, "NOT_FOUND");
    let trail = world.items("audit_entry").into_iter().filter(|entry| entry["subject"] == "platform:policy");
    let events: Vec<_> = trail.map(|entry| entry["event"].clone()).collect();
    assert!(events.len() == 3 && events.iter().all(|it| it["action"] == "policy_saved" && it["actor"].is_string()));

    // No rules is no policy.
    world.set_rules(&[]);
    let case = world.settled_case(&world.signup(json!({})));
    assert_eq!((&case["policy"], &case["risk_score"]), (&Value::Null, &Value::Null));
    assert_eq!(world.items("ruling").len(), 1);
}

#[test]
fn a_bad_policy_is_refused_with_every_place_and_nothing_is_saved() {
    let world = World::start();
    let put = |rules: Value| world.admin().put(POLICY, json!({ "rules": rules }));
    let approve = || json!({ "approve": true });
    let refusal = put(json!([
        bakeries(),
        rule("Cut short", "products.mcc ==", approve()),
        rule("Unknown", "true &&\nproducts.colour == 'red'", approve()),
        rule("Sealed", "bank.account_number == '000987654321'", approve()),
        rule("Circular", "risk_score > 10", json!({ "score": 5 })),
        rule("US bakeries", "true", json!({ "assign": "nobody@example.com" })),
    ]));
    refusal.invalid(&[
        "rules.1.when",
        "rules.2.when",
        "rules.3.when",
        "rules.4.when",
        "rules.5.name",
        "rules.5.then.assign",
    ]);
    assert!(
        refusal.body["error"]["details"]["rules.2.when"]
            .to_string()
            .contains("products.colour, which is not a known fact (at line 2, column 1)")
    );

    for (then, field) in [
        (json!({ "reject": true }), "rules.0.then.reject"),
        (json!({ "approve": true, "secnd_person": true }), "rules.0.then.secnd_person"),
        (json!({}), "rules.0.then"),
        (json!({ "score": 101 }), "rules.0.then.score"),
        (json!({ "risk_level": "severe" }), "rules.0.then.risk_level"),
        (json!({ "require_document": "bank.iban" }), "rules.0.then.require_document"),
    ] {
        put(json!([rule("Rule", "true", then)])).invalid(&[field]);
    }
    let rules =
        |count: usize, when: &str| json!(Vec::from_iter((0..count).map(|n| rule(&n.to_string(), when, approve()))));
    put(rules(501, "true")).invalid(&["rules"]);
    put(rules(100, &format!("origin == '{}'", "x".repeat(1900)))).invalid(&["rules"]);
    assert_eq!(world.admin().get(POLICY).ok()["version"], 0);

    let spelt =
        rule("Spelt otherwise", "!documents.food_licence", json!({ "risk": "HIGH", "document": "Food licence" }));
    let document = json!({ "field": "documents.food_licence", "label": "Food licence", "reason": null });
    assert_eq!(
        put(json!([spelt])).ok()["rules"][0]["then"],
        json!({ "risk_level": "high", "require_document": document })
    );
}

#[test]
fn a_question_or_a_check_that_a_rule_reads_cannot_be_removed() {
    let world = World::start();
    let admin = world.admin();
    let question = json!({ "step": "products", "key": "alcohol", "type": "yes_no", "label": { "en": "Alcohol?" } });
    let check = json!({ "code": "registry", "url": "http://127.0.0.1:9/check", "enabled": false });
    let lists = [("/admin/questions", "questions", question), ("/admin/checks", "own_checks", check)];
    for (path, list, member) in &lists {
        admin.put(path, json!({ *list: [member] })).ok();
    }
    world.set_rules(&[rule(
        "Dry",
        "!products.custom.alcohol && checks.registry != 'fail'",
        json!({ "approve": true }),
    )]);
    for (path, list, member) in &lists {
        admin.put(path, json!({ *list: [] })).invalid(&[*list]);
        admin.put(path, json!({ *list: [member] })).ok();
    }
    world.set_rules(&[]);
    for (path, list, _) in &lists {
        admin.put(path, json!({ *list: [] })).ok();
    }
}
