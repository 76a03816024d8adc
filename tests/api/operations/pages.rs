use super::*;

fn body(reply: &Reply) -> String {
    String::from_utf8_lossy(&reply.bytes).into_owned()
}

#[test]
fn each_address_gets_its_app_under_the_distributions_headers() {
    let folder = tempfile::tempdir().unwrap();
    let site = folder.path().join("site");
    std::fs::create_dir_all(site.join("assets")).unwrap();
    for name in ["index.html", "team.html", "assets/app.js", "../private.txt"] {
        std::fs::write(site.join(name), name).unwrap();
    }
    let world = World::with(&["--web-dir", site.to_str().unwrap()]);
    let browser = Client::new(&world.url);
    for (path, file) in [
        ("/", "index.html"),
        ("/invite/a.token", "index.html"),
        ("/team", "team.html"),
        ("/team/cases/1", "team.html"),
        ("/assets/app.js", "assets/app.js"),
    ] {
        let reply = browser.get(path);
        assert_eq!(body(&reply), file);
        let policy = reply.header("content-security-policy");
        assert!(policy.contains("script-src 'self';") && policy.contains(&text(&endpoints(&world)["dynamodb"])));
        assert_eq!(reply.header("referrer-policy"), "no-referrer");
    }
    for path in ["/assets/gone.js", "/assets/..%2f..%2fprivate.txt"] {
        assert_eq!(browser.get(path).status, 404);
    }
}

#[test]
fn the_local_tools_refuse_other_sites_and_other_names() {
    let world = World::start();
    for (name, value) in [
        ("host", "rebound.example:3000"),
        ("origin", "https://other.example"),
        ("origin", "null"),
        ("sec-fetch-site", "cross-site"),
    ] {
        world.local().with(name, value).get("/codes").refused(403, "FORBIDDEN");
        world.local().with(name, value).post("/clock", json!({ "advance_seconds": 1 })).refused(403, "FORBIDDEN");
    }
    world.local().with("origin", &world.url).get("/codes").ok();
}

#[test]
fn no_page_can_call_the_embedded_table_or_read_a_file_unsigned() {
    let world = World::start();
    let table = service(&world, "operator", "dynamodb").with("x-amz-target", "DynamoDB_20120810.Scan");
    let scan = json!({ "TableName": endpoints(&world)["table"] });
    assert_eq!(table.post("/", scan.clone()).status, 200);
    assert_eq!(table.with("origin", "https://other.example").post("/", scan.clone()).status, 403);
    assert_eq!(table.with("host", "rebound.example").post("/", scan).status, 403);
    assert_eq!(table.without("authorization").get("/gangway-files").status, 403);
}

#[test]
fn the_inbox_shows_what_an_applicant_typed_as_text() {
    let world = World::start();
    world.signup(json!({ "company_name": "Acme <b>& Sons", "country": "SA" }));
    world.settle();
    let page = body(&world.local().with("accept", "text/html").get("/mail"));
    assert!(page.contains("Acme &lt;b&gt;&amp; Sons") && !page.contains("<b>"), "{page}");
    assert!(body(&world.local().get("/")).contains(&text(&world.credentials["admin"]["password"])));
}
