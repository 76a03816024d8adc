use crate::support::*;

fn list(world: &World, query: &str) -> (Vec<String>, Value) {
    let reply = world.staff().get(&format!("/platform/signups?{query}"));
    (column(&reply.ok(), "id").iter().map(text).collect(), reply.body["meta"].clone())
}

#[test]
fn the_queue_lists_active_cases_newest_first_and_filters_by_status() {
    let world = World::start();
    let [first, second, third] = [(); 3].map(|()| world.signup(json!({})));
    world.step(&first, "kyc_review").ok();
    world.step(&second, "reject").ok();

    let (ids, meta) = list(&world, "");
    assert_eq!(ids, [&*third, &*first]);
    assert_eq!([&meta["page"], &meta["per_page"], &meta["total"]], [1, 25, 2]);
    assert_eq!([&meta["counts"]["rejected"], &meta["counts"]["screening"], &meta["counts"]["approved"]], [1, 1, 0]);
    assert_eq!(list(&world, "status=screening").0, [&*first]);
    assert_eq!(list(&world, "status=rejected&q=").0, [&*second]);
    assert_eq!(list(&world, "status=all").0, [third, second, first]);
    assert_eq!(list(&world, "status=approved").1["total"], 0);

    let card = &world.staff().get("/platform/signups?status=submitted").ok()[0];
    let expected = json!({
        "company_name": "Acme Trading", "legal_name_ar": "شركة أكمي", "contact_phone": "+966500000001",
        "cr_number": "1010123456", "status": "submitted", "assigned_to": null, "requested_modules": ["retail", "pay"],
    });
    assert_eq!(merged(card.clone(), expected), *card);
    assert!(text(&card["submitted_at"]).ends_with('Z'));
}

#[test]
fn pages_and_cursors_both_walk_every_case_once() {
    let world = World::start();
    let mut expected: Vec<String> = (0..23).map(|_| world.signup(json!({}))).collect();
    expected.reverse();
    for filter in ["", "status=submitted", "q=acme", "assigned_to=none"] {
        let paged = (1..=6).flat_map(|page| list(&world, &format!("{filter}&per_page=5&page={page}")).0);
        assert_eq!(paged.collect::<Vec<_>>(), expected, "{filter}");

        let (mut walked, mut meta) = list(&world, &format!("{filter}&per_page=7"));
        while let Some(cursor) = meta["cursor"].as_str() {
            let (ids, next) = list(&world, &format!("{filter}&per_page=7&cursor={cursor}"));
            walked.extend(ids);
            meta = next;
        }
        assert_eq!((walked, &meta["total"]), (expected.clone(), &json!(23)), "{filter}");
    }
    assert!(list(&world, "page=999999").0.is_empty());
}

#[test]
fn search_finds_a_case_by_name_number_address_or_id_however_it_is_typed() {
    let world = World::start();
    world.signup(json!({ "contact_email": "owner2@bakery.example" }));
    let id = world.signup(json!({
        "company_name": "Bánh Mì Việt Nam Foods", "legal_name_ar": "مخبز الأمانة", "cr_number": "4030987654",
        "contact_email": "owner@bakery.example",
    }));
    let searches = [
        "Vie\u{323}\u{302}t",
        "viet",
        "BANH MI",
        "viet nam",
        "foods banh",
        "امانه",
        "الامانة",
        "4030987654",
        "٤٠٣٠ ٩٨٧",
    ];
    for search in searches.into_iter().chain(["Owner@Bakery.example", &id, &id.to_lowercase()]) {
        let query: String = form_urlencoded::Serializer::new(String::new()).append_pair("q", search).finish();
        assert_eq!(list(&world, &query).0, [&*id], "{search}");
    }
    assert_eq!(list(&world, "q=bakery.example").1["total"], 2);
    for search in ["q=nothing", "q=viet+acme", "q=%25", "q=viet&status=rejected"] {
        assert_eq!(list(&world, search).1["total"], 0, "{search}");
    }
}

#[test]
fn a_case_is_assigned_listed_by_assignee_and_released() {
    let world = World::start();
    let (mine, other) = (world.signup(json!({})), world.signup(json!({})));
    let assign = |body| world.staff().post(&format!("/platform/signups/{mine}/assign"), body);
    let case = assign(json!({})).ok();
    assert_eq!(case["assigned_to"]["name"], "Local Staff");
    assert_eq!(column(&case["audit_log"], "action"), ["submitted", "assigned"]);
    assert_eq!(list(&world, "assigned_to=me").0, [&*mine]);
    assert_eq!(list(&world, &format!("assigned_to={}", text(&case["assigned_to"]["id"]))).1["total"], 1);
    assert_eq!(list(&world, "assigned_to=none").0, [other]);

    assign(json!({ "user_id": new_id() })).invalid(&["user_id"]);
    assert_eq!(assign(json!({ "user_id": null })).ok()["assigned_to"], Value::Null);
    assert_eq!(list(&world, "assigned_to=me").1["total"], 0);
}

#[test]
fn bad_filters_are_all_named() {
    let world = World::start();
    let reply = world.staff().get("/platform/signups?status=done&page=0&per_page=101&cursor=abc&assigned_to=7");
    reply.invalid(&["status", "page", "per_page", "cursor", "assigned_to"]);
    for page in ["-1", "x", "1.5", "1e99", "NaN"] {
        world.staff().get(&format!("/platform/signups?page={page}")).invalid(&["page"]);
    }
}
