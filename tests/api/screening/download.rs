use std::{
    io::{BufRead, BufReader, Write},
    net::TcpListener,
    sync::{Arc, Mutex},
};

use super::*;

/// A publisher on loopback. `/latest` redirects to a long signed `/file`, which gives the reply that was last set.
struct Publisher {
    url: String,
    reply: Arc<Mutex<String>>,
}

impl Publisher {
    fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let publisher =
            Self { url: format!("http://{}/latest", listener.local_addr().unwrap()), reply: Arc::default() };
        let reply = publisher.reply.clone();
        std::thread::spawn(move || {
            for mut stream in listener.incoming().map_while(Result::ok) {
                let head: Vec<_> =
                    BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
                let is_file = head.first().is_some_and(|line| line.contains("/file"));
                let signed = format!("/file?X-Amz-Security-Token={}", "a%2B".repeat(1500));
                let reply = if is_file { reply.lock().unwrap().clone() } else { redirect(&signed) };
                drop(stream.write_all(reply.as_bytes()));
            }
        });
        publisher
    }

    fn answers(&self, reply: String) {
        *self.reply.lock().unwrap() = reply;
    }
}

fn redirect(to: &str) -> String {
    format!("HTTP/1.1 302 Found\r\nlocation: {to}\r\ncontent-length: 0\r\nconnection: close\r\n\r\n")
}

fn file(body: &str) -> String {
    format!("HTTP/1.1 200 OK\r\ncontent-length: {}\r\nconnection: close\r\n\r\n{body}", body.len())
}

const TWO: &str = "id,name,kind\n1,Ilse Dornach,person\n2,Orvex Holding,company\n";

#[test]
fn the_schedule_downloads_a_new_version_and_screens_against_it() {
    let (world, publisher) = (World::start(), Publisher::start());
    publisher.answers(file(TWO));
    world.admin().put("/platform/screening/lists/own", json!({ "source_urls": [publisher.url] })).ok();
    assert_eq!(world.lists()[0]["loaded"]["entries"], 2);
    let id = world.signup(json!({ "contact_name": "Teodor Varnak" }));
    assert_eq!(world.hits(&id)["status"], "clear");

    publisher.answers(file(&format!("{TWO}3,Teodor Varnak,person\n")));
    world.run_schedule("list-refresh");
    assert_eq!(world.hits(&id)["status"], "hits");
}

#[test]
fn a_bad_download_keeps_the_last_version_and_says_why() {
    let (world, publisher) = (World::start(), Publisher::start());
    publisher.answers(file(TWO));
    world.admin().put("/platform/screening/lists/own", json!({ "source_urls": [publisher.url] })).ok();
    let loaded = world.lists()[0]["loaded"].clone();
    let cases = [
        (file(TWO).replace("2,Orvex Holding,company\n", ""), "broke off"),
        (file("id,name,kind\n1,Ilse Dornach,person\n"), "cut short"),
        (file("<html></html>"), "web page"),
        (file("").replace("200 OK", "503 Service Unavailable"), "503"),
        (redirect("/latest"), "redirected too many times"),
        (redirect(&publisher.url.replace("http:", "ftp:")), "https://"),
    ];
    for (reply, cause) in cases {
        publisher.answers(reply);
        world.run_schedule("list-refresh");
        let list = &world.lists()[0];
        assert_eq!(list["loaded"], loaded);
        assert!(text(&list["failure"]["message"]).contains(cause), "{list}");
    }

    world.advance(3600);
    publisher.answers(file(TWO));
    world.run_schedule("list-refresh");
    let list = &world.lists()[0];
    assert_eq!((&list["failure"], &list["loaded"]["loaded_at"]), (&Value::Null, &loaded["loaded_at"]));
    assert_ne!(list["loaded"]["confirmed_at"], loaded["confirmed_at"]);
}

#[test]
fn a_source_that_is_not_a_web_address_is_refused() {
    let (world, publisher) = (World::start(), Publisher::start());
    for url in [publisher.url.replace("http:", "ftp:"), "sdn.csv".to_owned()] {
        world.admin().put("/platform/screening/lists/own", json!({ "source_urls": [url] })).invalid(&["source_urls"]);
    }
    assert_eq!(world.lists(), json!([]));
}

#[test]
fn only_admins_see_the_query_of_a_source() {
    let (world, publisher) = (World::start(), Publisher::start());
    let url = format!("{}?token=hunter2", publisher.url);
    world.admin().put("/platform/screening/lists/own", json!({ "source_urls": [url] })).ok();
    assert_eq!(world.lists()[0]["source_urls"], json!([publisher.url]));
    assert_eq!(world.admin().get("/platform/screening/lists").ok()[0]["source_urls"], json!([url]));
    assert!(!format!("{:?}{}", world.items("audit_entry"), world.logs()).contains("hunter2"));
}
