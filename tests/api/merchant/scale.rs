use std::collections::BTreeSet;

use super::*;

/// The reply to a GET, and how many items `function` read for it.
fn measured(world: &World, client: &Client, function: &str, path: &str) -> (Value, u64) {
    let mut body = Value::Null;
    let calls = world.calls(function, || body = client.get(path).body);
    (body, calls.iter().map(|call| call["items_read"].as_u64().unwrap()).sum())
}

#[test]
fn two_thousand_merchants_are_allowed_and_a_page_reads_no_more_than_with_fifty() {
    let world = World::start();
    let business = Business::start(&world, "chain");
    let grow = |from: usize, to: usize| {
        for batch in named("Branch", to)[from..].chunks(15) {
            business.owner.post(&business.at("merchant-batches"), json!({ "merchants": batch })).created();
        }
    };
    let employee = recruit(&world, &business.owner, &business.path, json!({ "role": "staff" })).client;
    let pages = [
        ("merchants", business.at("merchants")),
        ("merchants", business.at("merchants?status=archived")),
        ("merchant-launchpad", business.at("launchpad")),
        ("launchpad", "/launchpad".to_owned()),
    ];
    let reads = || {
        let of = |client| pages.each_ref().map(|(function, path)| measured(&world, client, function, path).1);
        [of(&business.owner), of(&employee)]
    };
    grow(1, 50);
    let small = reads();
    grow(50, 2000);
    println!("items read by an owner and an employee: {small:?}");
    assert_eq!(reads(), small);
    assert_eq!(business.owner.get("/launchpad").ok()[0]["merchants"]["active"], 2000);

    for (function, list) in [("merchants", "merchants"), ("merchant-launchpad", "launchpad")] {
        let (mut seen, mut cursor, mut most) = (BTreeSet::new(), Some(String::new()), 0);
        while let Some(after) = cursor {
            let (page, reads) = measured(
                &world,
                &business.owner,
                function,
                &business.at(&format!("{list}?per_page=100&cursor={after}")),
            );
            assert_eq!(page["meta"]["total"], 2000);
            seen.extend(column(&page["data"], "id").iter().map(text));
            (cursor, most) = (page["meta"]["cursor"].as_str().map(str::to_owned), most.max(reads));
        }
        println!("most items read for a page of 100 {list}: {most}");
        assert!(seen.len() == 2000 && (100..=220).contains(&most), "{} merchants, {most} items", seen.len());
    }
}
