//! Fails administrative onboarding at each call that it makes, and at each call of its undoing.

use std::time::Duration;

use super::{
    administrative::{ONBOARD, order},
    *,
};
use crate::account::provider::{Provider, clerk_user};

/// The SDK tries DynamoDB four times before a call counts as failed.
const ATTEMPTS: usize = 4;
/// What one whole organization has exactly one of.
const PARTS: [&str; 11] = [
    "organization",
    "organization_slug",
    "merchant",
    "merchant_slug",
    "catalog",
    "member",
    "assignment",
    "owner_seat",
    "license",
    "invite",
    "invitee",
];

struct Trial {
    world: World,
    clerk: Option<Provider>,
    /// Each order is sent under its slug as its key.
    ordered: Vec<String>,
    whole: usize,
}

impl Trial {
    fn start(with_clerk: bool) -> Self {
        let clerk = with_clerk.then(Provider::start);
        let world = clerk.as_ref().map_or_else(World::start, |clerk| clerk.world(&[]));
        Self { world, clerk, ordered: Vec::new(), whole: 0 }
    }

    fn clerk(&self) -> &Provider {
        self.clerk.as_ref().unwrap()
    }

    fn send(&self, slug: &str) -> Reply {
        self.world.staff().keyed(slug).post(ONBOARD, order(slug))
    }

    /// Sends a new order under these faults, checks what can be seen afterwards, and gives its status and its calls.
    fn attempt(&mut self, faults: &[Value]) -> (u16, usize) {
        let (slug, mut status) = (format!("client-{}x", self.ordered.len()), 0);
        for fault in faults {
            self.world.fault(merged(json!({ "function": "admin-onboard", "service": "dynamodb" }), fault.clone()));
        }
        let calls = self.world.calls("admin-onboard", || status = self.send(&slug).status);
        self.world.heal();
        self.check_seen(&slug);
        self.ordered.push(slug);
        (status, calls.iter().filter(|call| call["service"] == "dynamodb").count())
    }

    /// What staff can see of the latest order is all of it or nothing.
    fn check_seen(&mut self, slug: &str) {
        let staff = self.world.staff();
        let found = staff.get(&format!("/organizations/{slug}"));
        if found.status != 404 {
            let members = staff.get(&format!("/organizations/{slug}/members")).ok();
            assert_eq!(column(&members, "user_id"), [found.ok()["license"]["user_id"].clone()]);
            self.whole += 1;
        }
        for list in ["/organizations?per_page=100", "/platform/merchants?per_page=100"] {
            assert_eq!(slugs(&staff, list).len(), self.whole, "{list} after {slug}");
        }
    }

    fn check_nothing_stray(&self) {
        let table = self.world.table();
        let count = |kind: &str| table.iter().filter(|item| item["kind"] == kind).count();
        for kind in PARTS {
            assert_eq!(count(kind), self.whole, "{kind}");
        }
        // The runner has two users of its own.
        assert_eq!((count("saga"), count("user"), count("user_email")), (0, self.whole + 2, self.whole + 2));
        assert_eq!(self.clerk.as_ref().map_or(self.whole, |clerk| clerk.books().users.len()), self.whole);
        assert_table_sound(&self.world);
        assert_eq!(self.world.mail().len(), self.whole);
        assert_eq!(published(&self.world, "organization.created").len(), self.whole);
    }

    /// After the sweep nothing is stray, and after a retry of every order each has exactly one organization.
    fn settle(mut self) {
        self.world.advance(121);
        self.world.run_schedule("saga-sweep");
        self.check_nothing_stray();
        for slug in &self.ordered {
            let reply = self.send(slug);
            assert_eq!(reply.body["data"]["organization"]["slug"], *slug, "{reply:?}");
        }
        self.whole = self.ordered.len();
        self.check_nothing_stray();
    }
}

fn external_id(user: &Value) -> String {
    format!("gangway_{}", text(user))
}

fn once(call: usize, kind: &str) -> Value {
    json!({ "skip": call, "times": ATTEMPTS, "kind": kind })
}

/// Nothing works from this call on, which is how a crash looks to the table.
fn onward(call: usize) -> Value {
    json!({ "skip": call, "kind": "error" })
}

fn fail_each_call(with_clerk: bool) {
    let mut trial = Trial::start(with_clerk);
    let (status, calls) = trial.attempt(&[]);
    assert!(status == 201 && calls > 5, "{status} after {calls} calls");
    for call in 0..calls {
        for fault in [once(call, "error"), once(call, "reply_lost"), onward(call)] {
            assert_eq!(trial.attempt(std::slice::from_ref(&fault)).0, 503, "{fault}");
        }
    }
    // Only the last transaction, when its reply is lost, fails and still makes an organization.
    assert_eq!(trial.whole, 2);
    trial.settle();
}

#[test]
fn a_failure_at_any_call_leaves_one_whole_organization_or_none_with_built_in_accounts() {
    fail_each_call(false);
}

#[test]
fn a_failure_at_any_call_leaves_one_whole_organization_or_none_with_clerk() {
    fail_each_call(true);
}

#[test]
fn a_failure_in_phase_two_is_undone_in_reverse_before_the_reply() {
    let mut trial = Trial::start(true);
    let (_, calls) = trial.attempt(&[]);
    let owner = trial.world.staff().get("/organizations/client-0x/members").ok()[0]["user_id"].take();
    assert!(trial.clerk().books().users.values().all(|user| user["external_id"] == external_id(&owner)));

    trial.clerk().books().requests.clear();
    assert_eq!(trial.attempt(&[once(calls - 1, "error")]).0, 503);
    let requests = trial.clerk().books().requests.clone();
    assert_eq!(requests.iter().map(|it| it.split(' ').next().unwrap()).collect::<Vec<_>>(), ["POST", "GET", "DELETE"]);
    trial.check_nothing_stray();
    assert_eq!(trial.send("client-1x").created()["organization"]["slug"], "client-1x");
}

#[test]
fn the_sweep_finishes_an_undo_that_failed_at_any_step() {
    let mut trial = Trial::start(true);
    let (_, calls) = trial.attempt(&[]);
    let last_write_fails = once(calls - 1, "error");
    let undoing = trial.attempt(std::slice::from_ref(&last_write_fails)).1 - (calls - 1 + ATTEMPTS);
    assert!(undoing >= 4, "{undoing}");
    // Clerk creates the owner, and then fails to find them or to delete them.
    for answers in [&[200, 500][..], &[200, 200, 500]] {
        trial.clerk().books().failures.extend(answers);
        assert_eq!(trial.attempt(std::slice::from_ref(&last_write_fails)).0, 503);
        assert!(trial.clerk().books().failures.is_empty());
    }
    assert_eq!((trial.whole, trial.world.items("saga").len()), (1, 2));
    trial.settle();

    // Each in a new process: an SDK client that has seen many failures stops retrying, which would shift the count.
    for step in 0..undoing {
        let mut trial = Trial::start(true);
        assert_eq!(trial.attempt(&[last_write_fails.clone(), onward(calls - 1 + step)]).0, 503);
        assert_eq!((trial.whole, trial.world.items("saga").len()), (0, 1), "step {step}");
        trial.settle();
    }
}

#[test]
fn an_owner_that_clerk_creates_after_the_call_failed_is_removed_by_the_sweep() {
    let mut trial = Trial::start(true);
    trial.clerk().fail_next(504);
    assert_eq!(trial.attempt(&[]).0, 502);
    assert!(trial.world.items("organization_slug").is_empty());
    let late = json!({ "external_id": external_id(&trial.world.items("saga")[0]["remote_owner"]) });
    trial.clerk().add_user(merged(clerk_user("user_late", "client-0x@client.example", "unverified"), late));
    trial.settle();
}

#[test]
fn undoing_never_deletes_someone_whom_clerk_already_had() {
    let mut trial = Trial::start(true);
    trial.clerk().add_user(clerk_user("user_known", "client-0x@client.example", "verified"));
    let second_write = json!({ "operation": "TransactWriteItems", "skip": 1, "times": ATTEMPTS, "kind": "error" });
    assert_eq!(trial.attempt(&[second_write]).0, 503);
    trial.send("client-0x").created();
    assert_eq!(trial.clerk().books().users.keys().collect::<Vec<_>>(), ["user_known"]);
}

#[test]
fn a_kill_between_the_phases_shows_nothing_and_is_swept_once_the_request_cannot_be_running() {
    let mut trial = Trial::start(true);
    let staff = trial.world.staff().keyed("killed");
    let hang = json!({ "function": "admin-onboard", "operation": "TransactWriteItems", "skip": 1, "kind": "timeout" });
    trial.world.fault(hang);
    let request = std::thread::spawn(move || staff.post(ONBOARD, order("killed")).status);
    while trial.clerk().books().users.is_empty() && !request.is_finished() {
        std::thread::sleep(Duration::from_millis(20));
    }
    trial.world.restart(&[]);
    assert_ne!(request.join().ok(), Some(201));

    trial.world.run_schedule("saga-sweep");
    let hidden = trial.world.items("organization").remove(0);
    trial.world.staff().get(&format!("/organizations/{}", text(&hidden["id"]))).refused(404, "NOT_FOUND");
    trial.check_seen("killed");
    trial.send("killed").refused(409, "IN_PROGRESS");
    assert_eq!((trial.whole, trial.clerk().books().users.len()), (0, 1));
    trial.ordered.push("killed".into());
    trial.settle();
}

#[test]
fn a_clerk_that_wants_more_fields_invites_the_owner_once_the_order_has_committed() {
    const OWNER: &str = "client-0x@client.example";
    let mut trial = Trial::start(true);
    trial.clerk().books().wants_username = true;
    let second_write = json!({ "operation": "TransactWriteItems", "skip": 1, "times": ATTEMPTS, "kind": "error" });
    assert_eq!(trial.attempt(&[second_write]).0, 503);
    trial.world.settle();
    assert!(trial.clerk().books().invitations.is_empty());

    trial.clerk().books().api_is_down = true;
    let made = trial.send("client-0x").created();
    trial.world.settle();
    trial.clerk().books().api_is_down = false;
    trial.world.redeliver();
    assert_eq!(trial.clerk().books().invitations, [OWNER]);

    trial.clerk().add_user(clerk_user("user_signed_up", OWNER, "verified"));
    let me = trial.clerk().clerk(&trial.world, "user_signed_up", json!({})).get("/me").ok();
    assert_eq!((&me["id"], &me["memberships"][0]["role"]), (&made["owner"]["id"], &json!("owner")));

    trial.clerk().books().invitations.push("invited@client.example".into());
    trial.send("invited").created();
    let queue = &trial.world.queues()["identity"];
    assert_eq!((&queue["waiting"], &queue["dead"]), (&json!(0), &json!([])));
}
