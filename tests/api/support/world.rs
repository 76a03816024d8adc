//! One running `gangway`, with its own port and data folder.

use std::{
    collections::HashMap,
    fs::{self, File},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::Mutex,
    time::Duration,
};

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{Client, text};

/// The `gangway` program, ready to be given arguments.
pub fn program() -> Command {
    let path = std::env::var_os("GANGWAY_BIN").unwrap_or_else(|| env!("CARGO_BIN_EXE_gangway").into());
    let mut command = Command::new(path);
    command.stdin(Stdio::null()).env("AWS_EC2_METADATA_DISABLED", "true");
    command
}

pub struct World {
    pub url: String,
    pub credentials: Value,
    folder: TempDir,
    flags: Vec<String>,
    process: Child,
    staff: Mutex<HashMap<&'static str, Client>>,
}

#[derive(Debug, Clone, serde::Deserialize)]
pub struct Mail {
    pub to: String,
    pub subject: String,
    pub text: String,
    pub html: String,
}

impl Mail {
    /// What follows `path` in the mail's link, such as the token after `/invite/`.
    pub fn token_after(&self, path: &str) -> String {
        let (_, rest) = self.text.split_once(path).unwrap_or_else(|| panic!("no {path} link in {self:?}"));
        rest.split_whitespace().next().unwrap().to_owned()
    }
}

impl World {
    /// A system whose signup limit is out of the way.
    pub fn start() -> Self {
        Self::with(&[])
    }

    /// The same with more flags, such as `["--set", "SignupLimit=3"]`.
    pub fn with(flags: &[&str]) -> Self {
        Self::on(TempDir::new().unwrap(), flags)
    }

    /// The same on a folder whose `data` may hold a system already.
    pub fn on(folder: TempDir, flags: &[&str]) -> Self {
        let flags: Vec<String> = ["--set", "SignupLimit=100000"].iter().chain(flags).map(|it| it.to_string()).collect();
        let (process, url) = launch(folder.path(), "0", &flags);
        let credentials =
            serde_json::from_slice(&fs::read(folder.path().join("data/credentials.json")).unwrap()).unwrap();
        Self { url, credentials, folder, flags, process, staff: Mutex::default() }
    }

    /// A system whose callers can come [`from`](Client::from) different addresses.
    pub fn behind_cloudfront(flags: &[&str]) -> Self {
        Self::with(&[&["--secret", "origin=known-to-cloudfront"], flags].concat())
    }

    /// Kills the process as `kill -9` does, and starts it again on the same folder and port with further flags.
    pub fn restart(&mut self, more_flags: &[&str]) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
        fs::remove_file(self.data_dir().join("endpoints.json")).unwrap();
        self.flags.extend(more_flags.iter().map(|flag| flag.to_string()));
        (self.process, self.url) = launch(self.folder.path(), self.url.rsplit(':').next().unwrap(), &self.flags);
    }

    pub fn data_dir(&self) -> PathBuf {
        self.folder.path().join("data")
    }

    pub fn anonymous(&self) -> Client {
        Client::new(format!("{}/api/v1", self.url))
    }

    /// The runner's own controls, under `/_local`.
    pub fn local(&self) -> Client {
        Client::new(format!("{}/_local", self.url))
    }

    pub fn login(&self, email: &str, password: &str) -> Client {
        let tokens = self.anonymous().post("/auth/login", json!({ "email": email, "password": password })).ok();
        self.anonymous().bearer(&text(&tokens["access_token"]))
    }

    /// Signed in as `staff` or `admin`, without a platform token.
    pub fn login_as(&self, who: &str) -> Client {
        self.login(&text(&self.credentials[who]["email"]), &text(&self.credentials[who]["password"]))
    }

    /// The current TOTP code of `staff` or `admin`. Each works once.
    pub fn code(&self, who: &str) -> String {
        text(&self.local().get("/codes").ok()[who])
    }

    pub fn staff(&self) -> Client {
        self.platform_client("staff")
    }

    pub fn admin(&self) -> Client {
        self.platform_client("admin")
    }

    fn platform_client(&self, who: &'static str) -> Client {
        let sign_in = || {
            let client = self.login_as(who);
            let token = client.post("/auth/platform-token", json!({ "code": self.code(who) })).ok();
            client.with("x-platform-token", &format!("Bearer {}", text(&token["platform_token"])))
        };
        self.staff.lock().unwrap().entry(who).or_insert_with(sign_in).clone()
    }

    /// Moves the clock. Tokens last 15 minutes, so after a minute or more `staff()` and `admin()` sign in afresh.
    pub fn advance(&self, seconds: u64) {
        self.local().post("/clock", json!({ "advance_seconds": seconds })).ok();
        if seconds >= 60 {
            self.staff.lock().unwrap().clear();
        }
    }

    /// Waits until the stream and the queues are drained.
    pub fn settle(&self) {
        self.local().post("/settle", json!({})).ok();
    }

    /// The same, after making failed and delayed messages due.
    pub fn redeliver(&self) {
        self.local().post("/settle", json!({ "redeliver": true })).ok();
    }

    pub fn run_schedule(&self, function: &str) -> Value {
        self.local().post(&format!("/schedules/{function}"), json!({})).ok()
    }

    /// `{function?, service?, operation?, skip?, times?, kind}`. Without `times` it lasts until [`heal`](Self::heal).
    pub fn fault(&self, fault: Value) {
        self.local().post("/faults", fault).ok();
    }

    pub fn heal(&self) {
        self.local().delete("/faults").ok();
    }

    /// The AWS calls that `function` makes while `work` runs.
    pub fn calls(&self, function: &str, work: impl FnOnce()) -> Vec<Value> {
        self.local().delete("/calls").ok();
        work();
        let calls = self.local().get("/calls").ok();
        calls.as_array().unwrap().iter().filter(|call| call["function"] == function).cloned().collect()
    }

    /// All mail that has been sent, oldest first, once none is on its way.
    pub fn mail(&self) -> Vec<Mail> {
        self.settle();
        serde_json::from_value(self.local().get("/mail").ok()).unwrap()
    }

    pub fn mail_to(&self, address: &str) -> Vec<Mail> {
        self.mail().into_iter().filter(|mail| mail.to == address).collect()
    }

    /// The token after `path` in the latest mail to this address that has such a link.
    pub fn mailed_token(&self, address: &str, path: &str) -> String {
        let mail = self.mail_to(address).into_iter().rfind(|mail| mail.text.contains(path));
        mail.unwrap_or_else(|| panic!("no mail to {address} links to {path}")).token_after(path)
    }

    /// Every raw item, in key order, once the workers are idle.
    pub fn table(&self) -> Vec<Value> {
        self.settle();
        let mut items = self.local().get("/table").ok().as_array().unwrap().clone();
        items.sort_by_key(|item| (text(&item["pk"]), text(&item["sk"])));
        items
    }

    /// The parsed `data` of each item of one kind.
    pub fn items(&self, kind: &str) -> Vec<Value> {
        let items = self.table().into_iter().filter(|item| item["kind"] == kind);
        items.map(|item| serde_json::from_str(&text(&item["data"])).unwrap()).collect()
    }

    /// `{name: {sent, waiting, dead}}`.
    pub fn queues(&self) -> Value {
        self.settle();
        self.local().get("/queues").ok()
    }

    pub fn logs(&self) -> String {
        read_log(self.folder.path())
    }
}

fn launch(folder: &Path, port: &str, flags: &[String]) -> (Child, String) {
    let log = File::options().create(true).append(true).open(folder.join("log")).unwrap();
    let mut command = program();
    command.args(["--port", port, "--data-dir"]).arg(folder.join("data")).args(flags);
    let mut process = command.stdout(Stdio::null()).stderr(log).spawn().unwrap();
    for _ in 0..30_000 {
        if let Ok(endpoints) = fs::read(folder.join("data/endpoints.json")) {
            return (process, text(&serde_json::from_slice::<Value>(&endpoints).unwrap()["url"]));
        }
        if process.try_wait().unwrap().is_some() {
            break;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    drop(process.kill());
    panic!("gangway did not start ({:?}):\n{}", process.wait(), read_log(folder));
}

fn read_log(folder: &Path) -> String {
    String::from_utf8_lossy(&fs::read(folder.join("log")).unwrap()).into_owned()
}

impl Drop for World {
    fn drop(&mut self) {
        let is_failing = std::thread::panicking();
        let report = (!is_failing && std::env::var_os("GANGWAY_RECORD").is_some())
            .then(|| self.local().post("/report", json!({})));
        drop(self.process.kill());
        drop(self.process.wait());
        let logs = self.logs();
        let alarming = |line: &&str| {
            line.contains(r#""level":"ERROR""#) || line.contains("policy_denied") || !line.starts_with('{')
        };
        let alarms: Vec<&str> = logs.lines().filter(alarming).take(15).collect();
        if is_failing {
            eprintln!("--- errors in gangway's log ---\n{}", alarms.join("\n"));
            return;
        }
        assert!(!logs.contains("policy_denied"), "a function went beyond its role:\n{}", alarms.join("\n"));
        if let Some(report) = report {
            let problems = &report.ok()["problems"];
            assert!(*problems == json!([]), "{problems:#}");
        }
    }
}
