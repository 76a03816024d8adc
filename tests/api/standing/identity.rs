use super::*;
use crate::{
    account::{act, has, id_of, me_has, new_user},
    organization::assert_table_sound,
    team::recruit,
};

impl World {
    pub fn identity_change(&self, case: &str) -> Value {
        self.settle();
        self.staff().get(&format!("/platform/signups/{case}/standing")).ok()["identity_change"].take()
    }

    pub fn decide_identity(&self, case: &str, change: &Value, decision: &str) -> Reply {
        let body = json!({ "change_id": change["id"], "decision": decision, "reason": "Seen in the register." });
        self.staff().post(&format!("/platform/signups/{case}/standing"), body)
    }
}

#[test]
fn a_changed_tax_identity_holds_payouts_until_it_is_undone_or_accepted() {
    let world = World::start();
    let live = world.live();
    let set = |identity: Value| live.save(&live.headquarter, json!({ "tax_identity": identity })).ok();
    set(json!({ "legal_name": "ACME  Bicycles llc", "address": "2 Main St" }));
    assert_eq!(world.holds(&live.id), NONE);

    let tenant = format!("/client/tenants/{}/onboarding", live.id);
    live.owner.patch(&tenant, json!({ "profile": { "taxId": "98-7654321" } })).ok();
    assert_eq!(world.holds(&live.id), ["identity_changed"]);
    assert_eq!(world.alerts(), [live.case.as_str()]);
    assert_eq!(world.events(&live.case, "identity_changed")[0]["data"]["changed"], json!(["tax_code"]));
    assert_eq!(world.events(&live.case, "tax_identity_changed").last().unwrap()["actor"], id_of(&live.owner));
    set(json!({ "tax_code": "12-3456789" }));
    assert_eq!((world.holds(&live.id), world.alerts()), (vec![], vec![]));
    assert_eq!(world.events(&live.case, "identity_restored").len(), 1);

    set(Value::Null);
    let cleared = world.identity_change(&live.case);
    set(json!({ "tax_code": "98-7654321", "legal_name": "Other Cycles LLC" }));
    world.decide_identity(&live.case, &cleared, "accept").refused(409, "VERSION_CONFLICT");
    let change = world.identity_change(&live.case);
    has(&change, json!({ "changed": ["legal_name", "tax_code"], "predates_holds": false }));
    has(&change["reviewed"], json!({ "legal_name": "Acme Bicycles LLC", "tax_code": "123456789" }));
    world.decide_identity(&live.case, &change, "hold").refused(409, "INVALID_TRANSITION");
    world.decide_identity(&live.case, &change, "accept").ok();
    assert_eq!((world.holds(&live.id), world.alerts()), (vec![], vec![]));
    set(json!({ "tax_code": "12-3456789" }));
    assert_eq!(world.holds(&live.id), ["identity_changed"]);
    assert_table_sound(&world);
}

#[test]
fn another_headquarter_is_a_change_and_another_branch_is_not() {
    let world = World::start();
    let live = world.live();
    let branch = live.add("Depot");
    live.save(&branch, json!({ "tax_identity": { "tax_code": "98-7654321" } })).ok();
    assert_eq!(world.holds(&live.id), NONE);
    live.act(&branch, "make-headquarter").ok();
    live.act(&live.headquarter, "archive").ok();
    assert_eq!(world.holds(&live.id), ["identity_changed"]);
    live.act(&live.headquarter, "restore").ok();
    live.act(&live.headquarter, "make-headquarter").ok();
    assert_eq!(world.holds(&live.id), NONE);
}

#[test]
fn a_business_that_is_handed_over_is_held_and_its_case_follows_the_new_owner() {
    let world = World::start();
    let live = world.live();
    let heir = recruit(&world, &live.owner, &live.path, json!({ "role": "owner" }));
    assert_eq!(world.holds(&live.id), NONE);
    heir.client.delete(&live.at(&format!("members/{}", id_of(&live.owner)))).ok();
    assert_eq!(world.holds(&live.id), ["identity_changed"]);
    let change = world.identity_change(&live.case);
    assert_eq!(
        (&change["changed"], column(&change["current"]["owners"], "id")),
        (&json!(["owners"]), vec![json!(heir.id)])
    );
    world.decide_identity(&live.case, &change, "accept").ok();
    assert_eq!(world.holds(&live.id), NONE);

    world.suspend(&live.case).ok();
    let was_told = |email: &str| world.mail_to(email).iter().any(|mail| mail.text.contains("Chargebacks."));
    assert_eq!((was_told(&heir.email), was_told(&live.email)), (true, false));
    let me = heir.client.get("/me").ok();
    has(&me["application"], json!({ "id": live.case, "status": "suspended", "reason": "Chargebacks." }));
    has(&me["memberships"][0]["holds"][0], json!({ "code": "suspended", "reason": "Chargebacks." }));
    assert_eq!(heir.client.get("/application").ok()["suspension_reason"], "Chargebacks.");
    me_has(&live.owner, json!({ "application": null, "role": "consumer" }));
    live.owner.get("/application").refused(404, "NOT_FOUND");
}

#[test]
fn the_first_tax_id_of_a_workspace_holds_nothing_and_the_second_does() {
    let world = World::start();
    let client = new_user(&world, "john@mail.example", json!({ "requested_role": "client" }));
    let id = text(&act(&world, &id_of(&client), "approve", json!({})).ok()["workspace"]["tenantId"]);
    for (number, holds) in [("321-54-9876", &[][..]), ("321 54 9876", &[]), ("12-3456789", &["identity_changed"])] {
        client.patch(&format!("/client/tenants/{id}/onboarding"), json!({ "profile": { "taxId": number } })).ok();
        assert_eq!(world.holds(&id), holds);
    }
}
