//! Automatic checks, built in and the operator's own.

mod built_in;
#[path = "../../../infra/src/sample/certificate.rs"]
pub mod certificate;
mod documents;
mod judging;
mod own;

use crate::support::*;

impl World {
    /// One check of a case, once the workers are idle.
    #[track_caller]
    pub fn check(&self, id: &str, code: &str) -> Value {
        self.settle();
        let checks = self.case(id)["checks"].clone();
        let found = checks.as_array().unwrap().iter().find(|check| check["code"] == code);
        found.unwrap_or_else(|| panic!("no {code} in {checks}")).clone()
    }

    /// `{code: result}`, once the workers are idle.
    fn results(&self, id: &str) -> Value {
        self.settle();
        results(&self.staff().get(&format!("/platform/signups/{id}/checks")).ok())
    }
}

fn results(case: &Value) -> Value {
    let result = |check: &Value| if check["awaited"] == true { json!("awaited") } else { check["result"].clone() };
    Value::Object(
        case["checks"].as_array().unwrap().iter().map(|check| (text(&check["code"]), result(check))).collect(),
    )
}

#[track_caller]
fn assert_says(check: &Value, result: &str, words: &str) {
    assert!(
        check["result"] == result && check["awaited"] == false && text(&check["reason"]).contains(words),
        "{check}"
    );
}
