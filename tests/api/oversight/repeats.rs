use super::*;
use crate::wizard::{Applicant, US_COMPANY};

/// Each repeated value's kind and field, with the other cases.
fn repeats(world: &World, id: &str) -> Value {
    let shown = |repeat: &Value| json!([repeat["kind"], repeat["field"], column(&repeat["cases"], "id")]);
    world.trust(id)["repeats"].as_array().unwrap().iter().map(shown).collect()
}

#[test]
fn the_same_tax_id_shows_in_both_cases_even_after_a_rejection() {
    let world = World::start();
    let first = world.signup(json!({}));
    world.step(&first, "reject").ok();
    let second = world.signup(json!({ "cr_number": "١٠١٠ ١٢٣ ٤٥٦", "vat_number": "300123456700103" }));
    let other = world.signup(json!({ "cr_number": "1010999999", "vat_number": "311111111100003" }));
    assert_eq!(repeats(&world, &second), json!([["tax_id", "business.registration_number", [first]]]));
    assert_eq!(repeats(&world, &first), json!([["tax_id", "business.registration_number", [second]]]));
    assert_eq!(repeats(&world, &other), json!([]));
    assert!(!format!("{:?}", world.items("sighting")).contains("1010123456"));
}

#[test]
fn staff_see_that_a_requested_account_is_another_merchants_before_they_approve_it() {
    let world = World::start();
    let [first, second] = [json!({}), json!({ "cr_number": "1010999999", "vat_number": "311111111100003" })]
        .map(|form| proved_owner(&world, form));
    sign(&world.staff(), &first.application_id, "approve_bank_change", request_account(&first, json!({}))).ok();
    request_account(&second, json!({}));
    assert_eq!(
        repeats(&world, &second.application_id),
        json!([["bank_account", "bank_change", [first.application_id]]])
    );
}

#[test]
fn a_value_that_many_cases_share_shows_the_latest_ten() {
    let world = World::start();
    let ids: Vec<_> = (0..12).map(|_| world.signup(json!({}))).collect();
    let repeat = &world.trust(&ids[0])["repeats"][0];
    assert_eq!(column(&repeat["cases"], "id"), ids[2..].iter().rev().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(repeat["has_more"], true);
}

#[test]
fn the_same_account_owner_id_or_document_shows_however_it_was_typed_or_named() {
    let world = World::start();
    let apply = |registration: &str, routing: &str, ids: [&str; 2], file: &str| {
        let applicant = Applicant::register(&world);
        applicant.fill(&US_COMPANY);
        applicant.save("business", json!({ "registration_number": registration })).ok();
        applicant.save("bank", json!({ "routing_number": routing })).ok();
        applicant
            .save("owners", json!({ "people": { "a": { "id_number": ids[0] }, "b": { "id_number": ids[1] } } }))
            .ok();
        applicant.attach("documents.registration", file, &[PDF, file.to_lowercase().as_bytes()].concat()).ok();
        applicant.resubmit();
        applicant.id
    };
    let first = apply("12-3456781", "012345672", ["9876", "ZQ7654321"], "scan.pdf");
    let second = apply("12-3456782", "012345672", ["9876", "zq 765 4321"], "SCAN.pdf");
    let expected = json!([
        ["bank_account", "bank", [first]],
        ["owner_id", "owners.people.b.id_number", [first]],
        ["document", "documents.registration", [first]],
    ]);
    assert_eq!(repeats(&world, &second), expected);

    let at_another_bank = apply("12-3456783", "011000015", ["9876", "XY1111111"], "other.pdf");
    assert_eq!(repeats(&world, &at_another_bank), json!([]));
}
