//! Keys of merchants.

use super::{Key, organization::organization};
use crate::domain::{
    field::Slug,
    id::{MerchantId, OrganizationId},
};

pub fn merchant(of: OrganizationId, id: MerchantId) -> Key {
    Key::new(organization(of).pk, format!("MERCHANT#{id}"))
}

pub fn slug(of: OrganizationId, slug: &Slug) -> Key {
    Key::new(organization(of).pk, format!("SLUG#{slug}"))
}

pub fn catalog(id: MerchantId) -> Key {
    Key::new(format!("MERCHANT#{id}"), "CATALOG")
}
