use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    auth::Admin,
    domain::{
        audit::AuditAction,
        digest::digest,
        expression::{Fact, FactKind, LONGEST_CONDITION, MOST_STEPS},
        policy::{Edition, Editions, LARGEST_POLICY, MOST_RULES, Policy, Rule, starting_rules},
        refusal::{ErrorCode, Refusal},
    },
    http::{Answer, Body, Cx, Query, Reply},
    input,
    input::Whole,
    route,
    store::audit::Subject,
};

use super::draft::{DraftRule, checked};

route! {
    name: "policy", path: "/admin/policy", size: Standard, needs: [Read, Put];
    GET read -> [200], "The rules in force or an earlier version of them, and the facts that a rule can name";
    PUT save -> [200], "Replace the rules, as a new version";
}

input! {
    struct PolicyChoice {
        /// Left out, it is the one in force.
        version: Option<Whole<1, 1_000_000_000>>,
    }

    struct NewPolicy {
        /// None switches the rules off.
        rules: Vec<DraftRule>,
        /// The share of approvals by rule that staff look at afterwards. Left out, it stays; at first it is 10.
        second_look_percent: Option<Whole<0, 100>>,
        /// The version that was edited, or 0 for none. If another has been saved since, nothing is saved.
        version: Option<Whole>,
    }
}

#[derive(Serialize, JsonSchema)]
struct PolicyView {
    /// 0 until one is saved.
    version: u32,
    rules: Vec<Rule>,
    second_look_percent: u8,
    /// The latest twenty, newest first. The first is in force.
    versions: Vec<Edition>,
    facts: Vec<Fact>,
    starting_rules: Vec<Rule>,
    limits: PolicyLimits,
}

#[derive(Serialize, JsonSchema)]
struct PolicyLimits {
    rules: usize,
    /// Of one `when`.
    characters: usize,
    /// Of all rules, as JSON.
    bytes: usize,
    /// The work that one rule may take on one case.
    steps: usize,
}

async fn read(cx: Cx, _: Admin, Query(choice): Query<PolicyChoice>) -> Reply<PolicyView> {
    let (_, editions) = cx.store().editions().await?;
    let policy = cx.store().policy(choice.version.map_or(editions.version(), |version| version.0 as u32)).await?;
    if policy.is_none() && choice.version.is_some() {
        return Err(Refusal::not_found("version").into());
    }
    Ok(Answer::new(show(&cx, policy, editions).await?))
}

async fn save(cx: Cx, admin: Admin, Body(body): Body<NewPolicy>) -> Reply<PolicyView> {
    let rules = checked(&cx, body.rules).await?;
    let ((before, mut editions), mut tx) = (cx.store().editions().await?, cx.tx());
    let last = cx.store().policy(editions.version()).await?;
    let share = last.as_ref().map_or(Policy::USUAL_SECOND_LOOK_PERCENT, |last| last.second_look_percent);
    let second_look_percent = body.second_look_percent.map_or(share, |share| share.0 as u8);
    // The same policy again is no new version, so a request can be repeated.
    if last.as_ref().is_some_and(|last| last.rules == rules && share == second_look_percent) {
        return Ok(Answer::new(show(&cx, last, editions).await?));
    }
    if body.version.is_some_and(|seen| seen.0 != u64::from(editions.version())) {
        let why = format!("Version {} was saved since you began. Read it before you save.", editions.version());
        return Err(ErrorCode::VERSION_CONFLICT.because(why).into());
    }
    let policy = Policy { version: editions.version() + 1, rules, second_look_percent, saved_at: tx.now };
    editions.add(&policy, admin.user.display_name());
    tx.create(&policy);
    tx.save(before.as_ref(), &editions);
    let data = json!({ "version": policy.version, "rule_count": policy.rules.len(), "sha256": digest(&policy.rules),
        "second_look_percent": second_look_percent });
    tx.audit(Subject::platform("policy"), &admin.actor(), AuditAction::PolicySaved, data);
    let view = show(&cx, Some(policy), editions).await?;
    cx.commit(tx, view).await
}

async fn show(cx: &Cx, policy: Option<Policy>, editions: Editions) -> Result<PolicyView> {
    let (version, rules, second_look_percent) = match policy {
        Some(policy) => (policy.version, policy.rules, policy.second_look_percent),
        None => (0, Vec::new(), Policy::USUAL_SECOND_LOOK_PERCENT),
    };
    let mut facts = cx.store().known_facts(&rules).await?;
    facts.retain(|fact| fact.kind != FactKind::Sealed);
    let limits =
        PolicyLimits { rules: MOST_RULES, characters: LONGEST_CONDITION, bytes: LARGEST_POLICY, steps: MOST_STEPS };
    let (versions, starting_rules) = (editions.latest, starting_rules());
    Ok(PolicyView { version, rules, second_look_percent, versions, facts, starting_rules, limits })
}
