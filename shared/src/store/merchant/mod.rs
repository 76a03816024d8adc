//! Merchants and their catalogs.

pub mod combined;
mod list;

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{
    Index, Item, Key, Store, Stored, Tx,
    audit::Actor,
    keys::{self, organization::LIST_SHARDS},
    organization::{SlugCheck, tally::MERCHANTS},
};
use crate::{
    Result,
    domain::{
        audit::AuditAction,
        event::{Event, MerchantFacts},
        field::Slug,
        id::{MerchantId, OrganizationId},
        lifecycle::{Reference, slug_taken},
        merchant::{Catalog, Merchant, ProductReport},
        organization::Organization,
    },
};

impl Item for Merchant {
    const KIND: &'static str = "merchant";

    fn key(&self) -> Key {
        keys::merchant::merchant(self.organization, self.id)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let lists = [
            (Index::One, Some(keys::merchant::status_list(self.organization, self.status))),
            (Index::Two, self.parent.map(keys::merchant::children)),
            (Index::Three, Some(keys::merchant::platform_list(self.status, keys::shard(self.id.0, LIST_SHARDS)))),
        ];
        let listed = |(index, list): (Index, Option<String>)| Some((index, Key::new(list?, self.key().sk)));
        lists.into_iter().filter(|_| !self.hidden).filter_map(listed).collect()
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
    /// The one way to write a merchant. It keeps the slug marker, the counts and the version, publishes the change,
    /// and gives the merchant as saved.
    pub fn save_merchant(&mut self, before: Option<&Stored<Merchant>>, merchant: &Merchant) -> Merchant {
        let Merchant { id, organization, status, .. } = *merchant;
        let shown_before = before.filter(|before| !before.hidden);
        let revision = shown_before.map_or(1, |before| before.revision + 1);
        let saved = Merchant { revision, updated_at: self.now, ..merchant.clone() };
        self.save(before, &saved);

        let held = before.and_then(|before| before.held_slug());
        if held != saved.held_slug() {
            if let Some(slug) = held {
                self.remove(keys::merchant::slug(organization, slug));
            }
            if let Some(slug) = saved.held_slug().cloned() {
                self.create(&MerchantSlug { organization, slug, merchant: id });
            }
        }
        if !saved.hidden {
            self.notice_identity(shown_before.map(|before| &before.value), &saved);
            for tally in [
                keys::organization::tally(organization),
                keys::organization::platform_tally_of(MERCHANTS, organization),
            ] {
                self.recount(&tally, shown_before.map(|before| before.status), Some(status));
            }
            let event = if shown_before.is_some() { Event::MerchantUpdated } else { Event::MerchantCreated };
            self.publish(event(MerchantFacts {
                organization_id: organization,
                merchant_id: id,
                status,
                version: revision,
            }));
        }
        saved
    }

    fn notice_identity(&mut self, before: Option<&Merchant>, merchant: &Merchant) {
        if before.map(Merchant::parties).unwrap_or_default() != merchant.parties() {
            self.names_due(merchant.organization).merchants.insert(merchant.id);
        }
        // A new merchant is no headquarter, unless its organization is new too.
        let Some(before) = before else { return };
        if before.tax_identity != merchant.tax_identity {
            self.review_standing(merchant.organization);
            self.touched
                .tax_identities
                .extend(before.tax_identity.as_ref().map(|_| (merchant.organization, merchant.id)));
        }
    }

    /// Records the host platform's count of a merchant's products.
    ///
    /// It keeps the version, or a busy shop's reports would keep refusing its owner's open form.
    pub fn report_products(
        &mut self,
        merchant: &Stored<Merchant>,
        product_count: u64,
        actor: &Actor,
    ) -> Result<ProductReport> {
        merchant.status.check_writable("merchant")?;
        let report = ProductReport { product_count, reported_at: self.now };
        self.replace(merchant, &Merchant { products: Some(report), ..merchant.edit() });
        if merchant.products.is_some_and(|before| before.product_count > 0) != (product_count > 0) {
            let data = json!({ "merchant_id": merchant.id, "product_count": product_count });
            self.audit(merchant.organization, actor, AuditAction::ProductsReported, data);
        }
        Ok(report)
    }
}

impl Store<'_> {
    pub async fn headquarter(self, organization: &Organization) -> Result<Stored<Merchant>> {
        self.require(keys::merchant::merchant(organization.id, organization.headquarter)).await
    }

    pub async fn merchant(self, organization: OrganizationId, id: MerchantId) -> Result<Option<Stored<Merchant>>> {
        Ok(self.get::<Merchant>(keys::merchant::merchant(organization, id)).await?.filter(|found| !found.hidden))
    }

    /// By id, or else by slug.
    pub async fn find_merchant(
        self,
        organization: OrganizationId,
        reference: &Reference,
    ) -> Result<Option<Stored<Merchant>>> {
        if let Some(id) = reference.read()
            && let Some(merchant) = self.merchant(organization, id).await?
        {
            return Ok(Some(merchant));
        }
        let Some(slug) = reference.read() else { return Ok(None) };
        match self.get::<MerchantSlug>(keys::merchant::slug(organization, &slug)).await? {
            Some(marker) => self.merchant(organization, marker.merchant).await,
            None => Ok(None),
        }
    }

    /// A slug that `tx` is about to take is not free either.
    pub async fn check_merchant_slug(self, tx: &Tx, organization: OrganizationId, wanted: &Slug) -> Result<SlugCheck> {
        let marker = |slug: &Slug| keys::merchant::slug(organization, slug);
        self.check_slug(wanted, &marker, &|slug| tx.actions.contains_key(&marker(slug))).await
    }

    /// Refuses if the merchant is about to take a slug that another holds.
    pub async fn require_merchant_slug(self, tx: &Tx, before: Option<&Merchant>, after: &Merchant) -> Result<()> {
        match after.held_slug().filter(|slug| before.and_then(Merchant::held_slug) != Some(slug)) {
            Some(slug) if !self.check_merchant_slug(tx, after.organization, slug).await?.is_free => {
                Err(slug_taken("slug", slug).into())
            }
            _ => Ok(()),
        }
    }
}
