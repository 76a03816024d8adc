use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    domain::{
        lifecycle::{IncludeRemoved, Reference},
        merchant::{
            catalog::{Category, Channel},
            finance::FinanceAccountView,
            save::{MerchantFields, Shop},
            view::{MerchantDetail, MerchantSummary},
        },
        role::Permission,
    },
    http::{Answer, Cx, Json, Path, Query, Reply},
    route,
    tenancy::Insider,
};

route! {
    name: "merchant", path: "/organizations/{organization_id}/merchants/{merchant_id}", size: Standard,
    needs: [Read, Query, Index, Save, Secret(FieldKeys), Secret(FingerprintKey)];
    GET read -> [200], "A merchant with its channels and categories, by id or slug";
    PATCH save -> [200], "Save a merchant with its channels, categories and finance accounts: all of it, or nothing";
}

/// Keeps the reply within Lambda's limit, however much has been removed.
const MOST_REMOVED_SHOWN: usize = 1000;

#[derive(Serialize, JsonSchema)]
struct MerchantInFull {
    #[serde(flatten)]
    detail: MerchantDetail,
    /// The first hundred merchants directly under it, as far as the caller may see them.
    children: Vec<MerchantSummary>,
    /// Only with `include_removed`.
    removed: Option<RemovedEntries>,
}

#[derive(Serialize, JsonSchema)]
struct RemovedEntries {
    channels: Vec<Channel>,
    categories: Vec<Category>,
    finance_accounts: Vec<FinanceAccountView>,
}

async fn read(
    cx: Cx,
    insider: Insider,
    Path((_, reference)): Path<(Reference, Reference)>,
    Query(query): Query<IncludeRemoved>,
) -> Reply<MerchantInFull> {
    let (organization, sees_all) = (&insider.organization, insider.has(Permission::ViewAllData));
    let merchant = insider.merchant(&cx, &reference).await?.value;
    let shop = Shop { catalog: cx.store().catalog(&merchant).await?.value, merchant };
    let children = cx.store().children(shop.merchant.id).await?.into_iter().filter(|child| insider.reaches(child.id));
    let removed = match sees_all && query.include_removed == Some(true) {
        true => Some(cx.store().removed(&shop).await?),
        false => None,
    };
    Ok(Answer::new(MerchantInFull {
        detail: MerchantDetail::of(shop, organization, sees_all),
        children: children.map(|child| MerchantSummary::of(child, organization)).collect(),
        removed: removed.map(|all| RemovedEntries {
            channels: all.channels.into_iter().take(MOST_REMOVED_SHOWN).collect(),
            categories: all.categories.into_iter().take(MOST_REMOVED_SHOWN).collect(),
            finance_accounts: all.finance_accounts.into_iter().take(MOST_REMOVED_SHOWN).map(Into::into).collect(),
        }),
    }))
}

async fn save(
    cx: Cx,
    insider: Insider,
    Path((_, reference)): Path<(Reference, Reference)>,
    body: Json<(MerchantFields,)>,
) -> Reply<MerchantDetail> {
    insider.check(Permission::ChangeSettings)?;
    let before = insider.merchant(&cx, &reference).await?;
    let mut tx = insider.tx(&cx);
    let shop = cx.store().update_merchant(&mut tx, &before, body.read()?, &insider.actor()).await?;
    for permission in shop.merchant.permissions_to_change(&before) {
        insider.check(permission)?;
    }
    cx.commit(tx, MerchantDetail::of(shop, &insider.organization, true)).await
}
