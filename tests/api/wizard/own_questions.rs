use shared::domain::{case_file::unpacking::unpack, wizard::FieldKind};

use super::{Applicant, US_COMPANY, error_codes};
use crate::support::*;

const ALCOHOL: &str = "products.custom.alcohol";
const LICENCE: &str = "documents.custom.licence";

fn question(step: &str, key: &str, kind: &str, more: Value) -> Value {
    merged(json!({ "step": step, "key": key, "type": kind, "label": { "en": format!("Your {key}") } }), more)
}

fn questions() -> Value {
    let options = ["shop", "stall"].map(|value| json!({ "value": value, "label": { "en": value, "vi": "Quầy" } }));
    json!([
        question(
            "products",
            "alcohol",
            "yes_no",
            json!({ "when": "products.mcc == '5462'", "label": { "en": "Alcohol?", "ar": "كحول؟" } })
        ),
        question("documents", "licence", "file", json!({ "when": "products.custom.alcohol == true" })),
        question("business", "premises", "choice", json!({ "options": options })),
        question("business", "staff", "number", json!({})),
        question("owners", "opens", "date", json!({ "required": false })),
        question("bank", "branch", "text", json!({ "required": false })),
    ])
}

fn put(world: &World, questions: Value) -> Reply {
    world.admin().put("/admin/questions", json!({ "questions": questions }))
}

/// The paths of the own questions that apply, in order.
fn asked(form: &Value) -> Vec<String> {
    column(&form["fields"], "path").iter().map(text).filter(|path| path.contains(".custom.")).collect()
}

#[test]
fn a_draft_follows_the_questions_and_a_submitted_case_keeps_its_own() {
    let world = World::start();
    let earlier = Applicant::submitted(&world, &US_COMPANY);
    let applicant = Applicant::register(&world);
    applicant.fill(&US_COMPANY);
    put(&world, questions()).ok();

    let draft = applicant.read();
    assert_eq!(
        asked(&draft),
        ["business.custom.premises", "business.custom.staff", "owners.custom.opens", "bank.custom.branch", ALCOHOL]
    );
    let field = |path: &str| draft["fields"].as_array().unwrap().iter().find(|field| field["path"] == path).unwrap();
    assert_eq!(
        [&field(ALCOHOL)["kind"], &field(ALCOHOL)["label"], &field(ALCOHOL)["own"]["label"]["ar"]],
        ["yes_no", "Alcohol?", "كحول؟"]
    );
    assert!(field(ALCOHOL)["own"].get("when").is_none());
    assert_eq!(field("business.custom.premises")["options"], json!(["shop", "stall"]));
    applicant.submit().invalid(&["business.custom.premises", "business.custom.staff", ALCOHOL]);

    let wrong = applicant.save("business", json!({ "custom": { "premises": "boat", "staff": "many" } })).ok();
    assert_eq!(error_codes(&wrong).as_object().unwrap().len(), 2);
    applicant.save("business", json!({ "custom": { "other": "x" } })).invalid(&["business.custom.other"]);
    applicant.save("business", json!({ "custom": { "premises": "Stall", "staff": 2.5 } })).ok();
    applicant.save("owners", json!({ "custom.opens": "2099/1/31" })).ok();
    assert_eq!(applicant.save("products", json!({ "custom.alcohol": false })).ok()["can_submit"], true);
    let due = applicant.save("products", json!({ "custom.alcohol": true })).ok();
    assert_eq!(due["requirements"]["currently_due"], json!([LICENCE]));
    // An answer to a question that no longer applies calls for nothing.
    assert_eq!(applicant.save("products", json!({ "mcc": "5999" })).ok()["can_submit"], true);
    applicant.save("products", json!({ "mcc": "5462" })).ok();
    applicant.attach(LICENCE, "licence.pdf", PDF).ok();
    let when = "products.custom.alcohol && documents.custom.licence && business.custom.staff > 2";
    world.set_rules(&[crate::policy::rule("Alcohol", when, json!({ "score": 40 }))]);
    let submitted = applicant.submit().ok();
    world.settle();
    let answers = ["business.custom.premises", "business.custom.staff", "owners.custom.opens", ALCOHOL, LICENCE];
    assert_eq!(
        json!(answers.map(|path| &submitted["answers"][path])),
        json!(["stall", "2.5", "2099-01-31", true, "licence.pdf"])
    );

    let fewer = || put(&world, json!([question("business", "staff", "file", json!({}))]));
    fewer().invalid(&["questions"]);
    world.set_rules(&[]);
    fewer().ok();
    let case = world.case(&applicant.id);
    assert_eq!((asked(&case), &case["answers"]), (asked(&submitted), &submitted["answers"]));
    assert_eq!(case["risk_score"], 40);
    assert!(column(&case["documents"], "field").contains(&json!(LICENCE)));
    let items = json!({ "items": [{ "field": LICENCE, "reason": "It is blurred." }] });
    world.staff().post(&applicant.case("/request_info"), items).ok();
    assert!(world.mail_to(&applicant.email).pop().unwrap().text.contains("Your licence"));
    applicant.attach(LICENCE, "sharp.pdf", &[PDF, b"%sharp\n"].concat()).ok();
    assert_eq!(asked(&applicant.resubmit()), asked(&submitted));
    world.step(&earlier.id, "unlock").ok();
    assert!(asked(&earlier.resubmit()).is_empty());

    world.review_until(&applicant.id, "approved");
    let export = world.staff().post(&applicant.case("/export"), json!({})).created();
    let files = unpack(&Client::new("").get(&text(&export["download_url"])).bytes).unwrap();
    let (_, kept) =
        files.iter().find(|(path, _)| path.starts_with("approvals/") && path.ends_with("/answers.json")).unwrap();
    let kept: Value = serde_json::from_slice(kept).unwrap();
    assert_eq!([&kept["answers"][ALCOHOL], &kept["own_questions"][0]["label"]["en"]], ["yes", "Alcohol?"]);
}

#[test]
fn a_list_is_checked_whole_and_text_never_stands_for_a_file() {
    let world = World::start();
    let when = |when: &str| json!({ "when": when });
    let bad = json!([
        question("review", "a", "text", json!({})),
        question("bank", "b", "choice", when("bank.custom.c == 'x'")),
        question("bank", "c", "text", when("products.mcc ==")),
        question("bank", "C", "text", when("bank.iban == 'x'")),
    ]);
    let fields =
        ["0.step", "1.options", "1.when", "2.when", "3.key", "3.when"].map(|field| format!("questions.{field}"));
    put(&world, bad).invalid(&fields.each_ref().map(String::as_str));
    put(&world, json!([question("bank", "a-b", "colour", json!({ "label": { "ar": "لون" } }))])).invalid(&[
        "questions.0.key",
        "questions.0.label.en",
        "questions.0.type",
    ]);
    put(&world, (0..31).map(|n| question("bank", &format!("q{n}"), "text", json!({}))).collect())
        .invalid(&["questions"]);

    put(&world, json!([question("bank", "note", "long_text", json!({}))])).ok();
    let read = world.admin().get("/admin/questions").ok();
    assert!(column(&read["facts"], "path").contains(&json!("bank.custom.note")));
    assert_eq!(world.admin().put("/admin/questions", read.clone()).ok()["questions"], read["questions"]);
    world.admin().put("/admin/questions", read).refused(409, "VERSION_CONFLICT");

    let buyer = crate::account::new_user(&world, "buyer@shop.example", json!({}));
    assert_eq!(asked(&buyer.post("/application", json!({})).created()), ["bank.custom.note"]);
    buyer.patch("/application/steps/bank", json!({ "custom.note": "Words" })).ok();
    put(&world, json!([question("bank", "note", "file", json!({}))])).ok();
    let draft = buyer.get("/application").ok();
    assert!(draft["requirements"]["currently_due"].as_array().unwrap().contains(&json!("bank.custom.note")), "{draft}");
}

#[test]
fn a_number_is_read_as_people_type_it_unless_it_could_be_two() {
    for (typed, cleaned) in
        [("007", "7"), ("-2,50", "-2.5"), ("١٢٫٥", "12.5"), ("1 200 000", "1200000"), (".5", "0.5"), ("0.125", "0.125")]
    {
        assert_eq!(FieldKind::Number.check(typed, None, &[]).unwrap(), cleaned);
    }
    for typed in ["1,200", "1.200,5", "1e9", "5-10", "NaN", ".", "12345678901234567"] {
        assert!(FieldKind::Number.check(typed, None, &[]).is_err(), "{typed}");
    }
}
