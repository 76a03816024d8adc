//! A number that may be personal is sealed wherever it is typed.

use crate::{
    organization::{Business, everything_kept},
    support::*,
    wizard::Applicant,
};

#[track_caller]
fn assert_nowhere(world: &World, numbers: &[&str]) {
    let kept = everything_kept(world).to_lowercase().replace('-', "");
    let found: Vec<_> = numbers.iter().filter(|number| kept.contains(&number.to_lowercase())).collect();
    assert!(found.is_empty(), "in clear: {found:?}");
}

fn abroad(country: &str, number: &str, vat: Option<&str>) -> Value {
    json!({ "country": country, "cr_number": number, "vat_number": vat, "contact_phone": "+12025550100" })
}

fn reveal(world: &World, id: &str, field: &str) -> Value {
    world.staff().post(&format!("/platform/signups/{id}/reveal"), json!({ "field": field })).ok()["value"].take()
}

#[test]
fn the_public_form_seals_what_may_be_an_ssn_however_it_is_grouped_and_so_does_provisioning() {
    let world = World::start();
    for (typed, shown) in [("219099999", "••••9999"), ("٢١٩ ٠٩٩ ٩٩٨", "••••9998"), ("001234567", "••••4567")]
    {
        assert_eq!(world.case(&world.signup(abroad("US", typed, None)))["cr_number"], shown);
    }
    let company = world.case(&world.signup(abroad("US", "12-3456789", Some("219-09-9997"))));
    assert_eq!([&company["cr_number"], &company["vat_number"]], ["123456789", "••••9997"]);
    assert_eq!(reveal(&world, &text(&company["id"]), "business.vat_number"), "219099997");

    let owner = world.owner(abroad("US", "219099996", None));
    assert_eq!(reveal(&world, &owner.application_id, "business.registration_number"), "219099996");
    let path = format!("/organizations/{}/merchants/{}", owner.organization_id, owner.merchant_id);
    assert_eq!(owner.client.get(&path).ok()["tax_identity"]["tax_code"], "••••9996");

    let tenant = format!("/client/tenants/{}/onboarding", owner.organization_id);
    let saved = owner.client.keyed(&new_id()).patch(&tenant, json!({ "profile": { "taxId": "219099995" } })).ok();
    assert_eq!(saved["profile"]["taxId"], "••••9995");
    assert_nowhere(&world, &["219099999", "219099998", "219099997", "219099996", "219099995", "001234567"]);
}

#[test]
fn an_ein_is_a_repeat_of_itself_with_or_without_its_dash() {
    let world = World::start();
    let [dashed, bare] = ["12-3456789", "123456789"].map(|number| world.signup(abroad("US", number, None)));
    for (one, other) in [(&dashed, &bare), (&bare, &dashed)] {
        assert_eq!(column(&world.trust(one)["repeats"][0]["cases"], "id"), [other.as_str()]);
    }
}

#[test]
fn a_households_numbers_are_sealed_in_any_country_and_survive_being_sent_back() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    for (country, code, shown) in
        [("VN", "0199999991-001", "••••-001"), ("US", "219099999", "••••9999"), ("ES", "X7654321J", "••••321J")]
    {
        let identity = json!({ "tax_code": code, "vat_number": code });
        let made = business.try_add(json!({ "name": "Home", "country": country, "tax_identity": identity })).created();
        assert_eq!([&made["tax_identity"]["tax_code"], &made["tax_identity"]["vat_number"]], [shown; 2]);
        let again = business.save(&text(&made["id"]), json!({ "tax_identity": made["tax_identity"] })).ok();
        assert_eq!(again["version"], made["version"]);

        let path = format!(
            "/platform/organizations/{}/merchants/{}/reveal",
            text(&made["organization_id"]),
            text(&made["id"])
        );
        let revealed = world.staff().post(&path, json!({ "vat_number": true, "reason": "An audit" })).ok();
        assert_eq!(revealed["value"], code);
    }
    assert_nowhere(&world, &["0199999991", "219099999", "X7654321J"]);
}

#[test]
fn a_companys_number_is_sealed_when_it_becomes_a_household() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let company = json!({ "business_type": "business", "tax_identity": { "tax_code": "0199999991" } });
    assert_eq!(business.save("shop-hq", company).ok()["tax_identity"]["tax_code"], "0199999991");
    let household = business.save("shop-hq", json!({ "business_type": "household" })).ok();
    assert_eq!(household["tax_identity"]["tax_code"], "••••9991");
    assert!(!format!("{:?}", world.items("merchant")).contains("0199999991"));
}

#[test]
fn the_wizard_seals_a_number_that_comes_before_the_type_and_a_sole_proprietors_vat_number() {
    let world = World::start();
    let hasty = Applicant::register(&world);
    let saved = hasty.save("business", json!({ "country": "US", "registration_number": "219099999" })).ok();
    assert_eq!(saved["answers"]["business.registration_number"], "••••9999");

    let trader = Applicant::register(&world);
    trader.save("business", json!({ "country": "ES", "type": "sole_proprietor", "vat_number": "ESX7654321J" })).ok();
    assert_eq!(world.case(&trader.id)["vat_number"], "••••321J");
    assert_nowhere(&world, &["219099999", "X7654321J"]);
}

#[test]
fn nine_digits_that_passed_as_a_companys_ein_are_sealed_when_it_becomes_a_household() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let tax = json!({ "tax_code": "219099998" });
    let company = json!({ "name": "Depot", "country": "US", "business_type": "business", "tax_identity": tax });
    let id = text(&business.try_add(company).created()["id"]);
    let household = business.save(&id, json!({ "business_type": "household" })).ok();
    assert_eq!(household["tax_identity"]["tax_code"], "••••9998");
    assert!(!json!(world.items("merchant")).to_string().contains("9099998"));
}
