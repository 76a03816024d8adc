//! Reads and writes a merchant together with its channels and categories.

use std::collections::HashSet;

use futures::future::try_join;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::{
    Error, Result,
    domain::{
        Time,
        audit::AuditAction,
        entries::Entry,
        field::Slug,
        id::{MerchantId, UserId},
        lifecycle::{Lifecycle, check_ancestor, slug_taken},
        merchant::{
            Catalog, Merchant,
            save::{MerchantFields, Removed, Shop},
        },
        names::Names,
        organization::Organization,
        parse::Invalid,
        refusal::Refusal,
        sealed::Secrets,
        team::Assignment,
    },
    store::{Item, Key, Range, Rows, Store, Stored, Tx, audit::Actor, keys},
};

/// Each new merchant takes up to six of a transaction's hundred actions.
pub const LARGEST_BATCH: usize = 15;
/// An item holds 400 KB, and the stored reply of a new merchant holds its catalog and more.
const LARGEST_CATALOG: usize = 340 * 1024;
/// How far back a removed entry is looked for, in saves and in bytes.
const MOST_REMOVALS: usize = 500;
const MOST_REMOVED_BYTES: usize = 4 * 1024 * 1024;
const REMOVALS_A_READ: usize = 20;

/// The entries that one save removed.
#[derive(Serialize, Deserialize)]
pub struct Removal {
    pub merchant: MerchantId,
    pub revision: u64,
    pub entries: Removed,
}

impl Item for Removal {
    const KIND: &'static str = "removal";

    fn key(&self) -> Key {
        keys::merchant::removal(self.merchant, self.revision)
    }
}

impl Store<'_> {
    /// The catalog that was saved with this merchant. If a save came between the two reads, the request runs again.
    pub async fn catalog(self, merchant: &Merchant) -> Result<Stored<Catalog>> {
        let catalog = self.require::<Catalog>(keys::merchant::catalog(merchant.id)).await?;
        if catalog.revision == merchant.catalog.revision { Ok(catalog) } else { Err(Error::Stale) }
    }

    /// The entries that were removed and not restored, latest first.
    pub async fn removed(self, shop: &Shop) -> Result<Removed> {
        fn only_absent<T: Entry>(removed: &mut Vec<T>, current: &[T]) {
            let mut seen: HashSet<_> = current.iter().map(Entry::id).collect();
            removed.retain(|entry| seen.insert(entry.id()));
        }
        let mut range = Range::under(keys::merchant::removals(shop.merchant.id)).descending();
        let (mut all, mut saves, mut bytes) = (Removed::default(), 0, 0);
        while saves < MOST_REMOVALS && bytes < MOST_REMOVED_BYTES {
            let rows = self.query(range.clone(), REMOVALS_A_READ).await?;
            for row in &rows {
                let Removed { channels, categories, finance_accounts } = row.open::<Removal>()?.value.entries;
                all.channels.extend(channels);
                all.categories.extend(categories);
                all.finance_accounts.extend(finance_accounts);
                (saves, bytes, range.after) = (saves + 1, bytes + row.data.len(), Some(row.key.sk.clone()));
            }
            if rows.len() < REMOVALS_A_READ {
                break;
            }
        }
        only_absent(&mut all.channels, &shop.catalog.channels);
        only_absent(&mut all.categories, &shop.catalog.categories);
        only_absent(&mut all.finance_accounts, &shop.merchant.finance_accounts);
        Ok(all)
    }

    /// Adds up to [`LARGEST_BATCH`] merchants and links `owner` to each, or refuses them all with every bad field.
    ///
    /// Each comes with the path that its fields are named under, which is empty for a single one. Needs `FieldKeys` and
    /// `FingerprintKey`.
    pub async fn create_merchants(
        self,
        tx: &mut Tx,
        organization: &Stored<Organization>,
        merchants: Vec<(String, MerchantFields)>,
        owner: UserId,
        actor: &Actor,
    ) -> Result<Vec<Shop>> {
        organization.status.check_writable("organization")?;
        tx.unchanged(organization);
        let chosen: Vec<Slug> = merchants.iter().filter_map(|(_, fields)| fields.slug.clone()).collect();
        let markers = chosen.iter().map(|slug| keys::merchant::slug(organization.id, slug)).collect();
        let (headquarter, taken) = try_join(self.headquarter(organization), self.rows(markers)).await?;
        let (mut shops, mut refusals) = (Vec::new(), Vec::new());
        for (path, fields) in merchants {
            match self.create_merchant(tx, organization, fields, &headquarter, &chosen, &taken).await {
                Ok(shop) => shops.push(shop),
                Err(Error::Refused(refusal)) => refusals.push((path, *refusal)),
                Err(error) => return Err(error),
            }
        }
        if let Some(refusal) = Refusal::of_parts(refusals) {
            return Err(refusal.into());
        }
        let ids: Vec<MerchantId> = shops.iter().map(|shop| shop.merchant.id).collect();
        for &merchant in &ids {
            tx.put(&Assignment { organization: organization.id, user: owner, merchant, is_owner: true });
        }
        tx.audit(
            organization.id,
            actor,
            AuditAction::MerchantsCreated,
            json!({ "merchant_ids": ids, "owner_id": owner }),
        );
        Ok(shops)
    }

    /// A generated slug keeps clear of the `chosen` ones, which may come later in the batch. `taken` has the markers
    /// of those that are held.
    async fn create_merchant(
        self,
        tx: &mut Tx,
        organization: &Organization,
        fields: MerchantFields,
        headquarter: &Merchant,
        chosen: &[Slug],
        taken: &Rows,
    ) -> Result<Shop> {
        let slug = match &fields.slug {
            Some(slug) => slug.clone(),
            None => {
                let name = fields.name.clone().unwrap_or_default().apply(Names::default()).unwrap_or_default();
                let marker = |slug: &Slug| keys::merchant::slug(organization.id, slug);
                let is_spoken_for = |slug: &Slug| chosen.contains(slug) || tx.actions.contains_key(&marker(slug));
                self.check_slug(&Slug::from_name(name.any()), &marker, &is_spoken_for).await?.nearest
            }
        };
        let (is_chosen, marker) = (fields.slug.is_some(), keys::merchant::slug(organization.id, &slug));
        let shop = self.draft_merchant(headquarter, fields, slug, tx.now).await?;
        if let Some(parent) = shop.merchant.parent {
            // A new merchant has nothing below it, so no cycle can form.
            tx.unchanged(&self.parent(&shop.merchant, parent).await?);
        }
        if is_chosen && (taken.has(&marker) || tx.actions.contains_key(&marker)) {
            return Err(slug_taken("slug", &shop.merchant.slug).into());
        }
        tx.save_merchant(None, &shop.merchant);
        tx.create(&shop.catalog);
        Ok(shop)
    }

    /// The merchant that these fields would add beside `headquarter`. It reads no item, so its slug and parent are unchecked.
    pub async fn draft_merchant(
        self,
        headquarter: &Merchant,
        fields: MerchantFields,
        slug: Slug,
        now: Time,
    ) -> Result<Shop> {
        let country = fields.country.unwrap_or(headquarter.country);
        let secrets = self.protect_accounts(&fields).await?;
        let blank = Merchant::new(headquarter.organization, Names::default(), slug, country, now);
        let mut shop = fields.create(blank, &secrets, now)?;
        self.seal_tax_identity(&mut shop.merchant).await?;
        check_size(&shop.catalog)?;
        Ok(shop)
    }

    /// Applies a combined save, and gives the merchant as saved. Needs `FieldKeys` and `FingerprintKey`.
    pub async fn update_merchant(
        self,
        tx: &mut Tx,
        stored: &Stored<Merchant>,
        fields: MerchantFields,
        actor: &Actor,
    ) -> Result<Shop> {
        let catalog = self.catalog(stored).await?;
        let before = Shop { merchant: stored.edit(), catalog: catalog.edit() };
        let restorable = if fields.restores_entries() { self.removed(&before).await? } else { Removed::default() };
        let secrets = self.protect_accounts(&fields).await?;
        let (mut shop, removed) = fields.update(&before, &restorable, &secrets, tx.now)?;
        self.seal_tax_identity(&mut shop.merchant).await?;
        let changed = changed_fields(&before, &shop)?;
        if changed.is_empty() {
            return Ok(before);
        }

        check_size(&shop.catalog)?;
        if let Some(parent) = shop.merchant.parent.filter(|parent| Some(*parent) != stored.parent) {
            self.hold_ancestors(tx, &shop.merchant, parent).await?;
        }
        self.require_merchant_slug(tx, Some(stored), &shop.merchant).await?;
        shop.merchant = tx.save_merchant(Some(stored), &shop.merchant);
        if shop.catalog != before.catalog {
            tx.replace(&catalog, &shop.catalog);
        }
        if !removed.is_empty() {
            tx.create(&Removal { merchant: stored.id, revision: shop.merchant.revision, entries: removed });
        }
        tx.audit(
            stored.organization,
            actor,
            AuditAction::MerchantUpdated,
            json!({ "merchant_id": stored.id, "fields": changed }),
        );
        Ok(shop)
    }

    /// Every level above must stay as it was read, or two moves at once could close a cycle between them.
    async fn hold_ancestors(self, tx: &mut Tx, moved: &Merchant, parent: MerchantId) -> Result<()> {
        let mut ancestor = self.parent(moved, parent).await?;
        for level in 0.. {
            check_ancestor(moved.id, ancestor.id, level)?;
            tx.unchanged(&ancestor);
            let Some(next) = ancestor.parent else { break };
            ancestor = self.require(keys::merchant::merchant(moved.organization, next)).await?;
        }
        Ok(())
    }

    async fn parent(self, child: &Merchant, id: MerchantId) -> Result<Stored<Merchant>> {
        let invalid = match self.merchant(child.organization, id).await? {
            None => Invalid::new("unknown_merchant", "is not a merchant of this organization"),
            Some(parent) if parent.status == Lifecycle::Archived => Invalid::new("archived", "is archived"),
            Some(parent) => return Ok(parent),
        };
        Err(Refusal::invalid("parent_id", invalid).into())
    }

    async fn protect_accounts(self, fields: &MerchantFields) -> Result<Secrets> {
        let mut secrets = Secrets::default();
        for number in fields.secrets() {
            let protected = self.protect_number("bank_account", &number).await?;
            secrets.0.insert(number, protected);
        }
        Ok(secrets)
    }
}

/// Measured as JSON inside JSON, which is how a stored reply holds it.
fn check_size(catalog: &Catalog) -> Result<()> {
    if serde_json::to_string(&serde_json::to_string(catalog)?)?.len() <= LARGEST_CATALOG {
        return Ok(());
    }
    let limit = format!("and channels may take {} KB together: shorten or remove some names", LARGEST_CATALOG / 1024);
    Err(Refusal::invalid("categories", Invalid::new("too_large", limit)).into())
}

/// The names of the stored fields that differ. The trail keeps these and no values.
fn changed_fields(before: &Shop, after: &Shop) -> Result<Vec<String>> {
    let (before, after) = (serde_json::to_value(&before.merchant)?, serde_json::to_value(&after.merchant)?);
    let fields = after.as_object().into_iter().flatten();
    Ok(fields.filter(|(name, value)| before[name.as_str()] != **value).map(|(name, _)| name.clone()).collect())
}
