//! The rules by themselves, on answers that are saved as the step saves them.

use proptest::prelude::*;
use shared::domain::{
    Time,
    ownership::Regime,
    wizard::{Answers, Edit, Editor, Finding, Form, Lock, Requirements, Typed},
};

use super::{owners, share};
use crate::support::{Value, json, seeded};

fn now() -> Time {
    "2026-06-01T12:00:00Z".parse().unwrap()
}

fn edits(path: String, value: &Value) -> Vec<Edit> {
    let value = match value {
        Value::Object(members) => {
            return members.iter().flat_map(|(name, value)| edits(format!("{path}.{name}"), value)).collect();
        }
        Value::Bool(flag) => Typed::Flag(*flag),
        Value::String(text) => Typed::Text(text.clone()),
        Value::Number(number) => Typed::Number(number.to_string()),
        _ => Typed::Clear,
    };
    vec![Edit { path, value }]
}

fn answers(country: &str, steps: &[Value]) -> Answers {
    let (mut answers, editor) = (Answers::default(), Editor::keyless(Lock::Open, None, 1, now()));
    answers.save(edits("business.country".to_owned(), &json!(country)), &editor).unwrap();
    for step in steps {
        answers.save(edits("owners".to_owned(), step), &editor).unwrap();
    }
    answers
}

fn person(country: &str, holdings: &str, id: &str) -> Value {
    share(&json!({ "ownership": answers(country, &[owners(holdings)]).ownership() }), id)
}

fn requirements(answers: &Answers) -> Requirements {
    answers.requirements(&Form::of(answers), now().date_naive())
}

/// Each as `field code`, without the step.
fn named(findings: &[Finding]) -> Vec<String> {
    findings.iter().map(|it| format!("{} {}", it.field.trim_start_matches("owners."), it.code)).collect()
}

#[test]
fn each_regime_names_its_own_beneficial_owners() {
    // Whether P is one in the US, the EU and the UK.
    for (holdings, effective, expected) in [
        ("p>t 25", 25.0, [true, true, false]),
        ("p>h 60, h>t 30", 18.0, [false, true, true]),
        ("p>h 30, h>t 60", 18.0, [false, true, false]),
        ("p>h 40, h>t 100", 40.0, [true, true, false]),
        // At each threshold, and just beside it.
        ("p>t 24.999999", 24.999999, [false, false, false]),
        ("p>t 25.000001", 25.000001, [true, true, true]),
        ("p>h 50, h>t 50", 25.0, [true, true, false]),
        ("p>h 50, h>t 30", 15.0, [false, false, false]),
        ("p>h 50.1, h>t 25", 12.525, [false, true, false]),
        ("p>h 25, h>t 50", 12.5, [false, false, false]),
        ("p>h 25, h>t 51", 12.75, [false, true, false]),
        ("p>h 24, h>t 100", 24.0, [false, false, false]),
        ("p>t 8.3, p>h 16.7, h>t 100", 25.0, [true, true, false]),
        // Chains add up, and so does control.
        ("p>a 60, p>b 60, a>t 15, b>t 15", 18.0, [false, true, true]),
        ("p>a 51, a>b 51, b>c 51, c>t 26", 3.448926, [false, true, true]),
        ("p>a 51, a>b 50, b>t 60", 15.3, [false, true, false]),
        ("p>a 60, p>b 30, a>b 30, b>t 30", 14.4, [false, true, true]),
        ("p>t 10, p>h 60, h>t 20", 22.0, [false, false, true]),
        ("p>a 30, a>b 60, b>t 60", 10.8, [false, true, false]),
    ] {
        let found = ["US", "DE", "GB"].map(|country| person(country, holdings, "p"));
        assert_eq!(found.each_ref().map(|it| it["is_beneficial_owner"] == true), expected, "{holdings}");
        assert_eq!(found.each_ref().map(|it| it["needs_identity"] == true), expected, "{holdings}");
        assert!(found.iter().all(|it| it["effective_percent"] == effective), "{holdings}: {found:?}");
    }
}

#[test]
fn the_reason_names_the_rule_that_decided() {
    for (country, holdings, code) in [
        ("US", "p>t 25", "direct_share"),
        ("US", "p>h 40, h>t 100", "through_companies"),
        ("FR", "p>h 60, h>t 30", "controls_holders"),
        ("FR", "p>h 30, h>t 60", "holds_controller"),
        ("GB", "p>h 60, h>t 30", "majority_stakes"),
        ("SA", "p>h 60, h>t 30", "below_threshold"),
        ("US", "p>h 10", "share_unknown"),
        ("US", "p>h 10, h>t half", "share_unknown"),
        ("US", "p>t 30, p>h 10", "direct_share"),
    ] {
        assert_eq!(person(country, holdings, "p")["reason_code"], code, "{holdings}");
    }
    assert_eq!(person("US", "", "m")["reason_code"], "control_person");
    let regimes = ["US", "VN", "CH", "NO", "IE", "RE", "GB"].map(|country| answers(country, &[]).regime());
    assert_eq!(regimes, [Regime::Us, Regime::Us, Regime::Us, Regime::Us, Regime::Eu, Regime::Eu, Regime::Uk]);
}

#[test]
fn fincen_s_example_has_two_owners() {
    let holdings = "a>t 50, b>t 50, p>a 60, q>a 40, q>b 33.333333, r>b 33.333333, s>b 33.333333";
    for (id, effective, is_owner) in
        [("p", 30.0, true), ("q", 36.667, true), ("r", 16.667, false), ("s", 16.667, false)]
    {
        let found = person("US", holdings, id);
        assert!((found["effective_percent"].as_f64().unwrap() - effective).abs() < 0.001, "{found}");
        assert_eq!(found["is_beneficial_owner"], is_owner, "{found}");
    }
    assert_eq!(requirements(&answers("US", &[owners(holdings)])).errors, []);
}

#[test]
fn a_circle_ends_with_the_shares_that_its_endless_chains_add_up_to() {
    for (holdings, p, q) in [
        ("a>t 100, p>a 50, b>a 50, a>b 50, q>b 50", 66.666667, 33.333333),
        ("a>t 100, p>a 20, b>a 80, a>b 100, q>t 0", 100.0, 0.0),
        ("a>t 100, p>a 0.000003, q>a 0.000001, b>a 99.999996, a>b 100", 75.0, 25.0),
        ("a>t 100, a>a 20, p>a 20, q>a 60", 25.0, 75.0),
        ("p>t 20, q>t 60, a>t 20, t>a 100", 25.0, 75.0),
        ("a>t 60, a>b 100, b>a 100, p>t 10, q>t 30", 10.0, 30.0),
    ] {
        let found = ["p", "q"].map(|id| person("US", holdings, id)["effective_percent"].as_f64().unwrap());
        assert!((found[0] - p).abs() < 1e-5 && (found[1] - q).abs() < 1e-5, "{holdings}: {found:?}");
    }
}

/// The judge multiplies along ever longer chains, and shares no code with the product.
#[test]
fn any_structure_gives_the_sum_of_its_chains_and_accounts_for_the_whole() {
    const IDS: [&str; 8] = ["t", "a", "b", "c", "d", "p", "q", "r"];
    let holdings = prop::collection::vec((0..8_usize, 0..5_usize, 1..60_u32), 1..16);
    let check = |mut drawn: Vec<(usize, usize, u32)>| {
        let mut totals = [0; 5];
        drawn.retain(|&(_, of, percent)| {
            totals[of] += percent;
            totals[of] <= 95
        });
        let written: Vec<_> = drawn.iter().map(|&(owner, of, it)| format!("{}>{} {it}", IDS[owner], IDS[of])).collect();
        let ownership = answers("US", &[owners(&written.join(", "))]).ownership();
        let (mut reached, mut sums) = ([0.0_f64; 8], [0.0_f64; 8]);
        reached[0] = 100.0;
        for _ in 0..600 {
            let mut next = [0.0_f64; 8];
            drawn.iter().for_each(|&(owner, of, percent)| next[owner] += reached[of] * f64::from(percent) / 100.0);
            sums.iter_mut().zip(next).for_each(|(sum, more)| *sum += more);
            reached = next;
        }
        for person in &ownership.people {
            let expected = IDS.iter().position(|id| *id == person.id).map_or(0.0, |place| sums[place]);
            assert!((person.effective_percent - expected).abs() < 1e-5, "{written:?}: {person:?}");
        }
        let explained: f64 = ownership.people.iter().map(|person| person.effective_percent).sum();
        assert!((explained + ownership.unexplained_percent - 100.0).abs() < 1e-4, "{written:?}");
        Ok(())
    };
    seeded(200).run(&holdings, check).unwrap();
}

#[test]
fn too_much_and_a_large_stake_with_nobody_behind_it_are_errors() {
    for (country, holdings, errors) in [
        ("US", "p>h 33.3, q>h 33.3, r>h 33.4, h>t 100", &[][..]),
        ("US", "p>h 33.333333333333336, q>h 33.333333333333336, r>h 33.333333333333336, h>t 100", &[]),
        ("US", "p>h 33.4, q>h 33.3, r>h 33.4, h>t 100", &["companies.h shares_exceed_whole"]),
        ("US", "p>h 100, h>t 60, q>t 40.01", &["holdings shares_exceed_whole"]),
        ("US", "p>a 100, a>b 100, b>a 100, a>t 50", &["companies.a shares_exceed_whole"]),
        ("US", "h>t 25", &["companies.h leads_to_nobody"]),
        ("US", "h>t 24.9", &[]),
        ("US", "h>t 60, p>h 0", &["companies.h leads_to_nobody"]),
        ("US", "a>t 100, b>a 100", &["companies.b leads_to_nobody"]),
        ("US", "a>t 100, p>a 50, b>a 50", &["companies.b leads_to_nobody"]),
        ("US", "a>t 20, b>t 20, c>a 100, c>b 100", &["companies.c leads_to_nobody"]),
        ("US", "a>t 60, a>b 100, b>a 100", &["companies.a leads_to_nobody", "companies.b leads_to_nobody"]),
        ("US", "a>t 30, p>a 40, b>a 60", &[]),
        ("GB", "a>t 30, p>a 40, b>a 60", &["companies.b leads_to_nobody"]),
    ] {
        assert_eq!(named(&requirements(&answers(country, &[owners(holdings)])).errors), errors, "{holdings}");
    }
}

#[test]
fn a_listed_company_or_a_state_ends_a_chain_and_explains_its_stake() {
    let chain = owners("a>t 80, b>a 100");
    assert_eq!(answers("US", std::slice::from_ref(&chain)).ownership().unexplained_percent, 100.0);
    for kind in ["listed", "state"] {
        let ended =
            answers("US", &[chain.clone(), json!({ "companies.b": { "kind": kind, "registration_number": null } })]);
        let (left, ownership) = (requirements(&ended), ended.ownership());
        assert_eq!((left.errors, left.warnings), (vec![], vec![]));
        assert_eq!(left.currently_due.iter().any(|it| it.ends_with("b.registration_number")), kind == "listed");
        assert_eq!((ownership.unexplained_percent, ownership.unexplained_in_companies), (20.0, 0.0));
    }
}

#[test]
fn only_those_who_must_show_an_id_must_renew_it() {
    let dates = json!({ "people.p.id_expires_on": "2030-01-31", "people.q.id_expires_on": "2030-01-31" });
    let expiries = answers("US", &[owners("p>t 80, q>t 20"), dates]).expiries();
    assert_eq!(Vec::from_iter(expiries.iter().map(|it| it.document.as_str())), ["owners.people.p.id_document"]);
}

#[test]
fn what_is_doubtful_is_warned_of() {
    let twins = |one: Value, other: Value| vec![json!({ "people": { "p": one, "q": other } })];
    let born = |name: &str, day: &str| json!({ "full_name": name, "birth_date": day });
    let repeated = &["people.q.full_name repeated_person"][..];
    for (steps, warnings) in [
        (vec![owners("p>h 40, h>t 100")], &["companies.h owners_unnamed"][..]),
        (vec![owners("p>h 80, h>t 100")], &[]),
        (vec![owners("p>h 100")], &["companies.h holds_nothing"]),
        (
            vec![owners("p>t 20"), json!({ "people.p.ownership_percent": 20 })],
            &["holdings.h00.percent repeated_holding"],
        ),
        (
            vec![owners("a>t 5, b>t 5"), json!({ "companies.b.registration_number": "hold a00" })],
            &["companies.b.registration_number repeated_company"],
        ),
        (twins(born("Ilse Dornach", "1961-05-03"), born("Ilse Dornach", "1961-05-03")), repeated),
        (twins(born("Trần Văn Đức", "1961-05-03"), born("DUC, TRAN  van", "1961-05-03")), repeated),
        (twins(born("أحمد العلي", "1961-05-03"), born("احمد العلى", "1961-05-03")), repeated),
        (twins(born("Ilse Dornach", "1961-05-03"), json!({ "full_name": "ilse dornach" })), repeated),
        (twins(born("Ilse Dornach", "1961-05-03"), born("Ilse Dornach", "1990-01-01")), &[]),
        (twins(born("Ilse Dornach", "1961-05-03"), born("Elsa Dornach", "1961-05-03")), &[]),
    ] {
        assert_eq!(named(&requirements(&answers("US", &steps)).warnings), warnings, "{steps:?}");
    }
}
