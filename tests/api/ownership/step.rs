use super::*;
use crate::wizard::error_codes;

fn is_asked(application: &Value, field: &str) -> bool {
    column(&application["fields"], "path").contains(&json!(format!("owners.people.{field}")))
}

fn ownership_check(case: &Value) -> Value {
    case["checks"].as_array().unwrap().iter().find(|check| check["code"] == "ownership").unwrap()["result"].clone()
}

#[test]
fn a_stake_that_no_person_explains_is_left_to_staff() {
    let world = World::start();
    for kind in ["private", "listed"] {
        let applicant = owned(&world, "p>h 40, h>t 100");
        applicant.save("owners", json!({ "companies.h.kind": kind })).ok();
        applicant.resubmit();
        assert_eq!(ownership_check(&world.case(&applicant.id)), "warn", "{kind}");
    }
}

#[test]
fn a_business_owned_through_two_layers_goes_to_approval_and_only_its_owners_are_asked_who_they_are() {
    let world = World::start();
    let applicant = owned(&world, "p>a 80, q>a 20, a>b 100, b>t 100");
    let filled = applicant.read();
    let expected = json!({
        "id": "p", "name": "Testari PPPP", "effective_percent": 80.0, "is_beneficial_owner": true, "is_control_person": false,
        "needs_identity": true, "reason_code": "through_companies",
        "reason": "Holds 25% or more, multiplied along each chain and added up.",
    });
    assert_eq!(share(&filled, "p"), expected);
    assert_eq!(["m", "p", "q"].map(|id| is_asked(&filled, &format!("{id}.id_number"))), [true, true, false]);
    applicant.resubmit();
    applicant.save("owners", json!({ "holdings.h00.percent": 10 })).refused(409, "APPLICATION_LOCKED");

    // Staff can still ask a small holder for a detail, and that opens nothing else.
    ask(&world, &applicant, "owners.people.q.birth_date", "To tell them from a namesake.");
    assert!(due(&applicant.read()).contains(&"owners.people.q.birth_date".to_owned()));
    applicant.save("owners", json!({ "holdings.h00.percent": 10 })).refused(409, "APPLICATION_LOCKED");
    applicant.save("owners", json!({ "people.q.birth_date": "1970-02-02" })).ok();
    applicant.resubmit();

    // A question about the owners opens the whole structure, and a new owner's details fall due.
    ask(&world, &applicant, "owners.people", "The register shows other shares.");
    let changed = applicant.save("owners", json!({ "holdings.h00.percent": 70, "holdings.h01.percent": 30 })).ok();
    assert!(due(&changed).contains(&"owners.people.q.id_number".to_owned()), "{changed}");
    complete(&applicant);
    applicant.resubmit();

    let case = world.review_until(&applicant.id, "approved");
    assert_eq!(case["ownership"], applicant.read()["ownership"]);
    assert_eq!(column(&case["ownership"]["companies"], "effective_percent"), [100.0, 100.0]);
    assert_eq!(ownership_check(&case), "pass");
    let kept: Value = serde_json::from_str(&text(&world.items("approval")[0]["parts"]["ownership"])).unwrap();
    assert_eq!(kept, case["ownership"]);
}

#[test]
fn half_filled_and_wrong_answers_are_saved_and_named() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let save = |answers: Value| applicant.save("owners", answers);
    let begun = save(json!({ "people.p": {}, "companies.h": {}, "holdings.one": {} })).ok();
    assert_eq!(share(&begun, "p")["reason_code"], "share_unknown");
    for field in ["people.p.ownership_percent", "people.p.id_number", "companies.h.legal_name", "holdings.one.of"] {
        assert!(due(&begun).contains(&format!("owners.{field}")), "{field}");
    }

    let wrong = save(json!({ "people.p.is_control_person": true, "holdings": {
        "one": { "owner": "nobody", "of": "h", "percent": 101 }, "two": { "owner": "h", "of": "p", "percent": "٥٠٪" },
    } }));
    let expected = json!({
        "owners.holdings.one.owner": "unknown_owner", "owners.holdings.one.percent": "invalid_percent",
        "owners.holdings.two.of": "unknown_company",
    });
    assert_eq!(error_codes(&wrong.ok()), expected);
    let mended =
        save(json!({ "holdings": { "one": { "owner": " P ", "percent": "62,5 %" }, "two.of": "Business" } })).ok();
    assert_eq!((&share(&mended, "p")["effective_percent"], error_codes(&mended)), (&json!(31.25), json!({})));

    for id in ["p", "business"] {
        let field = format!("owners.companies.{id}");
        assert_eq!(save(json!({ "companies": { id: {} } })).invalid(&[&field])[&field], json!(["id_taken"]));
    }
    save(json!({ "companies": { "Not an id": {} } })).invalid(&["owners.companies"]);
    save(json!({ "holdings.one.share": 5 })).invalid(&["owners.holdings.one.share"]);

    // A person who goes takes their holdings along, which leaves the company to nobody.
    let left = save(json!({ "people.p": null })).ok();
    assert_eq!(left["holdings"], json!(["two"]));
    assert_eq!(error_codes(&left), json!({ "owners.companies.h": "leads_to_nobody" }));
    assert_eq!(save(json!({ "companies": null })).ok()["holdings"], json!([]));

    let same_number = json!({ "people": {
        "p": { "full_name": "Ilse Dornach", "id_number": "321-54-9876" }, "q": { "full_name": "I. D.", "id_number": "321549876" },
    } });
    let warnings = save(same_number).ok()["requirements"]["warnings"].clone();
    assert_eq!(column(&warnings, "field"), ["owners.people.q.id_number"]);
    assert_eq!(column(&warnings, "code"), ["repeated_person"]);
}

#[test]
fn the_largest_and_deepest_structure_is_taken_and_one_more_is_refused() {
    let world = World::start();
    let applicant = owned(&world, "p>t 100");
    let fill = |letter: &str| {
        let mut step = json!({ "holdings": { "h00": { "owner": "p", "of": "c19", "percent": 71 } } });
        for layer in 0..20 {
            let (id, below) = (format!("c{layer}"), format!("c{}", layer - 1));
            let number = format!("NUMBER{layer}");
            step["companies"][&id] =
                json!({ "legal_name": letter.repeat(200), "country": "KY", "registration_number": number });
            let of = if layer == 0 { "business" } else { below.as_str() };
            step["holdings"][&id] = json!({ "owner": id, "of": of, "percent": 100 });
        }
        for index in 0..29 {
            step["holdings"][format!("back{index}")] =
                json!({ "owner": format!("c{}", index % 19), "of": "c19", "percent": 1 });
        }
        applicant.save("owners", step).ok()
    };
    let full = fill("𠮷");
    assert_eq!(share(&full, "p")["effective_percent"], 100.0);
    assert_eq!((&full["max_companies"], &full["max_holdings"]), (&json!(20), &json!(50)));
    for list in ["companies", "holdings"] {
        let field = format!("owners.{list}");
        let refused = applicant.save("owners", json!({ list: { "more": {} } })).invalid(&[&field]);
        assert_eq!(refused[&field], json!(["too_many"]));
    }
    applicant.resubmit();
    ask(&world, &applicant, "owners.companies", "Give the names as they are registered.");
    fill("𠮟");
    applicant.attest();
    applicant.client.keyed("once").post("/application/submit", json!({})).ok();
}

#[test]
fn the_regime_follows_the_country_until_a_setting_names_one_and_a_submitted_case_keeps_its_own() {
    let mut world = World::start();
    let submitted = owned(&world, "p>h 60, h>t 30");
    submitted.resubmit();
    let draft = Applicant::register(&world);
    draft.save("owners", owners("p>h 60, h>t 30")).ok();
    let verdict = |seen: Value| json!([seen["ownership"]["regime"], share(&seen, "p")["is_beneficial_owner"]]);
    for (country, expected) in [("GB", json!(["uk", true])), ("NL", json!(["eu", true])), ("VN", json!(["us", false]))]
    {
        assert_eq!(verdict(draft.save("business", json!({ "country": country })).ok()), expected);
    }
    world.restart(&["--set", "OwnershipRegime=EU"]);
    assert_eq!(verdict(draft.save("business", json!({ "country": "US" })).ok()), json!(["eu", true]));
    assert_eq!(verdict(submitted.read()), json!(["us", false]));
}

#[test]
fn what_a_small_holder_gave_stays_readable_and_a_public_signup_can_answer_with_companies() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    applicant.fill(&US_COMPANY);
    applicant.save("owners", json!({ "people.b.ownership_percent": 10 })).ok();
    applicant.resubmit();
    assert_eq!(world.case(&applicant.id)["answers"]["owners.people.b.birth_date"], "1985-06-30");

    world.signup(json!({ "contact_email": "owner@acme.example" }));
    let founder = Applicant::register_as(&world, "owner@acme.example");
    ask(&world, &founder, "owners.people", "Who owns the business?");
    let answered = founder.save("owners", owners("p>h 100, h>t 100")).ok();
    assert_eq!(answered["answers"]["owners.companies.h.legal_name"], "HHHH Holdings");
    assert!(is_asked(&answered, "p.id_number"));
}
