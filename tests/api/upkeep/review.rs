use super::*;

#[test]
fn a_review_falls_due_by_risk_and_staff_see_only_what_changed() {
    let world = World::with(&["--set", "ReviewMonthsHigh=6", "--set", "ReviewMonthsLow=0"]);
    let mut seller = Seller::of(&world, world.live());
    let months_ahead = |seller: &Seller| {
        let opens = seller.upkeep()["planned"][0]["opens_at"].clone();
        opens.is_string().then(|| ((time(&opens) - now(&world)).num_days() + 15) * 12 / 365)
    };
    assert_eq!(months_ahead(&seller), Some(36));
    for (level, months) in [("low", None), ("high", Some(6))] {
        seller.step("risk", json!({ "risk_level": level })).ok();
        assert_eq!(months_ahead(&seller), months, "{level}");
    }

    seller.wait(190);
    let read = seller.owner.read();
    assert_eq!((&read["upkeep"]["review_due"], &read["editable"]), (&json!(true), &json!(true)));
    assert_eq!(seller.seen_by_host()["requirements"]["currently_due"], json!(["review.attested"]));
    let [mail] = &seller.news()[..] else { panic!("expected one mail") };
    assert!(mail.text.contains("periodic review") && mail.text.contains("/onboarding/review?"), "{}", mail.text);
    seller.owner.save("products", json!({ "description": "Bicycles, and now repairs." })).ok();
    seller.owner.submit().invalid(&["review.attested"]);
    seller.owner.resubmit();
    assert_eq!(seller.alerts(), ["periodic_review"]);
    assert_eq!(column(&seller.upkeep()["proposal"]["changes"], "field"), ["products.description"]);
    seller.step("kyc_review", json!({ "verified": true })).ok();
    assert_eq!(months_ahead(&seller), Some(6));

    seller.wait(220);
    assert_eq!(seller.holds(), [PAST_DUE]);
    seller.owner.resubmit();
    assert_eq!(seller.upkeep()["proposal"]["changes"], json!([]), "confirming is enough");
    seller.step("kyc_review", json!({ "verified": true })).ok();
    assert_eq!(world.holds(&seller.organization), NONE);
}
