//! Lists of merchants. A page reads its own entries and a counter, however many merchants there are.

use crate::{
    Result,
    domain::{
        id::{ApplicationId, MerchantId, OrganizationId},
        lifecycle::{Lifecycle, LifecycleCounts},
        merchant::Merchant,
    },
    store::{
        Index, Item, Range, Store,
        keys::{self, organization::LIST_SHARDS},
        listing::{Slice, Window},
        organization::{sharded, tally::MERCHANTS},
    },
};

const MOST_CHILDREN_SHOWN: usize = 100;

impl Store<'_> {
    /// One page of an organization's merchants, oldest first, and the counts. `limit` narrows both to those merchants.
    pub async fn merchants(
        self,
        organization: OrganizationId,
        limit: Option<&[MerchantId]>,
        status: Option<Lifecycle>,
        window: &Window,
    ) -> Result<(Slice<Merchant>, LifecycleCounts)> {
        let statuses = Lifecycle::listed(status);
        let is_listed = |merchant: &Merchant| statuses.contains(&merchant.status);
        if let Some(ids) = limit {
            let mut merchants = self.merchants_by_id(organization, ids).await?;
            let counts = LifecycleCounts::among(merchants.iter().map(|it| it.status));
            merchants.retain(is_listed);
            merchants.sort_by_key(|merchant| merchant.id);
            return Ok((window.cut(merchants, false, |merchant| merchant.key().sk), counts));
        }
        // The usual list comes from the table, so that it shows a merchant as soon as it is saved.
        let range = match status {
            None => Range::under(keys::merchant::merchants(organization)),
            Some(status) => Range::listed(Index::One, keys::merchant::status_list(organization, status)),
        };
        let page = self.page_where(vec![range], window, is_listed).await?;
        Ok((page, self.rows(vec![keys::organization::tally(organization)]).await?.merchant_counts(organization)))
    }

    /// Those of `ids` that are the organization's.
    pub async fn merchants_by_id(self, organization: OrganizationId, ids: &[MerchantId]) -> Result<Vec<Merchant>> {
        let rows = self.rows(ids.iter().map(|id| keys::merchant::merchant(organization, *id)).collect()).await?;
        rows.0.values().map(|row| Ok(row.open::<Merchant>()?.value)).collect()
    }

    /// The case of the organization that a merchant belongs to, for someone who knows only the merchant's id.
    pub async fn case_of_merchant(self, id: MerchantId) -> Result<Option<ApplicationId>> {
        for &status in Lifecycle::ALL {
            let list = keys::merchant::platform_list(status, keys::shard(id.0, LIST_SHARDS));
            let range = Range { prefix: keys::merchant::position(id), ..Range::listed(Index::Three, list) };
            if let Some(merchant) = self.list::<Merchant>(range, 1).await?.pop() {
                return Ok(self.organization(merchant.organization).await?.and_then(|it| it.application));
            }
        }
        Ok(None)
    }

    pub async fn children(self, parent: MerchantId) -> Result<Vec<Merchant>> {
        let range = Range::listed(Index::Two, keys::merchant::children(parent));
        Ok(self.list::<Merchant>(range, MOST_CHILDREN_SHOWN).await?.into_iter().map(|child| child.value).collect())
    }

    /// One page of every organization's merchants, newest first, and the total.
    pub async fn all_merchants(self, status: Option<Lifecycle>, window: &Window) -> Result<(Slice<Merchant>, u64)> {
        let statuses = Lifecycle::listed(status);
        let page = self.page(sharded(Index::Three, &statuses, keys::merchant::platform_list), window).await?;
        Ok((page, self.platform_counts(MERCHANTS).await?.total(&statuses)))
    }
}
