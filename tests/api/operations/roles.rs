//! The runner holds each function to its policy, so every test of the suite also tests the roles.

use super::*;

/// A copy of template.yaml with a change to the role of this logical id.
fn template_with(role: &str, from: &str, to: &str) -> tempfile::NamedTempFile {
    let template = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../template.yaml")).unwrap();
    let (before, rest) = template.split_once(&format!("\n  {role}:")).unwrap();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("{before}\n  {role}:{}", rest.replacen(from, to, 1))).unwrap();
    file
}

/// The harness fails any test in which a call was denied, so these look at the log and then empty it.
fn expect_denial(world: &World, action: &str) {
    assert!(
        world.logs().lines().any(|line| line.contains("policy_denied") && line.contains(action)),
        "{}",
        world.logs()
    );
    std::fs::write(world.data_dir().with_file_name("log"), "").unwrap();
}

#[test]
fn a_write_that_the_template_does_not_allow_is_denied() {
    let template = template_with("SignupRole", "'dynamodb:PutItem', ", "");
    let world = World::with(&["--template", template.path().to_str().unwrap()]);
    assert_eq!(world.try_signup(json!({})).status, 503);
    assert!(world.items("application").is_empty());
    expect_denial(&world, "dynamodb:PutItem");
}

#[test]
fn a_presigned_url_allows_no_more_than_its_signer() {
    let template = template_with("SetupKycUploadRole", "/staging/*", "/elsewhere/*");
    let world = World::with(&["--template", template.path().to_str().unwrap()]);
    let ticket = world.owner(json!({})).client.get("/setup/kyc/upload-url?type=cr").ok();
    assert_eq!(Client::new("").send("PUT", &text(&ticket["put_url"]), PDF).status, 403);
    expect_denial(&world, "s3:PutObject");
}

#[test]
fn a_function_reaches_neither_a_secret_nor_a_scan_that_it_does_not_need() {
    let world = World::start();
    assert_eq!(dynamodb(&world, "signup", "Scan", json!({})).status, 403);
    expect_denial(&world, "dynamodb:Scan");

    let secrets = service(&world, "signup", "secretsmanager").with("x-amz-target", "secretsmanager.GetSecretValue");
    let read = |id| {
        secrets.post("/", json!({ "SecretId": format!("arn:aws:secretsmanager:us-east-1:000000000000:secret:{id}") }))
    };
    assert_eq!((read("LinkKeysSecret").status, read("TotpKeysSecret").status), (200, 403));
    expect_denial(&world, "TotpKeysSecret");
}

#[test]
fn no_route_may_scan_and_no_role_has_a_wildcard() {
    let functions = World::start().local().get("/functions").ok();
    for function in functions.as_array().unwrap() {
        for statement in function["policy"].as_array().unwrap() {
            let actions = statement["actions"].to_string();
            assert!(!actions.contains('*'), "{function}");
            assert!(function["routes"] == json!([]) || !actions.contains("Scan"), "{function}");
            // ListStreams is the one action that cannot be tied to a resource.
            assert!(statement["resources"] != json!(["*"]) || actions == r#"["dynamodb:ListStreams"]"#, "{function}");
        }
    }
}

#[test]
fn a_role_that_may_write_does_so_only_in_a_transaction() {
    let world = World::start();
    let item = json!({ "Item": { "pk": { "S": "a" }, "sk": { "S": "a" } } });
    assert_eq!(dynamodb(&world, "signup", "PutItem", item).status, 403);
    expect_denial(&world, "dynamodb:PutItem");
}

#[test]
fn what_outside_sign_in_needs_is_granted_only_where_it_is_on() {
    let statements = |flags: &[&str]| {
        let functions = World::with(flags).local().get("/functions").ok();
        column(&functions.as_array().unwrap().iter().find(|it| it["name"] == "me").unwrap()["policy"], "name")
    };
    let supabase = ["--set", "SupabaseIssuer=https://project.example/auth/v1"];
    assert_eq!(statements(&[]), ["Table"]);
    assert_eq!(statements(&supabase), ["ChecksWithOutsideSignIn", "Table", "TransactionsWithOutsideSignIn"]);
    let shared_secret = statements(&[&supabase[..], &["--set", "SupabaseAlgorithm=HS256"]].concat());
    assert_eq!(
        shared_secret,
        ["ChecksWithOutsideSignIn", "IssuersSecretWithSharedSecretSignIn", "Table", "TransactionsWithOutsideSignIn"]
    );
}

#[test]
fn the_fault_sweep_knows_a_writing_role_by_its_actions() {
    let (template, record) =
        (template_with("LoginRole", "Sid: Transactions", "Sid: Renamed"), tempfile::tempdir().unwrap());
    let (template, folder) = (template.path().to_str().unwrap(), record.path().to_str().unwrap());
    let world = World::with(&["--template", template, "--record", folder, "--sweep-faults"]);
    let functions = world.local().get("/functions").ok();
    let writes =
        |name: &str| functions.as_array().unwrap().iter().find(|it| it["name"] == name).unwrap()["writes"] == true;
    assert!(writes("login") && !writes("chart"));

    world.login_as("staff");
    world.local().post("/report", json!({})).ok();
    let flows = std::fs::read_dir(record.path().join("flows")).unwrap().flatten();
    assert!(flows.map(|file| std::fs::read_to_string(file.path()).unwrap()).any(|flow| flow.contains("/auth/login")));
}

#[test]
fn a_need_that_no_test_used_is_named() {
    let record = tempfile::tempdir().unwrap();
    let world = World::with(&["--record", record.path().to_str().unwrap()]);
    world.signup(json!({}));
    world.local().post("/report", json!({})).ok();

    let output = program().arg("grants").arg(record.path()).output().unwrap();
    let named = |need: &str| printed(&output).lines().any(|line| line == need);
    assert!(
        !output.status.success() && named("signup: Secret(Origin)") && named("login: Throttle"),
        "{}",
        printed(&output)
    );
    assert!(!named("signup: Put") && !named("mailer: SendMail"), "{}", printed(&output));
}
