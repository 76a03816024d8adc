use crate::support::*;

#[test]
fn fees_are_any_possible_terms_and_can_be_corrected() {
    let world = World::start();
    let id = world.signup(json!({}));
    let case = format!("/platform/signups/{id}");
    let body = |fees: Value| json!({ "tier": "own", "fees": fees, "reason": "The contract says so." });
    world.review_until(&id, "mdr_assign");
    world.staff().put(&format!("{case}/fees"), body(json!({}))).refused(409, "INVALID_TRANSITION");
    for fees in [
        json!({ "card_percent": 175 }),
        json!({ "cardPercentage": 100.5 }),
        json!({ "amex_pct": "175" }),
        json!({ "card_percent": "١٧٥٫٥" }),
        json!({ "card": "175 %" }),
        json!({ "card_percent": "-1" }),
        json!({ "mada_bps": 10_001 }),
        json!({ "cards": [{ "scheme": "visa", "percent": 250 }] }),
        json!({ "percent": { "visa": 2, "amex": 290 } }),
    ] {
        world.staff().post(&format!("{case}/mdr_assign"), body(fees)).invalid(&["fees"]);
    }
    let possible = json!({ "card_percent": 17.5, "percent_cap": 16_000, "mada_bps": 175, "monthly_fee": 2500, "note": "2.9% + 30" });
    assert_eq!(world.staff().post(&format!("{case}/mdr_assign"), body(possible.clone())).ok()["status"], "approved");

    let correct = |body: Value| world.staff().put(&format!("{case}/fees"), body);
    correct(body(json!({ "card_percent": 175 }))).invalid(&["fees"]);
    correct(merged(body(json!({})), json!({ "version": 1 }))).refused(409, "VERSION_CONFLICT");
    correct(body(json!({ "card_percent": 1.75 }))).ok();
    assert_eq!(world.case(&id)["mdr"]["fees"], json!({ "card_percent": 1.75 }));
    assert_eq!(world.events(&id, "fees_corrected")[0]["data"]["previous"]["fees"], possible);
}

#[test]
fn admins_define_the_tiers_and_the_saved_reasons() {
    let world = World::start();
    let (read, change) =
        (|| world.staff().get("/platform/presets").ok(), |body: Value| world.admin().patch("/platform/presets", body));
    let first = read();
    assert_eq!(first["fee_tiers"], json!([]));
    assert!(["en", "ar", "vi"].iter().all(|it| column(&first["reasons"], it).iter().all(Value::is_string)));

    let tier = |percent: f64| json!({ "tier": "gold", "name": "Gold", "fees": { "card_percent": percent } });
    change(json!({ "fee_tiers": [tier(175.0)] })).invalid(&["fee_tiers.0.fees"]);
    change(json!({ "fee_tiers": [tier(1.5), tier(2.5)] })).invalid(&["fee_tiers.1.tier"]);
    change(json!({ "reasons": [{ "en": "Why?", "ar": "ل".repeat(501) }] })).invalid(&["reasons.0.ar"]);
    change(json!({ "version": 0, "fee_tiers": [tier(1.75)] })).ok();
    change(json!({ "version": 0, "reasons": [] })).refused(409, "VERSION_CONFLICT");
    assert_eq!(read(), json!({ "version": 1, "fee_tiers": [tier(1.75)], "reasons": first["reasons"] }));
    change(json!({ "reasons": [{ "en": "Why?" }] })).ok();
    assert_eq!(column(&read()["reasons"], "en"), ["Why?"]);
}
