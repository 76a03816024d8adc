use schemars::JsonSchema;
use serde::Serialize;
use serde_json::{Map, Value};
use shared::{
    domain::{Time, host::api_key::Scope, id::MessageId},
    http::{Cx, Listing, Page, Query},
    input,
    input::Whole,
    route,
    store::{host::feed::Logged, listing::Cursor},
};

use crate::host::keys::Host;

route! {
    name: "host-events", path: "/host/events", size: Standard, needs: [Query];
    GET list -> [200], "The events of the last 30 days, from a cursor. Scope status:read";
}

input! {
    struct Place {
        /// The `meta.cursor` of your last read. Without it, the list starts at the oldest event.
        cursor: Option<Cursor>,
        /// 25 unless given.
        per_page: Option<Whole<1, 100>>,
    }
}

/// A webhook's body, with its id.
#[derive(Serialize, JsonSchema)]
struct LoggedEvent {
    /// The `webhook-id` of its deliveries.
    id: MessageId,
    #[serde(rename = "type")]
    kind: String,
    timestamp: Time,
    #[schemars(with = "Map<String, Value>")]
    data: Value,
}

#[derive(Serialize, JsonSchema)]
struct FeedMeta {
    /// Keep it, and send it as `cursor` next time. The last page has one too.
    cursor: Cursor,
    has_more: bool,
    /// The cursor that lies after every event so far.
    latest: Cursor,
}

async fn list(cx: Cx, host: Host, Query(place): Query<Place>) -> Listing<LoggedEvent, FeedMeta> {
    host.key.check_scope(Scope::StatusRead)?;
    let page = cx.store().feed(place.cursor.as_ref(), place.per_page.map_or(25, |most| most.0 as usize)).await?;
    let shown = |Logged { id, event, .. }: Logged| LoggedEvent {
        id,
        kind: event.kind,
        timestamp: event.timestamp,
        data: event.data,
    };
    let meta = FeedMeta { cursor: page.next, has_more: page.has_more, latest: page.latest };
    Ok(Page { data: page.events.into_iter().map(shown).collect(), meta })
}
