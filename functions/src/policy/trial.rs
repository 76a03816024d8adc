use std::time::{Duration, Instant};

use futures::future::try_join_all;
use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    auth::Admin,
    domain::{
        application::{
            Application, Origin, RiskLevel, Status,
            card::{Card, Filter, Statuses},
        },
        field::{Name, Text},
        id::ApplicationId,
        oversight::Oversight,
        policy::{CaseEvidence, Obstacle, RuleOutcome, Rulebook},
        signature::Duty,
    },
    http::{Answer, Body, Cx, Reply},
    input,
    input::Whole,
    route,
    store::listing::Window,
};

use super::draft::{DraftRule, checked};

route! {
    name: "policy-trial", path: "/admin/policy/trial", size: Large, needs: [Read, Index];
    POST try_out -> [200] Unkeyed, "Try rules on recently decided cases, without saving them";
}

const USUAL_CASES: usize = 50;
const CASES_AT_ONCE: usize = 10;
/// Well inside the gateway's 30 seconds.
const LONGEST_TRIAL: Duration = Duration::from_secs(15);

input! {
    struct TrialOrder {
        rules: Vec<DraftRule>,
        /// How many of the latest rejected cases to try, and as many suspended and approved ones. 50 unless given;
        /// 0 only checks the rules.
        cases: Option<Whole<0, 100>>,
    }
}

#[derive(Serialize, JsonSchema)]
struct PolicyTrial {
    tried: usize,
    /// Time ran out before every case was tried.
    truncated: bool,
    /// How many it would have approved, or passed up to the contract or the fees.
    would_approve: usize,
    /// Those of them that staff rejected.
    would_approve_rejected: Vec<TriedCase>,
    /// Those of them that are suspended now.
    would_approve_suspended: Vec<TriedCase>,
    /// The rest of the cases that were tried.
    others: Vec<TriedCase>,
    /// In the order in which they were given.
    rules: Vec<TriedRule>,
}

#[derive(Serialize, JsonSchema)]
struct TriedCase {
    id: ApplicationId,
    company_name: Option<Name>,
    status: Status,
    /// Why it was rejected or suspended.
    reason: Option<Text>,
    outcome: RuleOutcome,
    /// The first rule that would approve it.
    approved_by: Option<String>,
    score: Option<u8>,
    obstacles: Vec<Obstacle>,
}

#[derive(Serialize, JsonSchema)]
struct TriedRule {
    name: String,
    matched: usize,
    failed: usize,
    /// Why it last failed.
    error: Option<String>,
}

async fn try_out(cx: Cx, admin: Admin, Body(order): Body<TrialOrder>) -> Reply<PolicyTrial> {
    let (started, rules) = (Instant::now(), checked(&cx, order.rules).await?);
    let tried = |name: &String| TriedRule { name: name.clone(), matched: 0, failed: 0, error: None };
    let mut trial = PolicyTrial {
        tried: 0,
        truncated: false,
        would_approve: 0,
        would_approve_rejected: Vec::new(),
        would_approve_suspended: Vec::new(),
        others: Vec::new(),
        rules: rules.iter().map(|rule| tried(&rule.name)).collect(),
    };
    let cards = decided(&cx, order.cases.map_or(USUAL_CASES, |cases| cases.0 as usize)).await?;
    let (rulebook, high_score) = (Rulebook::new(&rules), cx.settings().high_risk_score()?);
    let has_duty = cx.settings().second_person_for()?.contains(&Duty::ApproveHighRisk);
    for cards in cards.chunks(CASES_AT_ONCE) {
        for (stored, evidence) in try_join_all(cards.iter().map(|card| read(&cx, card.id))).await? {
            trial.truncated = started.elapsed() > LONGEST_TRIAL;
            if trial.truncated {
                return Ok(Answer::new(trial));
            }
            if stored.check_reviewer(&admin.user, None).is_err() {
                continue;
            }
            let mut case = as_submitted(&stored);
            let verdict = rulebook.judge(&case, &evidence);
            verdict.rate(&mut case);
            let mut oversight = Oversight::new(case.id);
            oversight.observe(&case, high_score);
            let run = verdict.conclude(0, &case, has_duty && oversight.calls_for(Duty::ApproveHighRisk));
            for rule in &mut trial.rules {
                rule.matched += usize::from(run.rules.iter().any(|it| it.name == rule.name));
                if let Some(failed) = run.failed.iter().find(|it| it.name == rule.name) {
                    (rule.failed, rule.error) = (rule.failed + 1, Some(failed.error.clone()));
                }
            }
            let passes = matches!(run.outcome, RuleOutcome::Approved | RuleOutcome::StagesPassed);
            trial.tried += 1;
            trial.would_approve += usize::from(passes);
            let list = match stored.status {
                Status::Rejected if passes => &mut trial.would_approve_rejected,
                Status::Suspended if passes => &mut trial.would_approve_suspended,
                _ => &mut trial.others,
            };
            list.push(TriedCase {
                id: stored.id,
                company_name: stored.business.name.clone(),
                status: stored.status,
                reason: stored.reason().cloned(),
                outcome: run.outcome,
                approved_by: verdict.approver().filter(|_| passes).map(|rule| rule.name.clone()),
                score: run.score,
                obstacles: run.obstacles,
            });
        }
    }
    Ok(Answer::new(trial))
}

/// The rejected come first, as they matter most if time runs out.
async fn decided(cx: &Cx, of_each: usize) -> Result<Vec<Card>> {
    let (window, mut cards) = (Window { page: 1, per_page: of_each, cursor: None }, Vec::new());
    if of_each == 0 {
        return Ok(cards);
    }
    for status in [Status::Rejected, Status::Suspended, Status::Approved] {
        let filter = Filter { statuses: Statuses::Only(status), ..Filter::default() };
        cards.extend(cx.store().queue(filter, &window).await?.cards.entries);
    }
    cards.retain(|card| card.origin != Origin::Provider && card.submitted_at.is_some());
    Ok(cards)
}

async fn read(cx: &Cx, id: ApplicationId) -> Result<(Application, CaseEvidence)> {
    let (application, screened) = futures::try_join!(cx.store().application(id), cx.store().screened(id))?;
    let (application, tx) = (application.value, cx.tx());
    let checks = cx.store().checks(&tx, &application).await?.all();
    let then = application.submitted_at.unwrap_or(tx.now);
    let evidence = CaseEvidence::of(&application, &screened.case, &screened.lists, checks, then).before_review();
    Ok((application, evidence))
}

/// The case with its last answers, and without what staff did to it or the host reported after the decision.
fn as_submitted(stored: &Application) -> Application {
    let mut case = stored.clone();
    let decided_at = case.approved_at.unwrap_or(case.status_since);
    case.figures = case.figures.take().filter(|figures| figures.reported_at <= decided_at);
    case.answers.forget_reopening();
    (case.kyc, case.screening, case.rated_score) = (None, None, None);
    (case.status, case.risk_level, case.ruled) = (Status::Submitted, RiskLevel::Unrated, Default::default());
    case
}
