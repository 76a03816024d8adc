//! The operator's rules.

mod approval;
#[expect(dead_code, reason = "its `main` is the benchmark's")]
#[path = "../../bench/rules.rs"]
mod bench;
mod conditions;
mod effects;
mod saving;
mod trial;

use crate::{
    support::*,
    wizard::{Applicant, US_COMPANY},
};

pub const POLICY: &str = "/admin/policy";

pub fn rule(name: &str, when: &str, then: Value) -> Value {
    json!({ "name": name, "when": when, "then": then })
}

fn bakeries() -> Value {
    rule("US bakeries", "products.mcc == '5462' && business.country == 'US'", json!({ "approve": true }))
}

impl World {
    /// Saves rules, none of whose approvals is drawn for a second look.
    pub fn set_rules(&self, rules: &[Value]) -> Value {
        self.admin().put(POLICY, json!({ "rules": rules, "second_look_percent": 0 })).ok()
    }

    fn settled_case(&self, id: &str) -> Value {
        self.settle();
        self.case(id)
    }
}

/// A US bakery that shares no number with the `n` of another, filled in and then changed by step.
fn filled(world: &World, n: u8, changes: &[(&str, Value)]) -> Applicant {
    let applicant = Applicant::register(world);
    applicant.fill(&US_COMPANY);
    let people =
        json!({ "a": { "id_number": format!("3215498{n:02}") }, "b": { "id_number": format!("ZQ76543{n:02}") } });
    applicant.save("business", json!({ "registration_number": format!("1234567{n:02}"), "phone": null })).ok();
    applicant.save("owners", json!({ "people": people })).ok();
    applicant.save("bank", json!({ "account_number": format!("0009876543{n:02}") })).ok();
    for (step, answers) in changes {
        applicant.save(step, answers.clone()).ok();
    }
    applicant.attest();
    applicant
}

/// Submits one, and gives its case once every worker has finished.
fn apply(world: &World, n: u8, changes: &[(&str, Value)]) -> (Applicant, Value) {
    let applicant = filled(world, n, changes);
    applicant.submit().ok();
    let case = world.settled_case(&applicant.id);
    (applicant, case)
}

fn selling(what: &str) -> [(&'static str, Value); 1] {
    [("products", json!({ "description": what }))]
}

#[track_caller]
fn assert_left_to_staff(case: &Value, obstacles: &[&str]) {
    let policy = &case["policy"];
    assert_eq!((&policy["outcome"], &policy["obstacles"]), (&json!("needs_person"), &json!(obstacles)), "{policy}");
    assert_ne!(case["status"], "approved");
}

#[test]
fn the_benchmarks_rules_all_run_and_some_hold() {
    let run = bench::decide(&bench::policy(200), &bench::case());
    assert!(run.failed.is_empty() && (40..160).contains(&run.rules.len()), "{run:?}");
}
