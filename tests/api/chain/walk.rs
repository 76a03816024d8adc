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
