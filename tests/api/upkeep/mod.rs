//! After approval: requests with deadlines, expiring documents, owners' changes and periodic reviews.

mod asking;
mod calendars;
mod changes;
mod expiry;
mod review;

use chrono::{DateTime, Duration, Utc};

use crate::{
    host,
    organization::published,
    standing::Live,
    support::*,
    wizard::{Applicant, Business},
};

const PAST_DUE: &str = "requirements_past_due";
const NONE: [&str; 0] = [];

pub fn now(world: &World) -> DateTime<Utc> {
    time(&world.local().post("/clock", json!({ "advance_seconds": 0 })).ok()["now"])
}

fn time(value: &Value) -> DateTime<Utc> {
    text(value).parse().unwrap()
}

/// A live business, with its owner in the wizard and a host that watches it.
struct Seller<'w> {
    world: &'w World,
    owner: Applicant,
    organization: String,
    host: Client,
    mail_seen: usize,
}

impl<'w> Seller<'w> {
    fn of(world: &'w World, live: Live) -> Self {
        let owner = Applicant { client: live.business.owner, email: live.email, id: live.case };
        Self::new(world, owner, live.business.id)
    }

    /// Approves a business whose answers `adjust` has changed.
    fn approved(world: &'w World, business: &Business, adjust: impl FnOnce(&Applicant)) -> Self {
        let owner = Applicant::register(world);
        owner.fill(business);
        adjust(&owner);
        owner.submit().ok();
        world.settle();
        let organization = text(&world.review_until(&owner.id, "approved")["tenant_id"]);
        Self::new(world, owner, organization)
    }

    fn new(world: &'w World, owner: Applicant, organization: String) -> Self {
        let (host, mail_seen) = (host::key(world, &["status:read"]), world.mail_to(&owner.email).len());
        Self { world, owner, organization, host, mail_seen }
    }

    fn step(&self, step: &str, body: Value) -> Reply {
        self.world.staff().post(&self.owner.case(&format!("/{step}")), body)
    }

    fn ask(&self, field: &str, days: i64) -> Value {
        let items = json!([{ "field": field, "reason": "Please send a current one." }]);
        self.step("request_info", json!({ "items": items, "deadline": now(self.world) + Duration::days(days) })).ok()
    }

    fn upload(&self, field: &str) -> Value {
        self.owner.attach(field, "new.pdf", &[PDF, new_id().as_bytes()].concat()).ok()
    }

    fn upkeep(&self) -> Value {
        self.world.staff().get(&self.owner.case("/upkeep")).ok()
    }

    fn seen_by_host(&self) -> Value {
        self.host.get(&format!("/host/organizations/{}", self.organization)).ok()
    }

    fn holds(&self) -> Vec<String> {
        crate::standing::codes(&self.seen_by_host())
    }

    /// Moves the clock, and runs no timer.
    fn wait(&mut self, days: u64) {
        self.world.advance(days * 24 * 3600);
        self.owner.client = self.world.login(&self.owner.email, PASSWORD);
    }

    /// The mail since this was last called, once the timers have run twice.
    fn news(&mut self) -> Vec<Mail> {
        self.world.run_schedule("timers");
        self.world.run_schedule("timers");
        let mut mail = self.world.mail_to(&self.owner.email);
        let seen = std::mem::replace(&mut self.mail_seen, mail.len());
        mail.split_off(seen)
    }

    /// Their English subjects, sorted, as the mail of one change may leave in any order.
    fn subjects(&mut self) -> Vec<String> {
        let mut subjects: Vec<_> =
            self.news().iter().map(|it| it.subject.rsplit(" | ").next().unwrap().to_owned()).collect();
        subjects.sort();
        subjects
    }

    fn last_event(&self, kind: &str) -> Value {
        let events = published(self.world, kind).into_iter().filter(|it| it["organization_id"] == self.organization);
        events.max_by_key(|event| event["sequence"].as_u64()).unwrap()
    }

    fn alerts(&self) -> Vec<Value> {
        self.world.settle();
        column(&self.world.staff().get("/platform/alerts").ok(), "kind")
    }
}
