use crate::support::*;

#[test]
fn the_demo_command_walks_the_whole_chain_and_can_be_run_again() {
    let world = World::start();
    for run in 1..=2 {
        let output = program().args(["demo", "--data-dir"]).arg(world.data_dir()).output().unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success(), "{printed}{}", String::from_utf8_lossy(&output.stderr));
        assert!(printed.lines().any(|line| line.starts_with("15.") && line.contains("completion: 1.0")), "{printed}");
        assert_eq!(world.items("chart").len(), run);
    }
}

#[test]
fn data_files_sessions_and_waiting_mail_survive_a_kill() {
    let mut world = World::start();
    let owner = world.owner(json!({}));
    let key = upload(&owner.client.get("/setup/kyc/upload-url?type=cr").ok(), PDF);
    owner.client.post("/setup/kyc", json!({ "cr_doc_key": key })).ok();
    world.settle();
    world.fault(json!({ "service": "ses", "kind": "error" }));
    let waiting = world.signup(json!({ "contact_email": "shop@example.com" }));

    world.restart(&[]);
    assert_eq!(owner.client.get("/setup/kyc").ok()["status"], "submitted");
    assert_eq!(Client::new("").get(&text(&world.case(&owner.application_id)["kyc"]["cr_doc_url"])).bytes, PDF);
    assert_eq!(world.case(&waiting)["status"], "submitted");
    world.redeliver();
    assert_eq!((world.mail_to("shop@example.com").len(), world.mail_to(&owner.email).len()), (1, 2));
}

#[test]
fn the_demo_flag_fills_the_queue_with_every_status_and_leaves_the_clock_and_the_limit_alone() {
    let world = World::with(&["--demo", "--set", "SignupLimit=1"]);
    let queue = world.staff().get("/platform/signups?status=all");
    let counts = queue.body["meta"]["counts"].as_object().unwrap();
    assert!(counts.len() == 12 && counts.values().all(|count| count.as_u64() > Some(0)), "{counts:?}");
    world.settle();
    let kinds = world.staff().get("/platform/work").body["meta"]["kinds"].clone();
    for kind in ["review", "hits", "bank_change", "identity_change"] {
        assert!(kinds[kind].as_u64() > Some(0), "{kinds}");
    }
    let charts = world.staff().get("/platform/charts").ok();
    assert_eq!(charts["requested_fields"][0], json!({ "field": "bank.proof", "count": 3 }));

    let drawn = world.staff().get("/platform/alerts?kind=second_look").ok();
    assert_eq!(world.case(&text(&drawn[0]["case"]["id"]))["policy"]["outcome"], "approved");

    let submitted_at = text(&world.case(&world.signup(json!({})))["submitted_at"]);
    assert_eq!((chrono::Utc::now() - submitted_at.parse::<chrono::DateTime<chrono::Utc>>().unwrap()).num_hours(), 0);
}
