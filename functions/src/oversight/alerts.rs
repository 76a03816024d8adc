use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Staff,
    domain::{Time, alert::AlertKind, application::card::Card},
    http::{Cx, Listing, Page, Paged, Query},
    input, route,
    store::{keys, listing::Slice},
};

route! {
    name: "alerts", path: "/platform/alerts", size: Standard, needs: [Read, Index];
    GET list -> [200], "The cases with a hit, a bank change or a change of identity to decide, live merchants included, longest waiting first";
}

input! {
    struct AlertFilter {
        kind: Option<AlertKind>,
    }
}

#[derive(Serialize, JsonSchema)]
struct CaseAlert {
    kind: AlertKind,
    since: Time,
    case: Card,
}

async fn list(cx: Cx, _: Staff, Query(Paged(window, filter)): Query<Paged<AlertFilter>>) -> Listing<CaseAlert> {
    let kinds = filter.kind.map_or(AlertKind::ALL.to_vec(), |kind| vec![kind]);
    let (alerts, total) = cx.store().alerts(&kinds, &window).await?;
    let cards = cx
        .store()
        .rows(alerts.entries.iter().map(|alert| keys::application::card(alert.application)).collect())
        .await?;
    let mut entries = Vec::new();
    for alert in alerts.entries {
        let card = cards.get::<Card>(&keys::application::card(alert.application))?;
        entries.extend(card.map(|card| CaseAlert { kind: alert.kind, since: alert.since, case: card.value }));
    }
    Ok(Page::new(Slice { entries, next: alerts.next }, &window, total))
}
