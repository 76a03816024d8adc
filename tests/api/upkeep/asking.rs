use super::*;
use crate::{organization::assert_table_sound, standing::membership, wizard::error_codes};

const PAPER: &str = "documents.registration";

#[test]
fn a_missed_deadline_holds_payouts_and_then_sales_with_no_sweep_and_each_turn_is_mailed_once() {
    let world = World::start();
    let mut seller = Seller::of(&world, world.live());
    let asked = seller.ask(PAPER, 14);
    let deadline = asked["requirements"]["current_deadline"].clone();
    assert_eq!((&asked["status"], &asked["standing"]["holds"]), (&json!("approved"), &json!([])));

    let read = seller.owner.read();
    assert_eq!((&read["status"], &read["requirements"]["currently_due"]), (&json!("approved"), &json!([PAPER])));
    assert_eq!(read["requirements"]["current_deadline"], deadline);
    assert_eq!(error_codes(&read), json!({ PAPER: "information_requested" }));
    seller.owner.save("business", json!({ "legal_name": "Other LLC" })).refused(409, "APPLICATION_LOCKED");
    seller.owner.submit().invalid(&[PAPER]);
    let owed =
        json!({ "currently_due": [PAPER], "past_due": [], "pending_verification": [], "current_deadline": deadline });
    assert_eq!(seller.seen_by_host()["requirements"], owed);
    assert_eq!(seller.last_event("organization.requirements_changed")["requirements"], owed);
    assert_eq!(membership(&seller.owner.client, &seller.organization)["requirements"], owed);

    let [mail] = &seller.news()[..] else { panic!("expected one mail") };
    let link = format!("/onboarding/documents?field={PAPER}&organization={}", seller.organization);
    for part in ["Please send a current one.", "(America/New_York)", &link] {
        assert!(mail.text.contains(part), "{part} is not in {}", mail.text);
    }
    seller.wait(8);
    assert_eq!(seller.subjects(), ["Reminder: a deadline is near"]);

    world.fault(json!({ "function": "timers", "kind": "throttle" }));
    seller.wait(7);
    let read = seller.seen_by_host();
    assert_eq!(read["holds"], json!([{ "code": PAST_DUE, "blocks": ["payouts"], "since": deadline }]));
    assert_eq!((&read["can_sell"], &read["requirements"]["past_due"]), (&json!(true), &json!([PAPER])));
    assert_eq!(membership(&seller.owner.client, &seller.organization)["holds"][0]["next_step"], "answer");
    assert_eq!(world.case(&seller.owner.id)["standing"]["holds"], read["holds"]);
    assert_eq!(world.staff().get("/organizations").ok()[0]["holds"], read["holds"]);
    world.heal();
    assert_eq!(seller.subjects(), ["Your payouts are on hold"]);
    assert_eq!(world.holds(&seller.organization), [PAST_DUE]);

    seller.wait(30);
    assert_eq!(seller.seen_by_host()["capabilities"], json!({ "sell": false, "payouts": false }));
    let me = seller.owner.client.get("/me").ok();
    assert_eq!((&me["isMerchant"], &me["canUseApp"]), (&json!(false), &json!(true)));
    assert_eq!(seller.subjects(), ["Your sales and payouts are on hold"]);
    assert_eq!(seller.last_event("organization.standing_changed")["holds"][0]["blocks"], json!(["sell", "payouts"]));

    seller.upload(PAPER);
    assert_eq!(seller.owner.submit().ok()["requirements"]["pending_verification"], json!([PAPER]));
    assert_eq!(seller.holds(), [PAST_DUE], "a late answer lifts nothing until it is verified");
    assert_eq!(seller.alerts(), ["answer"]);
    let case = seller.step("kyc_review", json!({ "verified": true })).ok();
    assert_eq!((&case["answers"][PAPER], &case["requirements"]["current_deadline"]), (&json!("new.pdf"), &Value::Null));
    assert_eq!(world.holds(&seller.organization), NONE);
    assert_eq!(seller.subjects(), ["A hold has ended", "We received your update", "Your update is accepted"]);
    assert_eq!(seller.alerts(), NONE);
    assert_eq!(seller.owner.read()["editable"], false);
    assert_table_sound(&world);
}

#[test]
fn an_answer_in_time_is_not_held_against_the_business_while_it_waits() {
    let world = World::start();
    let mut seller = Seller::of(&world, world.live());
    seller.ask("products.website", 5);
    seller.owner.save("products", json!({ "website": "new.example" })).ok();
    assert_eq!(world.case(&seller.owner.id)["changes"], json!([]), "staff see nothing that is only typed");
    seller.owner.resubmit();
    seller.owner.save("products", json!({ "website": "newer.example" })).refused(409, "APPLICATION_LOCKED");
    seller.news();
    seller.wait(60);
    assert_eq!(seller.subjects(), NONE);
    assert_eq!(world.holds(&seller.organization), NONE);

    // A further question sends it back as it is, and both then have the new deadline.
    seller.ask("documents.licence", 10);
    assert_eq!(seller.holds(), NONE);
    assert_eq!(seller.owner.read()["requirements"]["currently_due"], json!(["documents.licence"]));
    seller.upload("documents.licence");
    seller.owner.submit().ok();
    seller.news();

    seller.wait(50);
    seller.step("kyc_review", json!({ "verified": false, "notes": "It is another firm's licence." })).ok();
    assert_eq!(seller.seen_by_host()["capabilities"], json!({ "sell": true, "payouts": false }));
    let read = seller.owner.read();
    assert_eq!(read["requirements"]["currently_due"], json!(["products.website", "documents.licence"]));
    assert!(text(&read["answers"]["products.website"]).contains("shop.example"));
    assert_eq!(read["upkeep"]["refusal"], "It is another firm's licence.");
    assert_eq!(seller.subjects(), ["Your payouts are on hold", "Your update was not accepted"]);

    // A date lasts until it ends where the business is.
    let year = now(&world).format("%Y").to_string().parse::<u32>().unwrap() + 1;
    let moved = seller.step("move_deadline", json!({ "deadline": format!("{year}-07-04") })).ok();
    assert_eq!(moved["requirements"]["current_deadline"], format!("{year}-07-05T03:59:59Z"));
    assert_eq!(world.holds(&seller.organization), NONE);
    assert_eq!(seller.subjects(), ["A hold has ended", "We need something from you"]);

    seller.step("withdraw_request", json!({ "fields": ["business.dba"] })).invalid(&["fields.0"]);
    let rest = seller.step("withdraw_request", json!({ "fields": ["documents.licence"] })).ok();
    assert_eq!(rest["requirements"]["currently_due"], json!(["products.website"]));
    seller.step("withdraw_request", json!({})).ok();
    assert_eq!(seller.last_event("organization.requirements_changed")["requirements"]["currently_due"], json!([]));
    assert_eq!(seller.owner.read()["editable"], false);
    seller.step("withdraw_request", json!({})).refused(409, "INVALID_TRANSITION");
    assert_table_sound(&world);
}

#[test]
fn a_request_that_cannot_be_answered_is_refused_and_a_public_signup_answers_in_the_wizard_too() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let client = crate::account::prove_mailbox(&world, &owner.email);
    let applicant = Applicant { client, email: owner.email, id: owner.application_id };
    let mut seller = Seller::new(&world, applicant, owner.organization_id);
    let items = |field: &str| json!([{ "field": field, "reason": "Please check." }]);
    let table = world.table();
    for field in ["bank", "bank.iban", "business.country", "business.nothing"] {
        seller.step("request_info", json!({ "items": items(field) })).invalid(&["items.0.field"]);
    }
    for deadline in [json!("2020-01-01"), json!("9999-12-31"), json!("soon"), json!(7)] {
        seller.step("request_info", json!({ "items": items(PAPER), "deadline": deadline })).invalid(&["deadline"]);
    }
    let case_of = |table: Vec<Value>| table.into_iter().find(|item| item["kind"] == "application");
    assert_eq!(case_of(world.table()), case_of(table));

    let asked = seller.step("request_info", json!({ "items": items("business.address") })).ok();
    let days = (time(&asked["requirements"]["current_deadline"]) - now(&world)).num_days();
    assert_eq!(days, 30, "the usual time to answer");
    assert!(seller.news()[0].subject.starts_with("نحتاج"));
    seller.owner.save("business", json!({ "address": { "line1": "طريق العليا", "city": "الرياض" } })).ok();
    assert_eq!(seller.owner.read()["can_submit"], true, "the documents of its setup are another matter");
    seller.owner.submit().ok();
    let case = seller.step("kyc_review", json!({ "verified": true })).ok();
    assert_eq!((&case["company_name"], &case["cr_number"]), (&json!("Acme Trading"), &json!("1010123456")));
    assert_eq!(case["answers"]["business.address.city"], "الرياض");
    assert_eq!(world.holds(&seller.organization), ["documents_unverified"]);

    let waiting = world.signup(json!({}));
    let body = json!({ "items": items(PAPER), "deadline": "2099-01-01" });
    world.staff().post(&format!("/platform/signups/{waiting}/request_info"), body).invalid(&["deadline"]);
}
