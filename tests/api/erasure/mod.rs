//! Retention, erasure, idle drafts and closing an account.

mod account;
mod cases;
mod drafts;
mod reach;

use std::{fs, path::Path};

use crate::{
    account::has,
    organization::{assert_table_sound, published},
    support::*,
    wizard::{Applicant, Business, US_COMPANY},
};

const DAY: u64 = 24 * 3600;
const YEAR: u64 = 366 * DAY;

/// Its names are made up, and no other test data holds them.
const MARKED: Business = Business {
    name: "Quenby Kilns LLC",
    answers: || {
        let [business, mut owners, bank] = (US_COMPANY.answers)();
        owners["people"]["a"]["full_name"] = json!("Ysolde Varrowmere");
        let names = json!({ "legal_name": "Quenby Kilns LLC", "dba": "Quenby Pots" });
        [merged(business, names), owners, merged(bank, json!({ "account_holder": "Ysolde Varrowmere" }))]
    },
    ..US_COMPANY
};
const MARKS: [&str; 3] = ["quenby", "ysolde", "varrowmere"];

fn files_under(path: &Path) -> Vec<(String, String)> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files_under(&entry.unwrap().path())).collect(),
        Err(_) => vec![(path.display().to_string(), String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned())],
    }
}

impl World {
    pub fn erase(&self, case: &str) -> Reply {
        self.admin().post(&format!("/platform/signups/{case}/erase"), json!({ "reason": "Asked for in writing." }))
    }

    pub fn close_business(&self, case: &str) -> Reply {
        self.admin()
            .post(&format!("/platform/signups/{case}/retention"), json!({ "reason": "It has stopped trading." }))
    }

    pub fn legal_hold(&self, case: &str, is_held: bool) -> Reply {
        let body = json!({ "legal_hold": is_held, "reason": "A court's order." });
        self.admin().put(&format!("/platform/signups/{case}/retention"), body)
    }

    fn retention(&self, case: &str) -> Value {
        self.staff().get(&format!("/platform/signups/{case}/retention")).ok()
    }

    /// Moves the clock, and fires what is then due.
    fn let_pass(&self, seconds: u64) {
        self.settle();
        self.advance(seconds);
        self.run_schedule("timers");
        self.settle();
    }

    /// The kind of each item, expired or not, and the path of each version of each file, that holds one of these words.
    pub fn traces_of(&self, words: &[&str]) -> Vec<String> {
        let items = self.table().into_iter().map(|item| (text(&item["kind"]), item.to_string()));
        let holds = |content: &str| words.iter().any(|word| content.to_lowercase().contains(&word.to_lowercase()));
        let everything = items.chain(files_under(&self.data_dir().join("files")));
        everything.filter(|(_, content)| holds(content)).map(|(place, _)| place).collect()
    }

    #[track_caller]
    fn assert_no_trace_of(&self, words: &[&str]) {
        assert_eq!(self.traces_of(words), Vec::<String>::new());
    }

    fn due_cases(&self) -> Vec<Value> {
        column(&json!(column(&self.staff().get("/platform/alerts?kind=retention_ended").ok(), "case")), "id")
    }
}

/// A whole PDF that names the owner.
fn marked_file(which: &str) -> Vec<u8> {
    [PDF, format!("% Ysolde Varrowmere, {which}").as_bytes()].concat()
}
