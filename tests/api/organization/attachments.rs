use super::*;
use crate::account::has;

fn uploaded(business: &Business, bytes: &[u8]) -> String {
    upload(&business.owner.get(&business.at("upload-url")).ok(), bytes)
}

#[test]
fn attachments_are_added_removed_and_restored_in_the_same_save_as_the_profile() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let save = |changes: Value| business.owner.patch(&business.path, changes);
    let files = ["سجل تجاري.pdf", "menu"].map(|name| json!({ "key": uploaded(&business, PDF), "name": name }));
    let saved = save(json!({ "description": "Bread", "attachments": files })).ok();
    assert_eq!(column(&saved["attachments"], "name"), ["سجل تجاري.pdf", "menu.pdf"]);
    let (record, menu) = (text(&saved["attachments"][0]["id"]), &saved["attachments"][1]["id"]);

    let link = business.owner.get(&business.at(&format!("attachments/{record}"))).ok();
    let download = Client::new("").get(&text(&link["url"]));
    assert_eq!(download.bytes, PDF);
    assert!(download.header("content-disposition").contains("%D8%B3%D8%AC%D9%84"), "{download:?}");
    assert!(world.items("audit_entry").iter().any(|entry| entry["event"]["action"] == "attachment_downloaded"));

    let left = save(json!({ "attachments": [{ "id": menu, "remove": true }] })).ok();
    assert_eq!(column(&left["attachments"], "id"), [record]);
    let removed = &business.owner.get(&format!("{}?include_removed=true", business.path)).ok()["removed_attachments"];
    assert_eq!(column(removed, "name"), ["menu.pdf"]);
    let restored = save(json!({ "attachments": [{ "id": menu, "restore": true }] })).ok();
    has(&restored, json!({ "attachments": saved["attachments"], "description": "Bread" }));
}

#[test]
fn one_bad_attachment_refuses_the_whole_save_and_another_businesss_file_is_out_of_reach() {
    let world = World::start();
    let (business, other) = (Business::start(&world, "shop"), Business::start(&world, "other"));
    let theirs = other.owner.patch(&other.path, json!({ "attachments": [{ "key": uploaded(&other, PDF) }] })).ok();
    let theirs = text(&theirs["attachments"][0]["id"]);
    let before = business.owner.get(&business.path).ok();

    let attachments = json!([
        { "key": uploaded(&business, PDF) },
        { "key": uploaded(&business, b"<html></html>"), "name": "page.pdf" },
        { "key": uploaded(&other, PDF) },
        { "id": theirs, "restore": true },
        { "name": "no file" },
    ]);
    let reply = business.owner.patch(&business.path, json!({ "description": "Lost", "attachments": attachments }));
    reply.invalid(&["attachments.1.key", "attachments.2.key", "attachments.3.id", "attachments.4.key"]);
    assert_eq!(business.owner.get(&business.path).ok(), before);
    business.owner.get(&business.at(&format!("attachments/{theirs}"))).refused(403, "FORBIDDEN");
    business.owner.get(&business.at("upload-url?size=10485761")).invalid(&["size"]);

    let many = vec![json!({ "key": uploaded(&business, PDF) }); 21];
    business.owner.patch(&business.path, json!({ "attachments": many })).invalid(&["attachments"]);
}
