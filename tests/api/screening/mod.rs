//! Sanctions screening. Everyone on these lists is made up.

mod download;
mod hits;
mod lists;
mod numbers;
mod offline;
mod owners;
mod rescreening;

use crate::support::*;

pub const SDN: &str = "7,\"VARNAK, Teodor\",\"individual\",\"SDGT\",-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,\"DOB 03 May 1961.\"\r\n\
    9,\"QUILLON FREIGHT LTD\",-0- ,\"CUBA\",-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,-0- \r\n\u{1A}";
pub const ALT: &str = "7,1,\"aka\",\"DRAVIK, Theo\",-0- \r\n9,2,\"fka\",\"BELMAR CARGO\",-0- \r\n\u{1A}";
const UN: &str = "<?xml version='1.0' encoding='UTF-8'?>\n<CONSOLIDATED_LIST><INDIVIDUALS><INDIVIDUAL><DATAID>41</DATAID>\
    <FIRST_NAME>NADIM</FIRST_NAME><SECOND_NAME>ABD AL-KARIM</SECOND_NAME><THIRD_NAME>AL-FARHUD</THIRD_NAME></INDIVIDUAL>\
    </INDIVIDUALS></CONSOLIDATED_LIST>\n";

impl World {
    /// Uploads the files and asks for them to be loaded, with `options` added to the body.
    pub fn try_list(&self, name: &str, files: &[&[u8]], options: Value) -> Reply {
        let path = format!("/platform/screening/lists/{name}/upload");
        let keys: Vec<_> = files.iter().map(|bytes| upload(&self.admin().get(&path).ok(), bytes)).collect();
        self.admin().post(&path, merged(json!({ "keys": keys }), options))
    }

    /// Loads a list and waits for the screening that follows. Gives its version.
    pub fn load_list(&self, name: &str, files: &[&str]) -> Value {
        let files: Vec<_> = files.iter().map(|text| text.as_bytes()).collect();
        let list = self.try_list(name, &files, json!({})).ok();
        self.settle();
        list["loaded"]["version"].clone()
    }

    pub fn hits(&self, id: &str) -> Value {
        self.settle();
        self.staff().get(&format!("/platform/signups/{id}/hits")).ok()
    }

    /// A case that is screened and awaits its screening step.
    pub fn in_screening(&self, changes: Value) -> String {
        let id = self.signup(changes);
        self.step(&id, "kyc_review").ok();
        self.settle();
        id
    }

    pub fn alerts(&self) -> Vec<Value> {
        self.settle();
        let reply = self.staff().get("/platform/alerts");
        let cases = column(&reply.ok(), "case");
        assert_eq!(reply.body["meta"]["total"], cases.len());
        cases.iter().map(|case| case["id"].clone()).collect()
    }

    /// The audit events of a case that have this action.
    pub fn events(&self, id: &str, action: &str) -> Vec<Value> {
        let entries =
            self.items("audit_entry").into_iter().filter(|entry| entry["subject"] == format!("application:{id}"));
        entries.map(|entry| entry["event"].clone()).filter(|event| event["action"] == action).collect()
    }

    fn lists(&self) -> Value {
        self.settle();
        self.staff().get("/platform/screening/lists").ok()
    }
}

pub fn decide(client: &Client, id: &str, hit: &Value, action: &str) -> Reply {
    let path = format!("/platform/signups/{id}/hits/{}/{action}", text(&hit["id"]));
    client.post(&path, json!({ "reason": "Compared with the passport." }))
}
