use super::*;
use crate::operations::dynamodb;

#[test]
fn with_no_list_nothing_reads_as_clear_and_the_manual_step_works() {
    let world = World::start();
    let id = world.in_screening(json!({ "contact_name": "Teodor Varnak" }));
    assert_eq!(world.hits(&id)["status"], "no_list");
    assert_eq!(world.step(&id, "screening").ok()["status"], "contract");
}

#[test]
fn ofac_un_and_own_lists_each_find_their_entry() {
    let world = World::start();
    world.load_list("ofac", &[ALT, SDN]);
    world.load_list("un", &[UN]);
    // "مخبز السنابل" as an Arabic Excel saves it, under a title and with semicolons.
    let own = b"Blocked shops\r\n\r\nID;NAME;Kind\r\nb1;\xE3\xCE\xC8\xD2 \xC7\xE1\xD3\xE4\xC7\xC8\xE1;company\r\n";
    world.try_list("blocked", &[own], json!({})).ok();
    assert_eq!(column(&world.lists(), "status"), ["current"; 3]);

    let id = world.signup(json!({ "company_name": "Belmar Cargo LLC", "legal_name_ar": "شركة مخبز السنابل", "contact_name": "نديم عبدالكريم الفرهود" }));
    let mut found: Vec<_> = column(&world.hits(&id)["hits"], "entry").iter().map(|entry| text(&entry["id"])).collect();
    found.sort();
    assert_eq!(found, ["41", "9", "b1"]);
}

#[test]
fn a_cut_or_broken_list_is_refused_with_its_cause_and_the_last_good_one_stays() {
    let world = World::start();
    let version = world.load_list("ofac", &[SDN, ALT]);
    let first_line = SDN.split_inclusive('\n').next().unwrap();
    let cases: [(&[&str], _, _); 7] = [
        (&[&SDN[..SDN.len() - 30], ALT], "keys.0", "cut short"),
        (&[first_line, ALT], "keys", "entry 9"),
        (&[SDN], "keys", "0 aliases"),
        (&[ALT], "keys", "sdn.csv"),
        (&[&UN[..UN.len() - 21]], "keys.0", "cut short"),
        (&["<html><body>Try later</body></html>"], "keys.0", "web page"),
        (&[""], "keys.0", "empty"),
    ];
    for (files, field, cause) in cases {
        let reply = world.try_list("ofac", &files.iter().map(|text| text.as_bytes()).collect::<Vec<_>>(), json!({}));
        reply.invalid(&[field]);
        assert!(text(&reply.body["error"]["message"]).contains(cause), "{reply:?}");
    }
    assert_eq!(world.lists()[0]["loaded"]["version"], version);
    assert_eq!(world.hits(&world.signup(json!({ "contact_name": "Theo Dravik" })))["status"], "hits");

    let accepted = world.try_list("ofac", &[first_line.as_bytes()], json!({ "accept_shrink": true })).ok();
    assert_eq!(accepted["loaded"]["entries"], 1);
}

#[test]
fn a_stale_list_holds_the_case_until_it_is_loaded_again() {
    let world = World::start();
    let version = world.load_list("ofac", &[SDN, ALT]);
    world.admin().put("/platform/screening/lists/ofac", json!({ "max_age_days": 2 })).ok();
    let (id, passed) = (world.in_screening(json!({})), world.in_screening(json!({})));
    assert_eq!(world.hits(&id)["status"], "clear");
    world.review_until(&passed, "mdr_assign");

    world.advance(3 * 86_400);
    let hits = world.hits(&id);
    assert_eq!((&hits["status"], &hits["stale_lists"]), (&json!("stale"), &json!(["ofac"])));
    world.step(&id, "screening").refused(409, "LIST_STALE");
    world.step(&passed, "mdr_assign").refused(409, "LIST_STALE");

    assert_eq!(world.load_list("ofac", &[SDN, ALT]), version);
    world.step(&id, "screening").ok();
}

#[test]
fn a_list_that_was_set_up_but_never_loaded_holds_the_case_until_it_is_removed() {
    let world = World::start();
    world.load_list("ofac", &[SDN, ALT]);
    assert_eq!(world.admin().put("/platform/screening/lists/un", json!({})).ok()["status"], "missing");
    let id = world.in_screening(json!({}));
    world.step(&id, "screening").refused(409, "LIST_STALE");
    world.admin().delete("/platform/screening/lists/un").ok();
    world.step(&id, "screening").ok();
}

#[test]
fn a_list_that_cannot_be_read_leaves_the_case_pending() {
    let world = World::start();
    world.load_list("ofac", &[SDN, ALT]);
    world.fault(json!({ "function": "screener", "service": "s3", "kind": "error" }));
    let id = world.in_screening(json!({}));
    assert_eq!(world.hits(&id)["status"], "pending");
    world.step(&id, "screening").refused(409, "SCREENING_PENDING");

    world.heal();
    world.staff().post(&format!("/platform/signups/{id}/hits"), json!({})).expect(202);
    assert_eq!(world.hits(&id)["status"], "clear");
}

#[test]
fn a_new_list_is_a_sanctions_list_until_an_admin_says_otherwise() {
    let world = World::start();
    world.load_list("own", &["name\nTeodor Varnak\n"]);
    world.try_list("peps", &[b"name\nIlse Dornach\n"], json!({ "kind": "pep" })).ok();
    world.load_list("peps", &["name\nIlse Brandt\n"]);
    assert_eq!(column(&world.lists(), "kind"), ["sanctions", "pep"]);
    let path = "/platform/screening/lists/own";
    assert_eq!(world.admin().put(path, json!({ "kind": "watch" })).ok()["kind"], "watch");
    world.admin().put(path, json!({ "kind": "other", "threshold": 80 })).invalid(&["kind", "threshold"]);
}

#[test]
fn the_reply_names_what_a_file_holds_that_is_not_read() {
    let world = World::start();
    let file = b"Name,Surname,Employer,Year of birth\nTheo,Dravik,Orvex,sixties\n";
    let loaded = world.try_list("own", &[file], json!({})).ok()["loaded"].clone();
    assert_eq!(loaded["ignored_columns"], json!(["Employer"]));
    assert!(text(&loaded["warnings"][0]).contains("\"sixties\" of Theo Dravik"), "{loaded}");
    assert_eq!(world.lists()[0]["loaded"], loaded);
    assert_eq!(world.hits(&world.signup(json!({ "contact_name": "Theo Dravik" })))["status"], "hits");
}

#[test]
fn official_lists_are_offered_by_name_and_none_is_set_up_by_itself() {
    let world = World::start();
    let offered = world.staff().get("/platform/screening/official-lists").ok();
    assert!(["un", "ofac", "uk", "eu", "saudi"].iter().all(|name| column(&offered, "name").contains(&json!(name))));
    assert_eq!(world.lists(), json!([]));
}

#[test]
fn a_list_that_would_not_fit_beside_the_others_is_refused_with_what_each_takes() {
    let world = World::start();
    let small = world.try_list("peps", &[b"name\nIlse Dornach\n"], json!({})).ok()["loaded"]["memory_bytes"].clone();
    let key = json!({ "pk": { "S": "SCREENING#LISTS" }, "sk": { "S": "LISTS" } });
    let item = dynamodb(&world, "operator", "GetItem", json!({ "Key": key })).body["Item"].to_string();
    let item = item.replace(&format!("memory_bytes\\\":{small}"), &format!("memory_bytes\\\":{}", 1199_u64 << 20));
    dynamodb(&world, "operator", "PutItem", json!({ "Item": serde_json::from_str::<Value>(&item).unwrap() })).ok();

    let rows: String = (0..10_000).map(|row| format!("Varnak {row}\n")).collect();
    let reply = world.try_list("own", &[format!("name\n{rows}").as_bytes()], json!({}));
    reply.invalid(&["keys.0"]);
    assert!(text(&reply.body["error"]["message"]).contains("peps takes 1199 MB"), "{reply:?}");
    assert_eq!(column(&world.lists(), "name"), ["peps"]);
    world.try_list("peps", &[format!("name\n{rows}").as_bytes()], json!({})).ok();
}
