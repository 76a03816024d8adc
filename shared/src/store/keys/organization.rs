//! Keys of organizations.

use super::Key;
use crate::domain::{field::Slug, id::OrganizationId};

pub fn organization(id: OrganizationId) -> Key {
    Key::new(format!("ORGANIZATION#{id}"), "ORGANIZATION")
}

pub fn slug(slug: &Slug) -> Key {
    Key::new(format!("SLUG#{slug}"), "ORGANIZATION")
}

pub fn chart(id: OrganizationId) -> Key {
    Key::new(organization(id).pk, "CHART")
}
