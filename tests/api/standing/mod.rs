//! Holds, what they block, and the ways round them that are closed.

mod bars;
pub mod cases;
mod holds;
mod identity;
mod model;
mod parties;
mod upgrade;

use crate::{
    host,
    organization::{Business, published},
    screening::{ALT, SDN},
    support::*,
    wizard::{Applicant, US_COMPANY},
};

pub const LISTED_PERSON: &str = "Teodor Varnak";
pub const LISTED_COMPANY: &str = "Quillon Freight Ltd";

/// A business and its case.
pub struct Live {
    pub business: Business,
    pub case: String,
    pub email: String,
}

impl std::ops::Deref for Live {
    type Target = Business;

    fn deref(&self) -> &Business {
        &self.business
    }
}

impl World {
    pub fn with_list() -> Self {
        let world = Self::start();
        world.load_list("ofac", &[SDN, ALT]);
        world
    }

    /// A wizard's business, approved and free of holds.
    pub fn live(&self) -> Live {
        let applicant = Applicant::submitted(self, &US_COMPANY);
        self.settle();
        let case = self.review_until(&applicant.id, "approved");
        self.settle();
        let (id, headquarter) = (text(&case["tenant_id"]), text(&case["merchant_id"]));
        let business = Business { owner: applicant.client, path: format!("/organizations/{id}"), id, headquarter };
        Live { business, case: applicant.id, email: applicant.email }
    }

    /// The codes of an organization's holds, on which the host's read and its last event must agree.
    #[track_caller]
    pub fn holds(&self, organization: &str) -> Vec<String> {
        self.settle();
        let read = host::key(self, &["status:read"]).get(&format!("/host/organizations/{organization}")).ok();
        let events = published(self, "organization.standing_changed").into_iter();
        let last = events.filter(|it| it["organization_id"] == organization).max_by_key(|it| it["sequence"].as_u64());
        let last = last.expect("a standing_changed event");
        assert_eq!((&last["holds"], &last["capabilities"]), (&read["holds"], &read["capabilities"]));
        assert_eq!(read["can_sell"], read["capabilities"]["sell"]);
        codes(&read)
    }

    pub fn suspend(&self, case: &str) -> Reply {
        self.staff().post(&format!("/platform/signups/{case}/suspend"), json!({ "reason": "Chargebacks." }))
    }

    /// Confirms or clears each hit that is not yet so.
    pub fn decide_hits(&self, case: &str, action: &str) {
        for hit in
            self.hits(case)["hits"].as_array().unwrap().iter().filter(|hit| hit["status"] != format!("{action}ed"))
        {
            crate::screening::decide(&self.staff(), case, hit, action).ok();
        }
    }
}

pub fn codes(standing: &Value) -> Vec<String> {
    column(&standing["holds"], "code").iter().map(text).collect()
}

pub fn membership(client: &Client, organization: &str) -> Value {
    let me = client.get("/me").ok();
    me["memberships"].as_array().unwrap().iter().find(|it| it["organization_id"] == organization).unwrap().clone()
}

const NONE: [&str; 0] = [];
