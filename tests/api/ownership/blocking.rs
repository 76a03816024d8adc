use super::*;
use crate::screening::decide;

const LISTED: &str = "name,kind\nTeodor Varnak,person\nOksana Brelitz,person\n";
const BUSINESS: &str = US_COMPANY.name;

fn by_ownership(found: &Value) -> Vec<Value> {
    found["hits"].as_array().unwrap().iter().filter(|hit| hit["chain"].is_array()).cloned().collect()
}

fn load(world: &World, name: &str, kind: &str, list: &str) {
    world.try_list(name, &[list.as_bytes()], json!({ "kind": kind })).ok();
    world.settle();
}

fn submitted(world: &World, holdings: &str) -> Applicant {
    let applicant = owned(world, holdings);
    applicant.resubmit();
    applicant
}

#[test]
fn each_of_ofac_s_examples_blocks_what_it_says() {
    let world = World::start();
    load(&world, "ofac", "sanctions", LISTED);
    // The last company of each example is the business.
    for (faq, holdings, blocked) in [
        ("399", "x>t 25, y>t 25", &["t"][..]),
        ("401.1", "x>a 50, a>t 50", &["a", "t"]),
        ("401.2", "x>a 50, x>b 50, a>t 25, b>t 25", &["a", "b", "t"]),
        ("401.3", "x>a 50, x>t 10, a>t 40", &["a", "t"]),
        ("401.4", "x>a 50, x>b 25, a>t 25, b>t 25", &["a"]),
        ("401.5", "x>a 25, x>b 25, a>t 50, b>t 50", &[]),
        ("just under", "x>a 49.999999, a>t 100", &[]),
        ("a circle", "x>a 50, b>a 50, a>b 50, b>t 50", &["a", "b", "t"]),
    ] {
        let found = world.hits(&submitted(&world, holdings).id);
        let names: Vec<_> =
            blocked.iter().map(|&id| if id == "t" { BUSINESS.to_owned() } else { name_of(id) }).collect();
        assert_eq!(column(&json!(by_ownership(&found)), "name"), names, "{faq}");
        assert_eq!(found["hits"][0]["role"], "owner", "{faq}");
    }
}

#[test]
fn the_hit_shows_its_chain_and_follows_the_hit_that_it_rests_on() {
    let world = World::start();
    load(&world, "ofac", "sanctions", LISTED);
    let id = submitted(&world, "x>a 50, x>t 10, a>t 40").id;
    let found = world.hits(&id);
    let (listed, business) = (&found["hits"][0], &found["hits"][2]);
    let link = |owner: &str, of: &str, of_name: &str, percent: f64| json!({ "owner": owner, "owner_name": name_of(owner), "is_listed": owner == "x", "of": of, "of_name": of_name, "percent": percent });
    let chain = [
        link("x", "a", "AAAA Holdings", 50.0),
        link("x", "business", BUSINESS, 10.0),
        link("a", "business", BUSINESS, 40.0),
    ];
    assert_eq!((&business["chain"], &business["blocked_percent"]), (&json!(chain), &json!(50.0)));
    assert_eq!(business["entry"], listed["entry"]);
    assert_eq!(world.events(&id, "hits_raised")[0]["data"]["hits"].as_array().unwrap().len(), 3);

    let statuses = |reply: Reply| column(&reply.ok()["hits"], "status");
    assert_eq!(statuses(decide(&world.staff(), &id, listed, "clear")), ["cleared", "lapsed", "lapsed"]);
    assert_eq!(statuses(decide(&world.staff(), &id, listed, "confirm")), ["confirmed", "open", "open"]);
    decide(&world.staff(), &id, business, "confirm").ok();
    assert_eq!(statuses(decide(&world.staff(), &id, listed, "clear")), ["cleared", "lapsed", "confirmed"]);
    world.step(&id, "kyc_review").ok();
    world.step(&id, "screening").refused(409, "HITS_UNRESOLVED");
    decide(&world.staff(), &id, &found["hits"][1], "clear").ok();
    decide(&world.staff(), &id, business, "clear").ok();
    world.review_until(&id, "approved");
}

#[test]
fn a_live_business_is_held_when_a_company_behind_it_is_listed() {
    let world = World::start();
    let id = submitted(&world, "p>a 100, a>b 100, b>t 60").id;
    world.review_until(&id, "approved");
    load(&world, "watched", "watch", "name,kind\nBBBB Holdings,company\n");
    assert_eq!(column(&world.hits(&id)["hits"], "role"), ["holding_company"]);
    assert_eq!(world.case(&id)["standing"]["holds"], json!([]));

    // By its number alone, under another name.
    load(&world, "ofac", "sanctions", "id,name,registration_number\n1,Orvex Trading,HOLD-A00\n");
    assert_eq!(column(&json!(by_ownership(&world.hits(&id))), "name"), ["BBBB Holdings", BUSINESS]);
    assert_eq!(column(&world.case(&id)["standing"]["holds"], "code"), ["screening_review"]);
}

#[test]
fn a_change_of_shares_alone_is_judged_again_and_the_applicant_is_shown_nothing() {
    let world = World::start();
    load(&world, "ofac", "sanctions", LISTED);
    let applicant = submitted(&world, "x>a 40, a>t 100");
    assert_eq!(by_ownership(&world.hits(&applicant.id)).len(), 0);
    ask(&world, &applicant, "owners.holdings", "The register shows other shares.");
    applicant.save("owners", json!({ "holdings.h00.percent": 50 })).ok();
    let seen = applicant.resubmit();
    assert_eq!(by_ownership(&world.hits(&applicant.id)).len(), 2);
    assert!(!format!("{seen}{}", applicant.read()).contains("blocked"));
}
