use shared::{
    domain::{refusal::Refusal, setup::Chart},
    http::{Answer, Cx, Reply},
    route,
    store::keys,
    tenancy::Insider,
};

route! {
    name: "chart", path: "/accounting/coa", size: Standard, needs: [Read];
    GET read -> [200], "The chart of accounts";
}

async fn read(cx: Cx, insider: Insider) -> Reply<Chart> {
    let chart = cx.store().get::<Chart>(keys::organization::chart(insider.organization.id)).await?;
    Ok(Answer::new(chart.ok_or_else(|| Refusal::not_found("chart of accounts: seed one first"))?.value))
}
