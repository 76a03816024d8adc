use super::{
    certificate::{certificate, page, stream},
    *,
};

#[test]
fn the_registration_document_is_read_each_time_that_it_is_replaced() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let send = |bytes: &[u8]| {
        let key = upload(&owner.client.get("/setup/kyc/upload-url?type=cr").ok(), bytes);
        owner.client.post("/setup/kyc", json!({ "cr_doc_key": key })).ok();
    };
    let check = || world.check(&owner.application_id, "registration_document");
    assert_says(&check(), "not_run", "No registration document");
    let nested = page(&stream("", "[".repeat(100_000).as_bytes()), "[".repeat(100_000).as_bytes());
    for (file, result, words) in [
        (certificate(&["Acme Trading", "CR 1010123457"]), "warn", "not the registration number"),
        (b"\xFF\xD8\xFF\xE0 a photo".to_vec(), "not_run", "picture"),
        (nested, "not_run", "must read it"),
        (certificate(&["ACME TRADING", "CR 1010123456"]), "pass", "number and the legal name"),
    ] {
        send(&file);
        assert_says(&check(), result, words);
    }
    assert_eq!(check()["fields"], json!(["setup.cr"]));

    // As when a file kills the function: after two tries it is not opened again, and nothing is left waiting.
    world.fault(json!({ "function": "pdf-reader", "service": "s3", "kind": "error" }));
    send(&certificate(&["Acme Trading", "1010123456"]));
    assert_eq!(check()["awaited"], true);
    world.redeliver();
    world.redeliver();
    assert_says(&check(), "not_run", "too complex");
    let queue = world.queues()["documents"].clone();
    assert_eq!((&queue["waiting"], &queue["dead"]), (&json!(0), &json!([])));
    world.heal();
    world.staff().post(&format!("/platform/signups/{}/checks", owner.application_id), json!({})).ok();
    assert_eq!(check()["result"], "pass");
}
