//! What the lists of applications and of organizations share.

use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    domain::{Time, external_id::ExternalId},
    http::{Cx, Page},
    input,
    input::Instant,
    store::{
        Item,
        host::changes::{Change, Changed, Listed},
        keys,
        listing::{Cursor, Window},
    },
};

input! {
    pub struct ChangeFilter {
        /// Only what changed at this time or later.
        updated_since: Option<Instant>,
        /// Only the one that has this id of yours.
        external_id: Option<ExternalId>,
    }
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Listed{T}")]
pub struct Dated<T> {
    #[serde(flatten)]
    entry: T,
    /// The list is in this order, oldest first.
    updated_at: Time,
}

/// There is no total, as counting from a time would read every entry.
#[derive(Serialize, JsonSchema)]
pub struct ChangeMeta {
    page: usize,
    per_page: usize,
    /// Send this as `cursor` for the next page. Null on the last.
    cursor: Option<Cursor>,
}

pub async fn page<T: Item>(
    cx: &Cx,
    listed: Listed,
    filter: &ChangeFilter,
    window: &Window,
) -> Result<(Vec<(T, Time)>, ChangeMeta)> {
    let since = filter.updated_since.map(|since| since.0);
    let changes = match &filter.external_id {
        Some(id) => {
            let found = look_up(cx, listed, id).await?.filter(|change| since.is_none_or(|since| change.at >= since));
            window.cut(Vec::from_iter(found), false, |change| keys::sortable(change.at))
        }
        None => cx.store().changes(listed, since, window).await?,
    };
    let found = cx.store().as_changed(&changes.entries).await?;
    Ok((found, ChangeMeta { page: window.page, per_page: window.per_page, cursor: changes.next }))
}

/// It reads no index, and so finds what was started a moment ago.
async fn look_up(cx: &Cx, listed: Listed, id: &ExternalId) -> Result<Option<Change>> {
    let subject = cx.store().by_external_id(id).await?.and_then(|application| match listed {
        Listed::Applications => Some(Changed::Application(application.id)),
        Listed::Organizations => application.organization().map(Changed::Organization),
    });
    let Some(subject) = subject else { return Ok(None) };
    Ok(cx.store().get::<Change>(keys::host::change(subject.item())).await?.map(|change| change.value))
}

pub fn dated<T, U>(found: Vec<(T, Time)>, meta: ChangeMeta, show: impl Fn(T) -> U) -> Page<Dated<U>, ChangeMeta> {
    Page { data: found.into_iter().map(|(entry, updated_at)| Dated { entry: show(entry), updated_at }).collect(), meta }
}
