//! The template's parameters. `make test-aws` holds the checks of `make deploy` to the same cases.

use shared::domain::{application::Stage, signature::Duty};

use super::*;

fn cases(kind: &str) -> Vec<Value> {
    let cases: Value = serde_json::from_str(include_str!("../../aws/parameters.json")).unwrap();
    cases[kind].as_array().unwrap().clone()
}

fn flags(parameters: &Value) -> Vec<String> {
    let each = |(name, value): (&String, &Value)| ["--set".to_owned(), format!("{name}={}", text(value))];
    parameters.as_object().unwrap().iter().flat_map(each).collect()
}

#[test]
fn a_parameter_that_would_be_ignored_or_fail_later_is_refused_by_name() {
    for case in cases("refused") {
        let flags = flags(&case[0]);
        let said = failure_of(&["--port", "0"].into_iter().chain(flags.iter().map(String::as_str)).collect::<Vec<_>>());
        assert!(said.contains(&text(&case[1])), "{case}: {said}");
    }
}

#[test]
fn a_parameter_is_taken_in_each_form_that_works() {
    let every_choice = json!({ "WizardStages": Stage::NAMES.join(","), "SecondPersonFor": Duty::NAMES.join(",") });
    for parameters in cases("taken").iter().chain([&every_choice]) {
        World::with(&flags(parameters).iter().map(String::as_str).collect::<Vec<_>>()).anonymous().get("/config").ok();
    }
}

#[test]
fn only_listed_origins_pass_a_preflight_and_they_can_see_a_replay() {
    let world = World::with(&["--set", "AllowedOrigins=https://shop.example, https://admin.example"]);
    let allowed = |origin| {
        let asking = world.anonymous().with("origin", origin).with("access-control-request-method", "POST");
        asking.send("OPTIONS", "/signup", "").headers.contains_key("access-control-allow-origin")
    };
    assert!(allowed("https://admin.example") && !allowed("https://other.example"));

    let (page, form) = (world.anonymous().with("origin", "https://shop.example").keyed("one"), signup_form(json!({})));
    page.post("/signup", form.clone()).created();
    let replay = page.post("/signup", form);
    assert_eq!(replay.header("idempotent-replayed"), "true");
    assert!(replay.header("access-control-expose-headers").split(',').any(|name| name == "idempotent-replayed"));
}
