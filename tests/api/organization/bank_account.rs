use crate::{oversight::*, support::*};

fn account(owner: &Owner) -> Value {
    owner.client.get(&format!("/organizations/{}/bank-account", owner.organization_id)).ok()
}

#[test]
fn a_new_account_holds_once_staff_approve_it_and_its_number_is_never_in_clear() {
    let world = World::start();
    let owner = proved_owner(&world, json!({}));
    let (id, request) =
        (&owner.application_id, request_account(&owner, json!({ "iban": "sa97 9900 0000 0012 3456 7890" })));
    assert_eq!(account(&owner)["account"], Value::Null);
    assert_eq!(world.alerts(), [id.as_str()]);
    assert!(world.mail_to(&owner.email).last().unwrap().text.contains("••••7890"));

    sign(&world.staff(), id, "approve_bank_change", request.clone()).ok();
    let shown = account(&owner);
    assert_eq!([&shown["account"]["number"], &shown["change"]["status"]], ["••••7890", "approved"]);
    assert!(world.alerts().is_empty());
    sign(&world.staff(), id, "approve_bank_change", request).refused(409, "INVALID_TRANSITION");
    assert!(!format!("{:?}{}", world.table(), world.logs()).contains(&IBAN[4..]));

    // The headquarter's books follow.
    let headquarter = format!("/organizations/{}/merchants/{}", owner.organization_id, owner.merchant_id);
    let booked = || column(&owner.client.get(&headquarter).ok()["finance_accounts"], "account_number");
    assert_eq!(booked(), ["••••7890"]);
    let next = request_account(&owner, json!({ "iban": "SA0380000000608010167519" }));
    sign(&world.staff(), id, "approve_bank_change", next).ok();
    assert_eq!(booked(), ["••••7519"]);
}

#[test]
fn whoever_holds_the_invite_link_can_do_the_setup_but_not_ask_for_an_account() {
    let world = World::start();
    let owner = world.owner(json!({}));
    owner.client.post("/accounting/coa/seed", json!({})).created();
    ask_for_account(&owner, json!({})).refused(403, "EMAIL_NOT_VERIFIED");
    assert_eq!(account(&owner)["change"], Value::Null);

    let client = crate::account::prove_mailbox(&world, &owner.email);
    ask_for_account(&owner, json!({})).expect(401);
    request_account(&Owner { client, ..owner }, json!({}));
}

#[test]
fn a_bad_account_is_refused_by_field() {
    let world = World::start();
    let owner = proved_owner(&world, json!({}));
    let fields = ask_for_account(&owner, json!({ "iban": IBAN.replace("90", "91"), "account_holder": null }))
        .invalid(&["account_holder", "iban"]);
    assert_eq!(fields["iban"], json!(["invalid_checksum"]));
    assert_eq!(account(&owner)["change"], Value::Null);
    assert_eq!(column(&account(&owner)["fields"], "name"), ["account_holder", "bank_name", "iban"]);
}

#[test]
fn a_rejected_change_leaves_the_account_as_it_was() {
    let world = World::start();
    let owner = proved_owner(&world, json!({}));
    sign(&world.staff(), &owner.application_id, "reject_bank_change", request_account(&owner, json!({}))).ok();
    let shown = account(&owner);
    assert_eq!((&shown["account"], &shown["change"]["status"]), (&Value::Null, &json!("rejected")));
    assert!(world.alerts().is_empty());
}

#[test]
fn where_two_must_approve_they_are_two_people_who_saw_the_same_request() {
    let world = World::with(&["--set", "SecondPersonFor=change_bank_account"]);
    let owner = proved_owner(&world, json!({}));
    let approve =
        |client: Client, request: &Value| sign(&client, &owner.application_id, "approve_bank_change", request.clone());
    let first = request_account(&owner, json!({}));
    approve(world.staff(), &first).ok();
    approve(world.staff(), &first).refused(403, "SECOND_PERSON_REQUIRED");

    let second = request_account(&owner, json!({ "account_holder": "Someone Else" }));
    approve(world.admin(), &first).refused(409, "VERSION_CONFLICT");
    approve(world.admin(), &second).ok();
    assert_eq!(account(&owner)["account"], Value::Null);
    approve(world.staff(), &second).ok();
    assert_eq!(account(&owner)["account"]["account_holder"], "Someone Else");
}

#[test]
fn a_new_account_holder_is_screened_before_the_account_changes() {
    let world = World::start();
    let owner = proved_owner(&world, json!({}));
    world.load_list("own", &["name\nTeodor Varnak\n"]);
    let request = request_account(&owner, json!({ "account_holder": "Teodor Varnak" }));
    assert_eq!(column(&world.hits(&owner.application_id)["hits"], "role"), ["account_holder"]);
    sign(&world.staff(), &owner.application_id, "approve_bank_change", request).refused(409, "HITS_UNRESOLVED");
    assert_eq!(account(&owner)["account"], Value::Null);
}

#[test]
fn after_a_handover_the_founder_sees_no_more_of_the_application_and_is_warned_of_a_new_account_for_a_month() {
    let world = World::start();
    let founder = world.owner(json!({}));
    let organization = format!("/organizations/{}", founder.organization_id);
    let heir = crate::team::recruit(&world, &founder.client, &organization, json!({ "role": "owner" }));
    let member = format!("{organization}/members/{}", founder.user_id);
    founder.client.get("/application").ok();
    heir.client.patch(&member, json!({ "role": "staff" })).ok();
    founder.client.get("/application").expect(404);
    heir.client.delete(&member).ok();
    founder.client.get("/application").expect(404);

    let told = |words: &str| world.mail_to(&founder.email).iter().filter(|mail| mail.text.contains(words)).count();
    assert_eq!(told("ended your ownership"), 1);
    let ask = |client: &Client| {
        client
            .post(&format!("{organization}/bank-account"), json!({ "account_holder": "Heir", "iban": IBAN }))
            .expect(202)
    };
    ask(&heir.client);
    assert_eq!(told("••••7890"), 1);
    assert!(world.trust(&founder.application_id)["bank_change"]["owner_removed_at"].is_string());

    world.advance(31 * 24 * 3600);
    ask(&world.login(&heir.email, PASSWORD));
    assert_eq!(told("••••7890"), 1);
    assert_eq!(world.mail_to(&heir.email).iter().filter(|mail| mail.text.contains("••••7890")).count(), 2);
}

#[test]
fn an_owner_asks_for_at_most_twenty_accounts_a_day() {
    let world = World::start();
    let owner = proved_owner(&world, json!({}));
    (0..20).for_each(|_| drop(request_account(&owner, json!({}))));
    ask_for_account(&owner, json!({})).refused(429, "THROTTLED");
}
