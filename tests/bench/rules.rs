//! What a policy adds to one case: opening the stored rules, parsing them, gathering the facts and deciding.
//!
//! The worker keeps nothing between cases, so every round pays for all of it.

use std::{hint::black_box, time::Instant};

use serde_json::json;
use shared::domain::{
    Time,
    application::{Application, Business, Contact, Origin, Stage},
    field::Country,
    policy::{CaseEvidence, Rule, Rulebook, Run},
    screening::ScreeningStatus,
    wizard::{Answers, Value},
};

const ROUNDS: usize = 101;
const MOST_MS: f64 = 20.0;

/// Rules of the kinds that operators write, from one comparison to a loop and a pattern, as they are stored.
pub fn policy(count: usize) -> String {
    let when = |n: usize| match n % 5 {
        0 => format!("products.mcc == '{}' && business.country == 'US'", 5400 + n),
        1 => format!("products.monthly_volume > {n}0000 && products.average_ticket * 1.5 < products.monthly_volume"),
        2 => format!("business.country in ['AE', 'DE', 'FR', 'GB', 'NL', 'SA', 'US', 'VN'] && size(modules) < {n}"),
        3 => format!("owners.people.exists(p, p.nationality in ['CU', 'KP', 'SY'] || p.ownership_percent > {n}.5)"),
        _ => format!("products.description.lowerAscii().matches('casino|lottery|bet{n}') || !has(products.website)"),
    };
    let rule = |n| json!({ "name": format!("Rule {n}"), "when": when(n), "then": { "score": 1 } });
    json!((0..count).map(rule).collect::<Vec<_>>()).to_string()
}

/// A case with as many owners as the wizard takes.
pub fn case() -> Application {
    let text = |text: &str| Value::Text(text.to_owned());
    let mut answers = vec![
        ("business.country", text("US")),
        ("business.legal_name", text("Acme Bicycles LLC")),
        ("products.website", text("shop.example")),
        ("products.description", text(&"Bicycles, parts and repairs. ".repeat(10))),
        ("products.mcc", text("5460")),
        ("products.monthly_volume", text("5000000")),
        ("products.average_ticket", text("2500")),
    ];
    for n in 0..10 {
        let at = |field: &str| &*format!("owners.people.p{n}{field}").leak();
        answers.push((at(""), Value::Flag(true)));
        let fields = [(".full_name", "Sample Owner"), (".nationality", "US"), (".ownership_percent", "10")];
        answers.extend(fields.map(|(field, answer)| (at(field), text(answer))));
    }
    let contact = Contact { name: None, email: None, phone: None };
    let business =
        Business { name: None, legal_name_ar: None, country: Country::US, registration_number: None, vat_number: None };
    let draft = Application::open(Origin::Wizard, &[Stage::KycReview], contact, business, &[], Time::UNIX_EPOCH);
    Application { answers: Answers::given(answers, Time::UNIX_EPOCH), ..draft }
}

pub fn decide(policy: &str, case: &Application) -> Run {
    let rules: Vec<Rule> = serde_json::from_str(policy).expect("the rules open");
    let (screening, checks, now) = (ScreeningStatus::Clear, Vec::new(), Time::UNIX_EPOCH);
    let evidence = CaseEvidence { screening, hits: 0, cleared_hits: 0, has_sanctions_list: true, checks, now };
    let (verdict, mut case) = (Rulebook::new(&rules).judge(case, &evidence), case.clone());
    verdict.rate(&mut case);
    verdict.conclude(1, &case, false)
}

/// In milliseconds: the first round, and the median.
fn measure(count: usize, case: &Application) -> (f64, f64) {
    let policy = policy(count);
    let round = |_| {
        let started = Instant::now();
        assert!(black_box(decide(&policy, case)).failed.is_empty(), "a rule failed");
        started.elapsed().as_secs_f64() * 1000.0
    };
    let mut times: Vec<f64> = (0..ROUNDS).map(round).collect();
    let first = times[0];
    times.sort_by(f64::total_cmp);
    (first, times[ROUNDS / 2])
}

fn main() {
    let case = case();
    let measured = [200, 1, 500].map(|count| (count, measure(count, &case)));
    let [(_, (_, target)), (_, (_, one)), _] = measured;
    println!("| Rules | First round, ms | Median, ms | Times one rule |\n|---|---|---|---|");
    for (count, (first, median)) in measured {
        println!("| {count} | {first:.2} | {median:.2} | {:.1} |", median / one);
    }
    assert!(target <= MOST_MS, "200 rules took {target:.1} ms, and may take {MOST_MS}");
}
