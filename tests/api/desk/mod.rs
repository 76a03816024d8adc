//! The reviewers' day: the work list, risk, search, fees, payout changes and the charts.

mod charts;
mod fees;
mod finding;
mod payouts;
mod work;

use crate::support::*;

impl World {
    /// The work list under a query: each case's id, and what it waits for.
    pub fn work(&self, query: &str) -> Vec<(String, Value)> {
        self.settle();
        let reply = self.staff().get(&format!("/platform/work?{query}"));
        let entries = reply.ok().as_array().unwrap().clone();
        assert_eq!(reply.body["meta"]["total"], entries.len());
        entries.iter().map(|entry| (text(&entry["case"]["id"]), entry["waits_for"].clone())).collect()
    }

    /// The ids that the queue lists under a query.
    pub fn found(&self, query: &str) -> Vec<Value> {
        column(&self.staff().get(&format!("/platform/signups?{query}")).ok(), "id")
    }
}
