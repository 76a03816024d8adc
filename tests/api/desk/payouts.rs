use crate::{account::has, oversight::*, support::*};

#[test]
fn a_payout_change_shows_who_asked_and_its_proof_and_is_cancelled_or_refused_with_a_reason() {
    let world = World::start();
    let owner = proved_owner(&world, json!({}));
    let (id, path) = (&owner.application_id, format!("/organizations/{}/bank-account", owner.organization_id));
    let seen = || world.trust(id)["bank_change"].clone();
    owner.client.delete(&path).refused(404, "NOT_FOUND");

    let bare = request_account(&owner, json!({ "account_holder": "Someone Else" }));
    has(&seen(), json!({ "password_confirmed": false, "proof_name": null }));
    assert_eq!(seen()["holder_check"]["result"], "fail");
    assert_eq!(owner.client.delete(&path).ok()["change"]["status"], "cancelled");
    assert!(world.work("").is_empty());
    owner.client.delete(&path).refused(409, "INVALID_TRANSITION");
    sign(&world.staff(), id, "approve_bank_change", bare).refused(409, "INVALID_TRANSITION");

    let refusal = merged(request_account(&owner, json!({})), json!({ "owner_reason": "Send a bank letter." }));
    sign(&world.staff(), id, "reject_bank_change", refusal).ok();
    let (shown, mail) = (owner.client.get(&path).ok(), world.mail_to(&owner.email).pop().unwrap());
    assert_eq!(shown["change"]["rejection_reason"], "Send a bank letter.");
    assert!(mail.text.contains("Send a bank letter.") && !format!("{shown}{}", mail.text).contains("Checked by phone"));

    let key = upload(&owner.client.get(&format!("{path}/upload-url")).ok(), PDF);
    let proved = |password: &str| json!({ "proof_key": key, "proof_name": "letter.pdf", "password": password });
    ask_for_account(&owner, proved("not the password")).invalid(&["password"]);
    ask_for_account(&owner, json!({ "proof_key": "staging/other" })).invalid(&["proof_key"]);
    let request = request_account(&owner, proved(PASSWORD));
    let change = seen();
    has(&change, json!({ "password_confirmed": true, "proof_name": "letter.pdf", "rejection_reason": null }));
    assert_eq!([&change["requested_by"]["email"], &change["holder_check"]["result"]], [owner.email.as_str(), "pass"]);
    let proof = world.case(id)["other_documents"][0].clone();
    assert_eq!(proof["field"], "bank_change.proof");
    assert_eq!(Client::new("").get(&text(&proof["url"])).bytes, PDF);

    sign(&world.staff(), id, "approve_bank_change", request).ok();
    let case = world.case(id);
    assert_eq!(column(&case["documents"], "field"), ["bank.proof"]);
    assert_eq!(case["other_documents"], json!([]));
}
