//! Keys of organizations.

use super::{Key, shard};
use crate::domain::{
    field::Slug,
    id::{DocumentId, OrganizationId},
    lifecycle::Lifecycle,
};

/// The partitions of each platform-wide list. A page reads from all of them.
pub const LIST_SHARDS: u8 = 4;
/// The items of each platform-wide count. Transactions that add to the same one conflict.
pub const TALLY_SHARDS: u8 = 16;
/// Index one: the sagas that have not ended.
pub const SAGAS: &str = "SAGAS";

pub fn organization(id: OrganizationId) -> Key {
    Key::new(format!("ORGANIZATION#{id}"), "ORGANIZATION")
}

pub fn slug(slug: &Slug) -> Key {
    Key::new(format!("SLUG#{slug}"), "ORGANIZATION")
}

pub fn chart(id: OrganizationId) -> Key {
    Key::new(organization(id).pk, "CHART")
}

pub fn attachments(of: OrganizationId) -> Key {
    Key::new(organization(of).pk, "ATTACHMENT#")
}

pub fn attachment(of: OrganizationId, id: DocumentId) -> Key {
    Key::new(organization(of).pk, format!("ATTACHMENT#{id}"))
}

pub fn license(of: OrganizationId) -> Key {
    Key::new(organization(of).pk, "LICENSE")
}

pub fn saga(of: OrganizationId) -> Key {
    Key::new(organization(of).pk, "SAGA")
}

/// Counts its merchants by status and its members by role.
pub fn tally(of: OrganizationId) -> Key {
    Key::new(organization(of).pk, "TALLY")
}

/// Counts `organizations` or `merchants` by status, for the organizations of one shard.
pub fn platform_tally(what: &str, shard: u8) -> Key {
    Key::new(format!("TALLY#{what}#{shard}"), "TALLY")
}

pub fn platform_tally_of(what: &str, organization: OrganizationId) -> Key {
    platform_tally(what, shard(organization.0, TALLY_SHARDS))
}

/// Index one: every organization of a status, by id.
pub fn list(status: Lifecycle, shard: u8) -> String {
    format!("ORGANIZATIONS#{status}#{shard}")
}
