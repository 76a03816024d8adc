//! The whole life of an application, for each country with rules of its own.

use super::*;
use crate::support::*;

fn walk(business: &Business, slug: &str) {
    let world = World::start();
    let applicant = Applicant::register(&world);
    assert_eq!(applicant.client.get("/me").ok()["role"], "merchant_pending");
    let filled = applicant.fill(business);
    assert_eq!((&filled["can_submit"], &filled["currency"]["code"]), (&json!(true), &json!(business.currency)));
    assert_eq!(applicant.submit().ok()["status"], "submitted");

    let items = json!([
        { "field": "bank.proof", "code": "unreadable", "reason": "The scan is blurred." },
        { "field": "business.address", "reason": "It differs from the certificate." },
    ]);
    world.staff().post(&applicant.case("/request_info"), json!({ "items": items })).ok();
    assert!(world.mail_to(&applicant.email).last().unwrap().text.contains("The scan is blurred."));
    applicant.attach("bank.proof", "sharp.pdf", PDF).ok();
    applicant.save("business", json!({ "address": { "line2": "Unit 2" } })).ok();
    assert_eq!(applicant.resubmit()["status"], "kyc_review");

    for (field, value) in business.secrets {
        assert_eq!(world.staff().post(&applicant.case("/reveal"), json!({ "field": field })).ok()["value"], *value);
    }
    let case = world.review_until(&applicant.id, "final_review");
    let approved =
        world.staff().keyed(&new_id()).post(&applicant.case("/approve"), json!({ "version": case["version"] })).ok();
    assert_eq!((&approved["status"], &approved["tenant"]["slug"]), (&json!("approved"), &json!(slug)));
    let me = applicant.client.get("/me").ok();
    assert_eq!(
        (&me["role"], &me["isMerchant"], &me["next_route"]),
        (&json!("merchant"), &json!(true), &json!("/dashboard"))
    );

    let organization = format!("/organizations/{}", text(&approved["tenant"]["id"]));
    let manager = crate::team::recruit(&world, &applicant.client, &organization, json!({ "role": "manager" })).client;
    manager.get(&format!("{organization}/members")).ok();

    world.staff().post(&applicant.case("/suspend"), json!({ "reason": "Too many disputes." })).ok();
    for member in [&applicant.client, &manager] {
        member.get(&format!("{organization}/members")).refused(403, "SUSPENDED");
        assert_eq!(member.get("/me").ok()["isMerchant"], false);
    }

    assert_nothing_in_clear(&world, business, &[applicant.read(), world.case(&applicant.id), me]);
    assert!(program().arg("check").arg("--data-dir").arg(world.data_dir()).status().unwrap().success());
}

/// Searches everything that the system keeps or sends, with the spacing that people type numbers in taken out.
fn assert_nothing_in_clear(world: &World, business: &Business, replies: &[Value]) {
    let places = [
        ("the table", json!(world.table()).to_string()),
        ("the queues", world.queues().to_string()),
        ("the mail", format!("{:?}", world.mail())),
        ("the log", world.logs()),
        ("the replies", json!(replies).to_string()),
    ];
    assert!(places[0].1.contains(business.name) && places[1].1.contains("application.approved"));
    assert!(places[2].1.contains(business.name) && places[3].1.contains("/application/steps/"));
    for (place, text) in places {
        let text = shared::domain::field::digits(&text).to_uppercase();
        for (field, secret) in business.secrets {
            assert!(!text.contains(secret), "{field} is in {place}");
        }
    }
}

#[test]
fn a_us_company_goes_from_registration_to_suspension_with_no_secret_in_clear() {
    walk(&US_COMPANY, "acme-bicycles-llc");
}

#[test]
fn a_saudi_company_goes_from_registration_to_suspension_with_no_secret_in_clear() {
    walk(&SAUDI_COMPANY, "sanabel-bakery");
}

#[test]
fn a_vietnamese_household_goes_from_registration_to_suspension_with_no_secret_in_clear() {
    walk(&VIETNAMESE_HOUSEHOLD, "banh-mi-dat-do");
}
