use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Staff,
    domain::{
        Time,
        application::card::Card,
        desk::work::{Work, WorkKind},
    },
    http::{Cx, Listing, Page, PageMeta, Paged, Query},
    input, route,
    store::{keys, listing::Slice},
};

use crate::review::queue::AssigneeChoice;

route! {
    name: "work", path: "/platform/work", size: Standard, needs: [Read, Index];
    GET list -> [200], "Every case that waits for staff, for whatever reason, longest waiting first";
}

input! {
    struct WorkFilter {
        /// A user's id, `me` or `none`.
        assigned_to: Option<AssigneeChoice>,
        kind: Option<WorkKind>,
    }
}

#[derive(Serialize, JsonSchema)]
struct WorkEntry {
    /// When the first of its reasons began.
    since: Time,
    waits_for: Vec<WorkKind>,
    case: Card,
}

#[derive(Serialize, JsonSchema)]
struct WorkMeta {
    #[serde(flatten)]
    page: PageMeta,
    /// How many cases wait, whatever the filter.
    all: u64,
    mine: u64,
    unassigned: u64,
    /// How many wait for each thing, under `assigned_to`.
    kinds: BTreeMap<WorkKind, u64>,
}

async fn list(
    cx: Cx,
    staff: Staff,
    Query(Paged(window, filter)): Query<Paged<WorkFilter>>,
) -> Listing<WorkEntry, WorkMeta> {
    let (store, kind) = (cx.store(), filter.kind);
    let assignee = filter.assigned_to.map(|choice| choice.resolve(&staff));
    let counts = store.work_counts().await?;
    let total = counts.of(assignee, kind);
    let is_wanted = move |work: &Work| kind.is_none_or(|kind| work.waits.contains_key(&kind));
    let page = if total == 0 { Slice::empty() } else { store.work(assignee.as_slice(), &window, is_wanted).await? };

    let wanted = page.entries.iter().map(|work| keys::application::card(work.application)).collect();
    let cards = store.rows(wanted).await?;
    let mut entries = Vec::new();
    for Work { application, since, waits, .. } in page.entries {
        // A member of staff who has applied is not shown what their own case waits for.
        let card = cards.get::<Card>(&keys::application::card(application))?.filter(|it| !it.is_own(&staff.user));
        entries.extend(card.map(|card| WorkEntry { since, waits_for: waits.into_keys().collect(), case: card.value }));
    }
    Ok(Page::new(Slice { entries, next: page.next }, &window, total).with_meta(|page| WorkMeta {
        page,
        all: counts.of(None, None),
        mine: counts.of(Some(Some(staff.user.id)), None),
        unassigned: counts.of(Some(None), None),
        kinds: WorkKind::ALL.iter().map(|kind| (*kind, counts.of(assignee, Some(*kind)))).collect(),
    }))
}
