use std::collections::BTreeMap;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Serialize;
use shared::{
    auth::Staff,
    domain::{
        application::{
            Origin, RiskLevel,
            card::{Card, ConsoleStatus, Filter, Statuses},
        },
        desk::work::{Work, WorkKind},
        field::Line,
        id::UserId,
        parse::{Field, Invalid},
    },
    http::{Cx, Listing, Page, PageMeta, Paged, Query},
    input, route,
    store::{application::queue::QueuePage, keys, listing::Window},
};

route! {
    name: "queue", path: "/platform/signups", size: Standard, needs: [Read, Query, Index];
    GET list -> [200], "The review queue, newest first";
}

input! {
    pub struct QueueFilters {
        /// All but rejected, unless given.
        status: Option<StatusChoice>,
        origin: Option<Origin>,
        /// By `risk_band`, and so also by the score.
        risk: Option<RiskLevel>,
        /// A user's id, `me` or `none`.
        assigned_to: Option<AssigneeChoice>,
        /// Whether a provisioned business's documents await review.
        awaits_kyc: Option<bool>,
        /// The start of any word of a legal, trading or organization's name or of an email address, a registration number, or an id.
        q: Option<Line>,
    }
}

#[derive(Serialize, JsonSchema)]
struct QueueEntry {
    #[serde(flatten)]
    card: Card,
    /// How long the case has had its status.
    seconds_in_status: i64,
    /// Why it is in the work list, such as `hits`.
    waits_for: Vec<WorkKind>,
}

#[derive(Serialize, JsonSchema)]
struct QueueMeta {
    #[serde(flatten)]
    page: PageMeta,
    /// How many cases have each status, under the other filters.
    counts: BTreeMap<ConsoleStatus, u64>,
    /// The search matched too many cases to read them all, so the totals are a lower bound. Type more.
    truncated: bool,
}

async fn list(
    cx: Cx,
    staff: Staff,
    Query(Paged(window, filters)): Query<Paged<QueueFilters>>,
) -> Listing<QueueEntry, QueueMeta> {
    let QueuePage { cards, total, counts, truncated } = filters.read_page(&cx, &staff, &window).await?;
    let shown = cards.entries.iter().filter(|card| !card.is_own(&staff.user));
    let wanted = shown.map(|card| keys::desk::work(card.id)).collect();
    let mut waits = BTreeMap::new();
    for row in cx.store().rows(wanted).await?.0.values() {
        let work = row.open::<Work>()?.value;
        waits.insert(work.application, Vec::from_iter(work.waits.into_keys()));
    }
    let entry = |card: Card| QueueEntry {
        seconds_in_status: (cx.now() - card.status_since).num_seconds().max(0),
        waits_for: waits.remove(&card.id).unwrap_or_default(),
        card,
    };
    Ok(Page::new(cards.map(entry), &window, total).with_meta(|page| QueueMeta { page, counts, truncated }))
}

impl QueueFilters {
    pub async fn read_page(&self, cx: &Cx, staff: &Staff, window: &Window) -> shared::Result<QueuePage> {
        let filter = Filter {
            statuses: self.status.as_ref().map(|choice| choice.0).unwrap_or_default(),
            origin: self.origin,
            risk: self.risk,
            awaits_kyc: self.awaits_kyc,
            assignee: self.assigned_to.map(|choice| choice.resolve(staff)),
        };
        let mut page = match &self.q {
            Some(text) => cx.store().search_queue(text.as_str(), filter, window).await?,
            None => cx.store().queue(filter, window).await?,
        };
        // A member of staff who has applied is an applicant too, and is not shown their own rating.
        let is_own = |card: &Card| card.is_own(&staff.user);
        page.cards.entries.retain(|card| filter.risk.is_none() || !is_own(card));
        for own in page.cards.entries.iter_mut().filter(|card| is_own(card)) {
            (own.risk_level, own.risk_band) = (RiskLevel::Unrated, Some(RiskLevel::Unrated));
            (own.risk_score, own.kyc_failed) = (None, false);
        }
        Ok(page)
    }
}

#[derive(JsonSchema)]
#[schemars(inline)]
pub struct StatusChoice(#[schemars(schema_with = "status_schema")] Statuses);

fn status_names() -> Vec<&'static str> {
    [ConsoleStatus::NAMES, &["all"]].concat()
}

fn status_schema(_: &mut SchemaGenerator) -> Schema {
    json_schema!({ "type": "string", "enum": status_names() })
}

impl Field for StatusChoice {
    fn parse(text: &str) -> Result<Self, Invalid> {
        match ConsoleStatus::parse(text) {
            Ok(status) => Ok(Self(Statuses::Shown(status))),
            Err(_) if text.trim().eq_ignore_ascii_case("all") => Ok(Self(Statuses::All)),
            Err(_) => Err(Invalid::not_one_of(&status_names())),
        }
    }
}

#[derive(Clone, Copy, JsonSchema)]
#[schemars(inline, with = "String")]
pub enum AssigneeChoice {
    Me,
    Nobody,
    User(UserId),
}

impl AssigneeChoice {
    pub fn resolve(self, staff: &Staff) -> Option<UserId> {
        match self {
            Self::Me => Some(staff.user.id),
            Self::Nobody => None,
            Self::User(id) => Some(id),
        }
    }
}

impl Field for AssigneeChoice {
    fn parse(text: &str) -> Result<Self, Invalid> {
        match &*text.trim().to_ascii_lowercase() {
            "me" => Ok(Self::Me),
            "none" => Ok(Self::Nobody),
            id => UserId::parse(id)
                .map(Self::User)
                .map_err(|_| Invalid::new("invalid_id", "must be a user's id, me or none")),
        }
    }
}
