//! SES: mail is kept in a folder instead of being sent.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::Result;
use chrono::SecondsFormat;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use shared::Clock;

use super::{Call, Refusal};
use crate::disk;
use crate::template::{Access, arn, list, text};

#[derive(Clone, Serialize, Deserialize)]
pub struct Mail {
    pub id: usize,
    pub sent_at: String,
    pub from: String,
    pub reply_to: Option<String>,
    pub to: String,
    pub subject: String,
    pub text: String,
    pub html: String,
}

pub struct Mailbox {
    folder: PathBuf,
    clock: Clock,
    mail: Mutex<Vec<Mail>>,
}

impl Mailbox {
    pub fn open(folder: &Path, clock: Clock) -> Result<Self> {
        Ok(Self { folder: folder.to_owned(), clock, mail: Mutex::new(disk::load_all(folder)?) })
    }

    /// Oldest first.
    pub fn all(&self) -> Vec<Mail> {
        self.mail.lock().unwrap().clone()
    }

    pub fn perform(&self, operation: &str, input: &Value) -> Result<Value, Refusal> {
        if operation != "SendEmail" {
            return Err(Refusal::unknown(operation));
        }
        let content = &input["Content"]["Simple"];
        let to: Vec<_> = list(&input["Destination"]["ToAddresses"]).iter().map(text).collect();
        let from = text(&input["FromEmailAddress"]);
        if to.is_empty() || content.is_null() || !to.iter().chain([&from]).all(|a| a.is_ascii() && a.contains('@')) {
            return Err(Refusal::bad_request("BadRequestException", "Mail needs simple content and ASCII addresses"));
        }
        let mut all = self.mail.lock().unwrap();
        let mail = Mail {
            id: all.last().map_or(1, |last| last.id + 1),
            sent_at: self.clock.now().to_rfc3339_opts(SecondsFormat::Secs, true),
            from,
            reply_to: input["ReplyToAddresses"][0].as_str().map(str::to_owned),
            to: to.join(", "),
            subject: text(&content["Subject"]["Data"]),
            text: text(&content["Body"]["Text"]["Data"]),
            html: text(&content["Body"]["Html"]["Data"]),
        };
        disk::save(&self.folder.join(format!("{:08}.json", mail.id)), &mail)?;
        let output = json!({"MessageId": mail.id.to_string()});
        all.push(mail);
        Ok(output)
    }
}

pub fn describe(call: &mut Call, input: &Value) {
    let from = text(&input["FromEmailAddress"]);
    let address = from.rsplit('<').next().unwrap_or_default().trim_end_matches('>');
    let mut access = Access::new(format!("ses:{}", call.operation), arn("ses", &format!("identity/{address}")));
    access.context.push(("ses:FromAddress", address.to_owned()));
    call.access = vec![access];
}
