use shared::{
    domain::{
        host::api_key::Scope,
        merchant::{ProductReport, view::MerchantSummary},
    },
    http::{Answer, Cx, Json, Path, Reply},
    route,
};

use super::{OfSeller, of_seller};
use crate::{
    host::keys::Host,
    merchant::products::{Ids, Report, find, record},
};

route! {
    name: "host-merchant", path: "/host/organizations/{id}/merchants/{merchant_id}", size: Standard, needs: [Put];
    GET read -> [200], "A merchant's status. Scope status:read";
    PATCH report -> [200], "Report how many products a merchant has. Scope reports:write";
}

async fn read(cx: Cx, host: Host, Path(ids): Path<Ids>) -> Reply<OfSeller<MerchantSummary>> {
    host.key.check_scope(Scope::StatusRead)?;
    let (organization, merchant) = find(&cx, ids).await?;
    of_seller(&cx, &organization, MerchantSummary::of(merchant.value, &organization)).await.map(Answer::new)
}

async fn report(cx: Cx, host: Host, Path(ids): Path<Ids>, body: Json<(Report,)>) -> Reply<OfSeller<ProductReport>> {
    host.key.check_scope(Scope::ReportsWrite)?;
    let mut tx = cx.tx();
    let (organization, report) = record(&cx, &mut tx, ids, body.read()?, &host.actor()).await?;
    let reply = of_seller(&cx, &organization, report).await?;
    cx.commit(tx, reply).await
}
