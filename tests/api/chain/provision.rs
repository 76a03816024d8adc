use crate::support::*;

const PATH: &str = "/platform/tenants/provision";

fn order(id: &str) -> Value {
    json!({
        "signup_id": id, "plan_code": "growth_v1", "modules": ["dine", "pay"], "seed_coa_template": "ksa_retail_v3",
        "first_branch": { "name_ar": "العليا", "name_en": "Olaya", "code": "RUH-01", "city": "Riyadh" },
    })
}

#[test]
fn provisioning_builds_the_organization_its_defaults_and_its_owner() {
    let world = World::start();
    let id = world.approved(json!({ "contact_email": "owner@acme.example" }));
    let reply = world.staff().post(PATH, order(&id)).created();
    assert_eq!([&reply["tenant"]["slug"], &reply["tenant"]["status"]], ["acme-trading", "provisioned"]);
    let life =
        text(&reply["owner_invite_expires_at"]).parse::<chrono::DateTime<chrono::Utc>>().unwrap() - chrono::Utc::now();
    assert_eq!((life + chrono::Duration::hours(1)).num_days(), 7);
    assert!(text(&reply["owner_invite_url"]).ends_with(&world.mailed_token("owner@acme.example", "/invite/")));

    let (organization, merchant) = (&world.items("organization")[0], &world.items("merchant")[0]);
    assert_eq!([&organization["headquarter"], &merchant["id"]], [&reply["branch_id"]; 2]);
    assert_eq!(merchant["name"], json!({ "en": "Olaya", "ar": "العليا" }));
    assert_eq!([&merchant["code"], &merchant["currency"], &merchant["tax_method"]], ["RUH-01", "SAR", "direct"]);
    assert!(merchant.to_string().contains("1010123456") && !organization.to_string().contains("1010123456"));
    assert_eq!(column(&json!(world.items("member")), "role"), ["owner"]);
    assert_eq!(world.items("assignment").len(), 1);

    let case = world.case(&id);
    let event = case["audit_log"].as_array().unwrap().last().unwrap();
    assert_eq!(event["action"], "provisioned");
    assert_eq!(
        [&event["data"]["tenant_id"], &event["data"]["branch_id"]],
        [&reply["tenant"]["id"], &reply["branch_id"]]
    );
    assert_eq!(case["tenant"], reply["tenant"]);
}

#[test]
fn only_an_approved_application_is_provisioned_and_only_once() {
    let world = World::start();
    let id = world.signup(json!({}));
    world.provision(&id).refused(409, "INVALID_TRANSITION");
    world.provision(&new_id()).refused(404, "NOT_FOUND");
    let bad = json!({ "signup_id": "99", "seed_coa_template": "mars", "first_branch": { "name": "Olaya" } });
    world.staff().post(PATH, bad).invalid(&["signup_id", "seed_coa_template", "first_branch.name_en"]);
    world.review_until(&id, "approved");
    world
        .staff()
        .post(PATH, json!({ "signup_id": id, "first_branch": { "name_en": "Olaya" } }))
        .invalid(&["first_branch.name_ar"]);
    assert!(world.items("organization").is_empty());

    world.provision(&id).created();
    world.provision(&id).refused(409, "ALREADY_PROVISIONED");
    assert_eq!(world.items("merchant")[0]["name"]["en"], "Headquarter");
}

#[test]
fn a_replay_gives_the_same_link_although_the_token_is_stored_nowhere() {
    let world = World::start();
    let (id, staff) = (world.approved(json!({})), world.staff().keyed("one"));
    let first = staff.post(PATH, order(&id)).created();
    assert_eq!(staff.post(PATH, order(&id)).ok(), first);
    let url = text(&first["owner_invite_url"]);
    assert!(!json!([world.table(), world.queues(), world.logs()]).to_string().contains(&url[url.len() - 40..]));
}

#[test]
fn thirty_two_provisions_under_different_keys_give_one_organization() {
    let world = World::start();
    let id = world.approved(json!({}));
    let replies = race(32, |n| world.staff().keyed(&n.to_string()).post(PATH, order(&id)));
    assert_eq!((having(&replies, 201), having(&replies, 409)), (1, 31), "{replies:?}");
    for kind in ["organization", "organization_slug", "merchant", "member", "invite"] {
        assert_eq!(world.items(kind).len(), 1, "{kind}");
    }
    assert_eq!(world.mail().iter().filter(|mail| mail.text.contains("/invite/")).count(), 1);
}

#[test]
fn a_generated_slug_never_fails_even_when_namesakes_race() {
    let world = World::start();
    let ids: Vec<String> = (0..7).map(|_| world.approved(json!({ "company_name": "Bánh Mì Đất Đỏ" }))).collect();
    let slugs = race(7, |n| text(&world.provision(&ids[n]).created()["tenant"]["slug"]));
    for suffix in ["", "-2", "-3", "-4", "-5"] {
        assert!(slugs.contains(&format!("banh-mi-dat-do{suffix}")), "{slugs:?}");
    }
    assert_eq!(slugs.iter().collect::<std::collections::BTreeSet<_>>().len(), 7);

    let arabic = world.provision(&world.approved(json!({ "company_name": "مخبز السنابل" }))).created();
    assert!(text(&arabic["tenant"]["slug"]).len() > 3);
}

#[test]
fn a_failed_transaction_leaves_nothing_and_sends_nothing() {
    let world = World::start();
    let id = world.approved(json!({}));
    let (table, mail) = (world.table(), world.mail().len());
    world.fault(json!({ "function": "provision", "operation": "TransactWriteItems", "kind": "error" }));
    world.provision(&id).refused(503, "UNAVAILABLE");
    assert!(world.table() == table);
    assert_eq!(world.mail().len(), mail);
    world.heal();
    world.provision(&id).created();
}
