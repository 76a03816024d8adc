use crate::{account::*, support::*};

/// An approved client, and the path of their workspace.
fn approved_client(world: &World) -> (Client, String) {
    let client = new_user(world, "john@mail.example", json!({ "requested_role": "client" }));
    let approved = act(world, &id_of(&client), "approve", json!({})).ok();
    (client, format!("/client/tenants/{}", text(&approved["workspace"]["tenantId"])))
}

#[test]
fn a_patch_merges_and_the_pos_preference_ends_the_onboarding() {
    let world = World::start();
    let (client, tenant) = approved_client(&world);
    let patch = |body| client.patch(&format!("{tenant}/onboarding"), body);
    let profile = json!({ "taxId": "12-3456789", "addressLine": "1 Dock Road", "city": "Salem" });
    let first = patch(json!({ "businessName": "John's Deli", "country": "us", "profile": profile })).ok();
    let me = me_has(&client, json!({ "needsMerchantOnboarding": true, "next_route": "/pos" }));
    assert_eq!(me["memberships"][0]["name"]["en"], "John's Deli");

    world.advance(2);
    let second =
        patch(json!({ "posProviderPreference": "clover", "profile": { "city": null, "cloverMerchantRef": "C1" } }))
            .ok();
    has(&second, json!({ "businessName": "John's Deli", "country": "US", "posProviderPreference": "clover" }));
    has(
        &second["profile"],
        json!({ "taxId": "123456789", "addressLine": "1 Dock Road", "city": null, "cloverMerchantRef": "C1" }),
    );
    assert!(text(&second["updatedAt"]) > text(&first["updatedAt"]));
    assert_eq!(client.get(&format!("{tenant}/onboarding")).ok(), second);
    me_has(&client, json!({ "needsMerchantOnboarding": false, "next_route": "/dashboard" }));

    patch(json!({ "posProviderPreference": null })).ok();
    me_has(&client, json!({ "needsMerchantOnboarding": true }));
    patch(json!({ "posProviderPreference": "toast", "country": "Narnia", "profile": { "city": 7 } })).invalid(&[
        "posProviderPreference",
        "country",
        "profile.city",
    ]);
    patch(json!({ "businessName": null })).invalid(&["businessName"]);
}

#[test]
fn only_the_provider_that_the_preference_allows_can_be_connected() {
    let world = World::start();
    let (client, tenant) = approved_client(&world);
    let cases = [
        (json!(null), vec!["square"]),
        (json!("square"), vec!["square"]),
        (json!("clover"), vec!["clover"]),
        (json!("other"), vec![]),
    ];
    for (preference, allowed) in cases {
        let saved = client.patch(&format!("{tenant}/onboarding"), json!({ "posProviderPreference": preference })).ok();
        assert_eq!(saved["allowedPosProviders"], json!(allowed));
        assert!(saved["posConnection"].as_str().is_none_or(|connected| allowed.contains(&connected)), "{saved}");
        for provider in ["square", "clover"] {
            let reply = client.post(&format!("{tenant}/pos-connection"), json!({ "provider": provider }));
            match allowed.contains(&provider) {
                true => assert_eq!(reply.ok()["posConnection"], provider),
                false => drop(reply.refused(409, "POS_NOT_ALLOWED")),
            }
        }
    }
    let sent = world.queues()["events"]["sent"].clone();
    let ended = column(&sent, "job").into_iter().filter(|event| event["type"] == "organization.pos_disconnected");
    assert_eq!(ended.map(|event| event["data"]["provider"].clone()).collect::<Vec<_>>(), ["square", "clover"]);
}

#[test]
fn a_personal_tax_id_is_encrypted_and_masked_and_sending_the_mask_back_keeps_it() {
    let world = World::start();
    let (client, tenant) = approved_client(&world);
    let patch = |body| client.patch(&format!("{tenant}/onboarding"), body);
    patch(json!({ "profile": { "taxId": "12" } })).invalid(&["profile.taxId"]);
    assert_eq!(patch(json!({ "profile": { "taxId": "123-45-6789" } })).ok()["profile"]["taxId"], "••••6789");
    let again = patch(json!({ "profile": { "taxId": "••••6789", "city": "Salem" } })).ok();
    has(&again["profile"], json!({ "taxId": "••••6789", "city": "Salem" }));
    let kept = json!(world.table()).to_string() + &world.logs();
    assert!(!kept.contains("123-45-6789") && !kept.contains("123456789"));

    patch(json!({ "country": "VN" })).invalid(&["profile.taxId"]);
    assert_eq!(patch(json!({ "country": "VN", "profile": { "taxId": "0199999991" } })).ok()["country"], "VN");
}

#[test]
fn a_reviewed_business_keeps_the_country_that_it_applied_in() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let path = format!("/client/tenants/{}/onboarding", owner.organization_id);
    owner.client.patch(&path, json!({ "country": "AE", "profile": { "taxId": null } })).invalid(&["country"]);
    let same = json!({ "country": "SA", "posProviderPreference": "other", "profile": { "taxId": "1010123456" } });
    owner.client.patch(&path, same).ok();
}
