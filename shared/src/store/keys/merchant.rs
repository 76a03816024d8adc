//! Keys of merchants.

use super::{Key, organization::organization};
use crate::domain::{
    field::Slug,
    id::{MerchantId, OrganizationId},
    lifecycle::Lifecycle,
};

pub fn merchant(of: OrganizationId, id: MerchantId) -> Key {
    Key::new(organization(of).pk, position(id))
}

/// A merchant's sort key, in the table and in every index.
pub fn position(id: MerchantId) -> String {
    format!("MERCHANT#{id}")
}

pub fn slug(of: OrganizationId, slug: &Slug) -> Key {
    Key::new(organization(of).pk, format!("SLUG#{slug}"))
}

pub fn catalog(id: MerchantId) -> Key {
    Key::new(format!("MERCHANT#{id}"), "CATALOG")
}

pub fn merchants(of: OrganizationId) -> Key {
    Key::new(organization(of).pk, "MERCHANT#")
}

pub fn removals(id: MerchantId) -> Key {
    Key::new(catalog(id).pk, "REMOVAL#")
}

pub fn removal(id: MerchantId, revision: u64) -> Key {
    Key::new(catalog(id).pk, format!("REMOVAL#{revision:010}"))
}

/// Counts the managers and staff who are assigned to it.
pub fn tally(id: MerchantId) -> Key {
    Key::new(catalog(id).pk, "TALLY")
}

/// Index one: an organization's merchants of a status.
pub fn status_list(of: OrganizationId, status: Lifecycle) -> String {
    format!("MERCHANTS#{of}#{status}")
}

/// Index two: the merchants directly under one.
pub fn children(of: MerchantId) -> String {
    format!("CHILDREN#{of}")
}

/// Index three: every merchant of a status.
pub fn platform_list(status: Lifecycle, shard: u8) -> String {
    format!("MERCHANTS#{status}#{shard}")
}
