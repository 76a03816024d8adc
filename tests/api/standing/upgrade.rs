//! A data folder as release 0.1.0 (commit 2ca7c89) left it, made through its API. Everything in it is made up.

use std::{collections::BTreeMap, fs, path::Path, process::Command};

use super::*;
use crate::{
    account::{has, me_has},
    finix,
    operations::dynamodb,
    organization::{assert_table_sound, everything_kept},
};

/// Each business of the folder by its slug, and the holds that it is due.
const DUE: [(&str, &[&str]); 11] = [
    // Its SSN was typed without dashes.
    ("clean-cycles", &[]),
    // Provisioned with `pay`, which it had not asked for.
    ("fresh-bakery", &["documents_unverified", "fees_unassigned"]),
    ("stopped-deli", &["provider_stopped"]),
    ("twice-deli", &["suspended", "provider_stopped"]),
    ("quillon-freight", &["sanctions_match"]),
    ("obrune-mining", &["screening_review"]),
    // Its open hit is on the operator's own list.
    ("halvek-textiles", &[]),
    // A branch bears a listed name, which was never screened.
    ("branching-books", &[]),
    // Its tax code was changed after approval.
    ("changed-coffee", &[]),
    // Self-made, with a household's tax number.
    ("own", &["not_reviewed", "paused"]),
    // Set up by staff.
    ("client", &["not_reviewed"]),
];

fn unpacked() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let archive = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/stored-folders/0.1.0.tar.gz");
    assert!(Command::new("tar").args(["-xzf", archive, "-C"]).arg(folder.path()).status().unwrap().success());
    folder
}

fn operate(data: &Path, arguments: &[&str]) -> String {
    let output = program().args(arguments).arg("--data-dir").arg(data).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn by_slug(world: &World) -> BTreeMap<String, Value> {
    world.settle();
    let all = world.staff().get("/organizations").ok();
    all.as_array().unwrap().iter().map(|organization| (text(&organization["slug"]), organization.clone())).collect()
}

#[track_caller]
fn assert_holds_are_due(world: &World) {
    let found = by_slug(world);
    assert_eq!(found.len(), DUE.len());
    for (slug, due) in DUE {
        assert_eq!(codes(&found[slug]), due, "{slug}");
    }
}

#[test]
fn a_dry_run_lists_who_would_get_which_hold_and_changes_nothing() {
    let folder = unpacked();
    let data = folder.path().join("data");
    operate(&data, &["check"]);
    let listed = operate(&data, &["migrate", "--dry-run"]);
    for (slug, due) in DUE {
        let line = listed.lines().find_map(|line| line.split_once(&format!(" {slug}: ")));
        assert_eq!(line.map_or("", |(_, holds)| holds), due.join(", "), "{listed}");
    }
    assert_eq!(operate(&data, &["migrate", "--dry-run"]), listed);
}

#[test]
fn the_folder_opens_whole_and_migrates_and_its_businesses_have_the_right_holds() {
    let world = World::on(unpacked(), &[]);
    assert_holds_are_due(&world);
    assert!(operate(&world.data_dir(), &["migrate"]).starts_with("The table is up to date."));
    assert_table_sound(&world);
    let kept = everything_kept(&world);
    assert!(!kept.contains("219099999") && !kept.contains("0199999991"));

    let found = by_slug(&world);
    let (id, case) = (|slug: &str| text(&found[slug]["id"]), |slug: &str| text(&found[slug]["application_id"]));
    let mut alerted =
        ["quillon-freight", "obrune-mining", "halvek-textiles", "branching-books", "changed-coffee"].map(case);
    let mut alerts: Vec<_> = world.alerts().iter().map(text).collect();
    alerted.sort();
    alerts.sort();
    assert_eq!(alerts, alerted);
    assert!(
        world.staff().get(&format!("/platform/signups/{}", case("clean-cycles"))).ok()["kyc"]["cr_doc_url"].is_string()
    );

    let waiting = world.work("");
    for (slug, kind) in [
        ("quillon-freight", "hits"),
        ("changed-coffee", "identity_change"),
        ("fresh-bakery", "fees"),
        ("client", "review"),
    ] {
        assert!(waiting.contains(&(case(slug), json!([kind]))), "{slug} in {waiting:?}");
    }
    assert!(world.found("risk=low").contains(&json!(case("clean-cycles"))));
    assert_eq!(column(&world.staff().get("/organizations?q=coffee").ok(), "slug"), ["changed-coffee"]);
    let charts = world.staff().get("/platform/charts?weeks=53").ok();
    // The folder is older with each day, and leaves the charts' reach after a year.
    if world.items("card").iter().all(|card| text(&card["created_at"]) > text(&charts["from"])) {
        let sum = |counts: Vec<Value>| counts.iter().map(|count| count.as_u64().unwrap()).sum::<u64>() as usize;
        let started = column(&charts["funnel"], "steps").iter().map(|steps| steps[0]["reached"].clone()).collect();
        let cases = world.items("application");
        assert_eq!(sum(started), cases.len());
        let approved = cases.iter().filter(|case| case["approved_at"].is_string()).count();
        assert_eq!(sum(column(&charts["approvals"], "count")), approved);
    }

    // What the upgrade found holds nothing until staff say so.
    has(&world.hits(&case("branching-books"))["hits"][0], json!({ "name": "Belmar Cargo", "predates_holds": true }));
    world.decide_hits(&case("branching-books"), "confirm");
    assert_eq!(world.holds(&id("branching-books")), ["sanctions_match"]);
    let change = world.identity_change(&case("changed-coffee"));
    has(&change, json!({ "changed": ["tax_code"], "predates_holds": true }));
    world.decide_identity(&case("changed-coffee"), &change, "hold").ok();
    assert_eq!(world.holds(&id("changed-coffee")), ["identity_changed"]);

    world.step(&case("fresh-bakery"), "mdr_assign").ok();
    world.step(&case("client"), "approve").ok();
    world.step(&case("twice-deli"), "reinstate").ok();
    assert_eq!(world.holds(&id("fresh-bakery")), ["documents_unverified"]);
    assert_eq!(world.holds(&id("client")), NONE);
    assert_eq!(world.holds(&id("twice-deli")), ["provider_stopped"]);

    let maker = me_has(&world.login("own@stored.example", PASSWORD), json!({ "role": "consumer", "canUseApp": true }));
    assert_eq!(world.admin().get(&format!("/admin/users/{}", text(&maker["id"]))).ok()["role"], "consumer");
    world.login("rejected@stored.example", PASSWORD).post(finix::ONBOARD, json!({})).refused(409, "APPLICATION_EXISTS");

    let exports =
        fs::read_dir(world.data_dir().join("files/gangway-files/exports").join(case("quillon-freight"))).unwrap();
    let archive = exports.map(|file| file.unwrap().path()).find(|path| path.extension().is_some_and(|it| it == "zip"));
    assert!(program().arg("verify-case").arg(archive.unwrap()).output().unwrap().status.success());
}

/// The runner migrates as it starts, so the organizations are put back into format 1 under it.
#[test]
fn an_organization_of_format_1_has_its_holds_on_its_first_read_and_keeps_them_through_its_first_save() {
    let world = World::on(unpacked(), &[]);
    world.settle();
    let scanned = dynamodb(
        &world,
        "operator",
        "Scan",
        json!({ "FilterExpression": "sk = :it AND begins_with(pk, :it)",
        "ExpressionAttributeValues": { ":it": { "S": "ORGANIZATION" } } }),
    );
    assert!(scanned.body["LastEvaluatedKey"].is_null());
    for mut item in scanned.body["Items"].as_array().unwrap().clone() {
        let mut data: Value = serde_json::from_str(item["data"]["S"].as_str().unwrap()).unwrap();
        data.as_object_mut().unwrap().remove("grounds").unwrap();
        data["suspended"] = json!(text(&data["slug"]).ends_with("deli"));
        (item["data"], item["format"]) = (json!({ "S": data.to_string() }), json!({ "N": "1" }));
        dynamodb(&world, "operator", "PutItem", json!({ "Item": item })).expect(200);
    }
    assert_holds_are_due(&world);
    me_has(&world.login("quillon@stored.example", PASSWORD), json!({ "isMerchant": false, "canUseApp": false }));

    let owner = world.login("obrune@stored.example", PASSWORD);
    let me = me_has(&owner, json!({ "isMerchant": true }));
    let id = text(&me["memberships"][0]["organization_id"]);
    let identity = json!({ "tax_identity": { "tax_code": "98-7654321" } });
    owner.patch(&format!("/organizations/{id}/merchants/{}", text(&me["merchant_id"])), identity).ok();
    assert_eq!(world.holds(&id), ["screening_review", "identity_changed"]);
}

#[test]
fn no_review_clock_starts_before_the_upgrade_and_nobody_is_mailed_on_that_day() {
    let world = World::on(unpacked(), &[]);
    let (upgrade, mail) = (crate::upkeep::now(&world), world.mail().len());
    let clocks = world
        .items("application")
        .into_iter()
        .filter_map(|it| it["upkeep"]["review_clock"].as_str().map(str::to_owned));
    let clocks: Vec<chrono::DateTime<chrono::Utc>> = clocks.map(|clock| clock.parse().unwrap()).collect();
    assert_eq!(clocks.len(), DUE.iter().filter(|(_, holds)| !holds.contains(&"not_reviewed")).count());
    assert!(clocks.iter().all(|clock| *clock > upgrade - chrono::Duration::minutes(5)), "{clocks:?}");
    let days: std::collections::BTreeSet<_> = clocks.iter().map(chrono::DateTime::date_naive).collect();
    assert!(days.len() > clocks.len() / 2, "{days:?}");

    world.run_schedule("timers");
    assert_eq!(world.mail().len(), mail);
    assert!(operate(&world.data_dir(), &["migrate"]).contains("The table is up to date."));
}
