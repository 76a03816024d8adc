use shared::{
    domain::{
        entries::Both,
        merchant::{save::MerchantFields, view::MerchantSummary},
        parse::Invalid,
        refusal::Refusal,
        role::Permission,
    },
    http::{Cx, Json, Reply},
    input,
    input::AtLeastOne,
    route,
    store::merchant::combined::LARGEST_BATCH,
    tenancy::Insider,
};

use super::list::{OnBehalf, add};

route! {
    name: "merchant-batches", path: "/organizations/{organization_id}/merchant-batches", size: Standard,
    needs: [Read, Query, Put, Count, Check, Secret(FieldKeys), Secret(FingerprintKey)];
    POST create -> [201], "Add several merchants: all of them, or none";
}

input! {
    struct Batch {
        merchants: AtLeastOne<MerchantFields>,
    }
}

async fn create(cx: Cx, insider: Insider, body: Json<(Both<Batch, OnBehalf>,)>) -> Reply<Vec<MerchantSummary>> {
    insider.check(Permission::ManageOrganization)?;
    let Both(Batch { merchants: AtLeastOne(merchants) }, on_behalf) = body.read()?;
    if merchants.len() > LARGEST_BATCH {
        let limit = format!("may have at most {LARGEST_BATCH} entries: send the rest in another batch");
        return Err(Refusal::invalid("merchants", Invalid::new("too_many", limit)).into());
    }
    let placed = merchants.into_iter().enumerate().map(|(index, fields)| (format!("merchants.{index}"), fields));
    let (tx, shops) = add(&cx, &insider, placed.collect(), on_behalf).await?;
    cx.commit(tx, shops.into_iter().map(|shop| MerchantSummary::of(shop.merchant, &insider.organization)).collect())
        .await
}
