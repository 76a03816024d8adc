use std::io::{BufRead, BufReader, Write};

use super::*;

#[test]
fn waiting_mail_files_and_keys_survive_a_kill() {
    let mut world = World::start();
    let owner = world.owner(json!({}));
    let key = upload(&owner.client.get("/setup/kyc/upload-url?type=cr").ok(), PDF);
    let earlier = world.mail().len();
    world.fault(json!({ "service": "ses", "kind": "error" }));
    world.signup(json!({ "contact_email": "queued@acme.example" }));
    world.settle();
    world.fault(json!({ "service": "sqs", "kind": "error" }));
    world.signup(json!({ "contact_email": "in-the-stream@acme.example" }));

    world.restart(&[]);
    let mail = world.mail();
    let later: Vec<_> = mail[earlier..].iter().map(|mail| mail.to.as_str()).collect();
    assert_eq!(later, ["queued@acme.example", "in-the-stream@acme.example"]);
    assert_eq!(std::fs::read(world.data_dir().join("files/gangway-files").join(key)).unwrap(), PDF);
    owner.client.get("/me/setup-progress").ok();
    world.admin().get("/platform/signups").ok();
}

#[test]
fn credentials_and_keys_are_random_and_private() {
    let (one, other) = (World::start(), World::start());
    assert_ne!(one.credentials["admin"]["password"], other.credentials["admin"]["password"]);
    for name in ["credentials.json", "secrets.json"] {
        let file = |world: &World| world.data_dir().join(name);
        assert_ne!(std::fs::read(file(&one)).unwrap(), std::fs::read(file(&other)).unwrap());
        #[cfg(unix)]
        assert_eq!(std::os::unix::fs::MetadataExt::mode(&file(&one).metadata().unwrap()) & 0o777, 0o600);
    }
}

#[test]
fn a_bad_flag_names_its_cause() {
    assert!(failure_of(&["--port", "0", "--set", "SignupLimt=3"]).contains("there is no parameter SignupLimt"));
    assert!(failure_of(&["--port", "0", "--set", "SignupLimit=many"]).contains("must be a whole number"));
    assert!(failure_of(&["--port", "0", "--set", "OidcAlgorithm=none"]).contains("must be one of"));
    assert!(failure_of(&["--port", "0", "--secret", "stripe={}"]).contains("the secrets are"));
    assert!(failure_of(&["--port", "0", "--template", "absent.yaml"]).contains("cannot read absent.yaml"));
}

#[test]
fn a_port_or_folder_in_use_is_refused_and_its_owner_is_undisturbed() {
    let world = World::start();
    assert!(failure_of(&["--port", world.url.rsplit(':').next().unwrap()]).contains("choose a --port"));
    assert!(printed(&operate(&world, &["--port", "0"])).contains("another gangway is using"));
    assert_eq!(endpoints(&world)["url"], world.url);
    world.signup(json!({}));
}

#[test]
fn an_unknown_route_or_method_gets_the_envelope() {
    let world = World::start();
    for method in ["GET", "POST", "PUT", "PATCH", "DELETE"] {
        for path in ["/nothing/here", "/signup/", "/companies/", "/companies/1/2"] {
            world.anonymous().send(method, path, "").refused(404, "NOT_FOUND");
        }
    }
    for (path, allowed) in
        [("/signup", "POST"), ("/companies/1", "GET, PATCH"), ("/organizations/onboard", "GET, POST, PATCH")]
    {
        let reply = world.anonymous().delete(path);
        reply.refused(405, "METHOD_NOT_ALLOWED");
        assert_eq!(reply.header("allow"), allowed);
    }
    // A function answered each, as it will on AWS.
    assert_eq!(world.logs().matches(r#""route":"/{path+}""#).count(), 23);
}

#[test]
fn a_huge_body_is_refused_by_its_limit_whether_or_not_it_arrives() {
    let world = World::start();
    let refusal = world.anonymous().send("POST", "/signup", vec![b'x'; 30 << 20]).refused(413, "PAYLOAD_TOO_LARGE");
    assert!(text(&refusal["message"]).contains("256 KB"));

    let mut stream = std::net::TcpStream::connect(world.url.trim_start_matches("http://")).unwrap();
    stream.write_all(b"POST /api/v1/signup HTTP/1.1\r\nhost: localhost\r\ncontent-length: 9000000000\r\n\r\n").unwrap();
    assert!(BufReader::new(stream).lines().next().unwrap().unwrap().contains("413"));
}

#[test]
fn generating_mends_a_garbled_region_and_checking_changes_nothing() {
    let (project, root) = (tempfile::tempdir().unwrap(), concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    let read = |base: &std::path::Path, name| std::fs::read_to_string(base.join(name)).unwrap();
    let template = read(root.as_ref(), "template.yaml");
    let garbled = template.replace("  SignupRole:", "<<<<<<< ours\n  SignupRole: [");
    std::fs::create_dir_all(project.path().join("functions/src/bin")).unwrap();
    std::fs::write(project.path().join("functions/src/bin/retired.rs"), "").unwrap();
    std::fs::write(project.path().join("functions/Cargo.toml"), read(root.as_ref(), "functions/Cargo.toml")).unwrap();
    std::fs::write(project.path().join("template.yaml"), &garbled).unwrap();
    // The reference reads the error codes from the source.
    for (source, copy) in [("shared/src", "shared"), ("functions/src", "functions")] {
        std::fs::create_dir_all(project.path().join(copy)).unwrap();
        let mut cp = std::process::Command::new("cp");
        assert!(
            cp.arg("-R").arg(format!("{root}/{source}")).arg(project.path().join(copy)).status().unwrap().success()
        );
    }
    let generate = |flags: &[&str]| program().arg("generate").args(flags).current_dir(&project).output().unwrap();

    assert!(printed(&generate(&["--check"])).contains("template.yaml"));
    assert_eq!(read(project.path(), "template.yaml"), garbled);
    assert!(generate(&[]).status.success() && generate(&["--check"]).status.success());
    assert_eq!(read(project.path(), "template.yaml"), template);
    assert!(!project.path().join("functions/src/bin/retired.rs").exists());
}
