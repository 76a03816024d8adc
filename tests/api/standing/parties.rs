use super::*;
use crate::{
    account::{act, id_of, me_has, new_user},
    finix,
    oversight::sign,
    team::recruit,
};

fn hit_names(world: &World, case: &str) -> Vec<(String, String)> {
    let hits = world.hits(case)["hits"].take();
    hits.as_array().unwrap().iter().map(|hit| (text(&hit["role"]), text(&hit["name"]))).collect()
}

#[test]
fn a_name_that_comes_after_approval_is_screened_whichever_route_brings_it() {
    let world = World::with_list();
    let tax = json!({ "tax_code": "98-7654321", "legal_name": LISTED_PERSON });
    let account = json!({ "kind": "bank", "name": "Main", "holder": LISTED_PERSON, "bank_code": "012345672", "account_number": "11223344" });
    type Bring<'a> = &'a dyn Fn(&Live) -> Reply;
    let routes: [(&str, &str, Bring); 7] = [
        ("merchant", LISTED_COMPANY, &|it| it.try_add(json!({ "name": { "en": "Depot", "vi": LISTED_COMPANY } }))),
        ("merchant", LISTED_PERSON, &|it| it.try_add(json!({ "name": "Depot", "tax_identity": tax }))),
        ("merchant", LISTED_COMPANY, &|it| it.save(&it.headquarter, json!({ "name": LISTED_COMPANY }))),
        ("account_holder", LISTED_PERSON, &|it| it.save(&it.headquarter, json!({ "finance_accounts": [account] }))),
        ("business", LISTED_COMPANY, &|it| {
            it.owner.patch(&format!("/companies/{}", it.id), json!({ "name_en": LISTED_COMPANY }))
        }),
        ("owner", LISTED_PERSON, &|it| it.owner.put("/me/name", json!({ "name": LISTED_PERSON }))),
        ("account_holder", LISTED_PERSON, &|it| {
            let account =
                json!({ "account_holder": LISTED_PERSON, "routing_number": "012345672", "account_number": "11223344" });
            it.owner.post(&it.at("bank-account"), account)
        }),
    ];
    for (role, name, bring) in routes {
        let live = world.live();
        let reply = bring(&live);
        assert!(reply.status < 300, "{reply:?}");
        assert_eq!(hit_names(&world, &live.case), [(role.to_owned(), name.to_owned())]);
        assert_eq!(world.holds(&live.id), ["screening_review"]);
    }
}

#[test]
fn a_new_owner_is_asked_for_a_name_and_screened_and_a_manager_is_not() {
    let world = World::with_list();
    let live = world.live();
    let heir = recruit(&world, &live.owner, &live.path, json!({ "role": "manager" }));
    let change = |role: &str| live.owner.patch(&live.at(&format!("members/{}", heir.id)), json!({ "role": role })).ok();
    me_has(&heir.client, json!({ "needs_name": false }));
    change("owner");
    me_has(&heir.client, json!({ "needs_name": true }));
    change("manager");
    heir.client.put("/me/name", json!({ "name": LISTED_PERSON })).ok();
    assert_eq!(world.holds(&live.id), NONE);

    change("owner");
    me_has(&heir.client, json!({ "needs_name": false }));
    assert_eq!(world.holds(&live.id), ["screening_review"]);
    heir.client.put("/me/name", json!({ "name": "Testari" })).ok();
    assert_eq!(world.holds(&live.id), ["screening_review"], "a hit outlives a change of name");
}

#[test]
fn a_payout_account_changes_only_once_its_holder_is_screened_and_cleared() {
    let world = World::with_list();
    let live = world.live();
    let account =
        json!({ "account_holder": LISTED_PERSON, "routing_number": "012345672", "account_number": "11223344" });
    world.fault(json!({ "function": "screener", "kind": "error" }));
    let change = json!({ "change_id": live.owner.post(&live.at("bank-account"), account).expect(202)["change"]["id"] });
    let approve = || sign(&world.staff(), &live.case, "approve_bank_change", change.clone());
    approve().refused(409, "SCREENING_PENDING");
    world.heal();
    world.redeliver();
    world.settle();
    approve().refused(409, "HITS_UNRESOLVED");
    world.decide_hits(&live.case, "clear");
    approve().ok();
    assert_eq!((world.holds(&live.id), hit_names(&world, &live.case).len()), (vec![], 1));
}

#[test]
fn a_new_list_goes_through_every_merchant_a_page_at_a_time() {
    let world = World::start();
    let live = world.live();
    for batch in 0..7 {
        let shops: Vec<_> = (0..15).map(|n| json!({ "name": format!("Depot {batch} {n}") })).collect();
        live.owner.post(&live.at("merchant-batches"), json!({ "merchants": shops })).created();
    }
    let last = live.add(LISTED_COMPANY);
    world.settle();
    world.load_list("ofac", &[SDN, ALT]);
    let found = world.hits(&live.case);
    assert_eq!(column(&found["hits"], "merchant_id"), [last.as_str()]);

    // A later pass over other merchants leaves the hit as it is.
    live.add("Depot");
    assert_eq!(world.hits(&live.case)["hits"], found["hits"]);
    world.load_list("ofac", &[&SDN.replace("QUILLON FREIGHT", "OBRUNE MINING"), ALT]);
    assert_eq!((world.holds(&live.id), world.hits(&live.case)["status"].clone()), (vec![], json!("clear")));
}

#[test]
fn a_contact_who_bears_the_companys_name_is_screened_as_a_person() {
    let world = World::with_list();
    let case = world.signup(json!({ "company_name": LISTED_PERSON, "contact_name": LISTED_PERSON }));
    assert!(hit_names(&world, &case).contains(&("contact".into(), LISTED_PERSON.into())));
}

#[test]
fn a_case_with_no_name_is_not_clear_and_only_a_missing_or_stale_list_stops_its_approval() {
    let world = World::with_list();
    let client = |email| new_user(&world, email, json!({ "requested_role": "client" }));
    let (first, second, buyer) =
        (client("a@mail.example"), client("b@mail.example"), new_user(&world, "c@mail.example", json!({})));
    assert_eq!(world.hits(&text(&first.get("/me").ok()["application"]["id"]))["status"], "no_name");
    let (second, buyer) = (id_of(&second), id_of(&buyer));
    let approved = act(&world, &id_of(&first), "approve", json!({})).ok();
    assert_eq!(world.holds(&text(&approved["workspace"]["tenantId"])), NONE);

    let both_are_refused = || {
        act(&world, &second, "approve", json!({})).refused(409, "LIST_STALE");
        act(&world, &buyer, "role", json!({ "role": "merchant" })).refused(409, "LIST_STALE");
    };
    world.admin().put("/platform/screening/lists/un", json!({})).ok();
    both_are_refused();
    world.admin().delete("/platform/screening/lists/un").ok();
    world.advance(31 * 24 * 3600);
    both_are_refused();
}

#[test]
fn a_list_that_was_set_up_and_never_loaded_holds_the_screening_step() {
    let world = World::start();
    world.admin().put("/platform/screening/lists/un", json!({})).ok();
    let case = world.in_screening(json!({}));
    assert_eq!(world.hits(&case)["status"], "stale");
    world.step(&case, "screening").refused(409, "LIST_STALE");
}

#[test]
fn a_hit_on_a_pep_list_holds_nothing_until_the_list_is_made_a_sanctions_list() {
    let world = World::start();
    let live = world.live();
    world.try_list("peps", &[b"name,passport\nIvo Brasko,ZQ7654321\n"], json!({ "kind": "pep" })).ok();
    assert_eq!((world.holds(&live.id), world.alerts()), (vec![], vec![json!(live.case)]));
    assert_eq!(world.case(&live.case)["risk_level"], "high");
    world.admin().put("/platform/screening/lists/peps", json!({ "kind": "sanctions" })).ok();
    assert_eq!(world.holds(&live.id), ["screening_review"]);
}

#[test]
fn a_branch_is_found_by_its_own_number_under_a_name_that_it_shares() {
    let world = World::start();
    world.load_list("own", &["name,kind,tax_id\nOrvex Holding,company,98-7654321\n"]);
    let live = world.live();
    let tax = json!({ "tax_code": "98-7654321", "legal_name": "Acme Bikes LLC" });
    live.try_add(json!({ "name": "Depot", "tax_identity": tax })).created();
    assert_eq!(hit_names(&world, &live.case), [("merchant".to_owned(), "Acme Bikes LLC".to_owned())]);
    assert_eq!(world.holds(&live.id), ["screening_review"]);
}

#[test]
fn an_owner_who_takes_the_holders_name_does_not_get_the_account_past_screening() {
    let world = World::start();
    world.load_list("own", &["name,type\nZorvatek LLC,company\nTeodor Varnak,person\n"]);
    for name in ["Zorvatek LLC", LISTED_PERSON] {
        let live = world.live();
        let partner = recruit(&world, &live.owner, &live.path, json!({ "role": "owner" })).client;
        partner.put("/me/name", json!({ "name": name })).ok();
        let account = json!({ "account_holder": name, "routing_number": "012345672", "account_number": "11223344" });
        let change =
            json!({ "change_id": partner.post(&live.at("bank-account"), account).expect(202)["change"]["id"] });
        assert_eq!(hit_names(&world, &live.case), [("owner".to_owned(), name.to_owned())]);
        sign(&world.staff(), &live.case, "approve_bank_change", change).refused(409, "HITS_UNRESOLVED");
    }
}

#[test]
fn an_owner_is_screened_however_many_came_before() {
    let world = World::with_list();
    let live = world.live();
    let owners: Vec<_> =
        (0..50).map(|_| recruit(&world, &live.owner, &live.path, json!({ "role": "owner" }))).collect();
    owners[49].client.put("/me/name", json!({ "name": LISTED_PERSON })).ok();
    assert_eq!(world.holds(&live.id), ["screening_review"]);
}

#[test]
fn a_seller_who_is_renamed_at_finix_is_screened_by_the_new_name() {
    let world = World::with_list();
    let seller = finix::buyer(&world, "deli@mail.example");
    let story = finix::Story::of(&seller.post(finix::ONBOARD, json!({})).created());
    finix::send(&world, &story.form_completed());
    finix::send(&world, &story.merchant(1, "APPROVED", true));
    world.settle();
    let id = text(&seller.get("/me").ok()["memberships"][0]["organization_id"]);
    assert_eq!(world.holds(&id), NONE);

    let mut renamed = story.merchant(2, "APPROVED", true);
    renamed["_embedded"]["merchants"][0]["merchant_name"] = json!(LISTED_COMPANY);
    finix::send(&world, &renamed);
    assert_eq!(world.holds(&id), ["screening_review"]);
}
