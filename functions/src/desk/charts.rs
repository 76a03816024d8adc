use std::{cmp::Reverse, collections::BTreeMap};

use chrono::{Duration, NaiveDate};
use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    auth::Staff,
    choice,
    domain::{
        application::{Origin, filing::Milestone},
        desk::charts::{Approver, Count, percentile, week_of},
        user::User,
    },
    http::{Answer, Cx, Query, Reply},
    input,
    input::Whole,
    route,
    store::{desk::charts::Week, keys},
};

route! {
    name: "charts", path: "/platform/charts", size: Standard, needs: [Read];
    GET show -> [200], "The funnel, the time to a decision, the backlog, who approved and what was asked for again";
}

const USUAL_WEEKS: u64 = 12;
/// The first day of each of the backlog's age groups.
const AGES: [i64; 6] = [0, 1, 2, 4, 8, 15];
/// Enough to hold every day before the last age group.
const BACKLOG_WEEKS: u64 = 3;
const MOST_FIELDS: usize = 15;

input! {
    struct Period {
        /// How many weeks, this one included. 12 unless given.
        weeks: Option<Whole<1, 53>>,
    }
}

#[derive(Serialize, JsonSchema)]
struct DeskCharts {
    /// The period's first day. Weeks begin on Monday, in UTC.
    from: String,
    /// The applications that began in the period, for each origin that has any.
    funnel: Vec<Funnel>,
    /// From a case's first submission to its approval or rejection in the period.
    time_to_decision: DecisionTimes,
    weeks: Vec<WeekOfDecisions>,
    /// What waits for staff now, whatever the period.
    backlog: Vec<AgeGroup>,
    /// Most first.
    approvals: Vec<ApprovalCount>,
    /// The fields that staff most often asked for again. `*` stands for any person, company or further document.
    requested_fields: Vec<FieldCount>,
}

#[derive(Serialize, JsonSchema)]
struct Funnel {
    origin: Origin,
    steps: Vec<FunnelStep>,
}

#[derive(Serialize, JsonSchema)]
struct FunnelStep {
    step: Milestone,
    /// How many came at least this far.
    reached: u64,
    /// How many have gone no further.
    stopped: u64,
}

#[derive(Serialize, JsonSchema)]
struct DecisionTimes {
    decisions: u64,
    /// Within 5%. Any time under a minute counts as 30 seconds.
    median_seconds: Option<u64>,
    p90_seconds: Option<u64>,
}

#[derive(Serialize, JsonSchema)]
struct WeekOfDecisions {
    /// Its Monday.
    week: String,
    #[serde(flatten)]
    times: DecisionTimes,
}

#[derive(Serialize, JsonSchema)]
struct AgeGroup {
    /// In calendar days, in UTC.
    from_days: i64,
    to_days: Option<i64>,
    count: u64,
}

choice! {
    enum ApprovedBy { Person = "person", Rule = "rule", Provider = "provider" }
}

#[derive(Serialize, JsonSchema)]
struct ApprovalCount {
    by: ApprovedBy,
    /// Of the person or the rule.
    name: Option<String>,
    count: u64,
}

#[derive(Serialize, JsonSchema)]
struct FieldCount {
    field: String,
    count: u64,
}

async fn show(cx: Cx, _: Staff, Query(period): Query<Period>) -> Reply<DeskCharts> {
    let (now, length) = (cx.now(), period.weeks.map_or(USUAL_WEEKS, |weeks| weeks.0));
    let monday = |back: u64| week_of(now) - Duration::weeks(back.cast_signed());
    let (from, mondays) = (monday(length - 1), Vec::from_iter((0..length.max(BACKLOG_WEEKS)).map(monday)));
    let (weeks, waiting) = futures::try_join!(cx.store().weeks(&mondays), cx.store().work_counts())?;

    let mut whole = Week::new();
    for (counter, count) in weeks.range(from..).flat_map(|(_, week)| week) {
        *whole.entry(counter.clone()).or_default() += count;
    }
    let approvals = approvals(&cx, &whole).await?;
    let of_week =
        |(monday, week): (&NaiveDate, &Week)| WeekOfDecisions { week: monday.to_string(), times: times(week) };
    Ok(Answer::new(DeskCharts {
        from: from.to_string(),
        funnel: Origin::ALL.iter().filter_map(|origin| funnel(*origin, &whole)).collect(),
        time_to_decision: times(&whole),
        weeks: weeks.range(from..).map(of_week).collect(),
        backlog: backlog(&weeks, now.date_naive(), waiting.of(None, None)),
        approvals,
        requested_fields: requested_fields(&whole),
    }))
}

fn funnel(origin: Origin, counts: &Week) -> Option<Funnel> {
    let furthest = |step: &Milestone| counts.get(&Count::Furthest(origin, *step)).copied().unwrap_or_default();
    let is_wizards = |step: &Milestone| (Milestone::Business..=Milestone::Documents).contains(step);
    let step = |step: &Milestone| FunnelStep {
        step: *step,
        reached: Milestone::ALL.iter().filter(|later| *later >= step).map(furthest).sum(),
        stopped: furthest(step),
    };
    let steps =
        Vec::from_iter(Milestone::ALL.iter().filter(|it| origin == Origin::Wizard || !is_wizards(it)).map(step));
    (steps[0].reached > 0).then_some(Funnel { origin, steps })
}

fn times(counts: &Week) -> DecisionTimes {
    let mut bands = BTreeMap::new();
    for (counter, count) in counts {
        if let Count::Decided(band) = counter {
            bands.insert(*band, *count);
        }
    }
    DecisionTimes {
        decisions: bands.values().sum(),
        median_seconds: percentile(&bands, 50),
        p90_seconds: percentile(&bands, 90),
    }
}

/// Whatever is not of the last two weeks is older, so earlier weeks need not be read.
fn backlog(weeks: &BTreeMap<NaiveDate, Week>, today: NaiveDate, total: u64) -> Vec<AgeGroup> {
    let group = |(index, from_days): (usize, &i64)| AgeGroup {
        from_days: *from_days,
        to_days: AGES.get(index + 1).map(|next| next - 1),
        count: 0,
    };
    let (mut groups, mut older) = (Vec::from_iter(AGES.iter().enumerate().map(group)), total);
    for (monday, week) in weeks {
        for (counter, count) in week {
            let Count::Waiting(day) = counter else { continue };
            let age = (today - *monday).num_days() - i64::from(*day);
            if let Some(group) = groups.iter_mut().find(|group| group.to_days.is_some_and(|last| age <= last)) {
                group.count += count;
                older = older.saturating_sub(*count);
            }
        }
    }
    groups[AGES.len() - 1].count = older;
    groups
}

async fn approvals(cx: &Cx, counts: &Week) -> Result<Vec<ApprovalCount>> {
    let mut people = Vec::new();
    for counter in counts.keys() {
        if let Count::Approved(Approver::Person(id)) = counter {
            people.push(keys::user::user(*id));
        }
    }
    let (users, mut approvals) = (cx.store().rows(people).await?, Vec::new());
    for (counter, &count) in counts {
        let (by, name) = match counter {
            Count::Approved(Approver::Person(id)) => {
                (ApprovedBy::Person, users.get::<User>(&keys::user::user(*id))?.map(|user| user.display_name()))
            }
            Count::Approved(Approver::Rule(name)) => (ApprovedBy::Rule, Some(name.clone())),
            Count::Approved(Approver::Provider) => (ApprovedBy::Provider, None),
            _ => continue,
        };
        approvals.push(ApprovalCount { by, name, count });
    }
    approvals.sort_by_key(|it| Reverse(it.count));
    Ok(approvals)
}

fn requested_fields(counts: &Week) -> Vec<FieldCount> {
    let mut fields = Vec::new();
    for (counter, &count) in counts {
        if let Count::Asked(field) = counter {
            fields.push(FieldCount { field: field.clone(), count });
        }
    }
    fields.sort_by_key(|it| Reverse(it.count));
    fields.truncate(MOST_FIELDS);
    fields
}
