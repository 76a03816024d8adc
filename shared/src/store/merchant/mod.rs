//! Merchants and their catalogs.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Item, Key, Store, Stored, Tx, keys};
use crate::{
    Result,
    domain::{
        field::Slug,
        id::{MerchantId, OrganizationId},
        merchant::{Catalog, Merchant},
        organization::Organization,
    },
};

impl Item for Merchant {
    const KIND: &'static str = "merchant";

    fn key(&self) -> Key {
        keys::merchant::merchant(self.organization, self.id)
    }
}

impl Item for Catalog {
    const KIND: &'static str = "catalog";

    fn key(&self) -> Key {
        keys::merchant::catalog(self.merchant)
    }
}

#[derive(Serialize, Deserialize)]
pub struct MerchantSlug {
    pub organization: OrganizationId,
    pub slug: Slug,
    pub merchant: MerchantId,
}

impl Item for MerchantSlug {
    const KIND: &'static str = "merchant_slug";

    fn key(&self) -> Key {
        keys::merchant::slug(self.organization, &self.slug)
    }
}

impl Tx {
    /// The one way to write a merchant.
    pub fn save_merchant(&mut self, before: Option<&Stored<Merchant>>, merchant: &Merchant) {
        let Merchant { id, organization, .. } = *merchant;
        self.save(before, merchant);
        if before.is_none() {
            self.create(&MerchantSlug { organization, slug: merchant.slug.clone(), merchant: id });
        }
        let event = if before.is_none() { "merchant.created" } else { "merchant.updated" };
        self.publish(event, json!({ "organization_id": organization, "merchant_id": id }));
    }
}

impl Store<'_> {
    pub async fn headquarter(self, organization: &Organization) -> Result<Stored<Merchant>> {
        self.require(keys::merchant::merchant(organization.id, organization.headquarter)).await
    }
}
