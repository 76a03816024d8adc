//! Runs rules on a case, and says what follows. It is the one place that decides whether a rule may approve.

use super::{
    CaseEvidence, Demand, FailedRule, LARGEST_POLICY, MOST_RULES, MatchedRule, Obstacle, Rule, RuleOutcome, Run,
    evidence::RISK_SCORE,
};
use crate::domain::{
    application::{Application, RiskLevel, Stage},
    expression::{Condition, Datum, Fact, Failure},
    id::UserId,
    parse::Invalid,
    refusal::{Problems, Refusal},
};

const LISTED_FAILURES: usize = 10;

/// Refuses with every rule that could not work, each with its place.
pub fn check_rules(rules: &[Rule], known: &[Fact]) -> Result<(), Refusal> {
    if rules.len() > MOST_RULES {
        return Err(Refusal::invalid(
            "rules",
            Invalid::new("too_many", format!("may hold at most {MOST_RULES} rules")),
        ));
    }
    let mut problems = Problems::default();
    if serde_json::to_vec(rules).is_ok_and(|json| json.len() > LARGEST_POLICY) {
        problems.add("rules", Invalid::new("too_long", format!("must fit in {} KB in all", LARGEST_POLICY / 1024)));
    }
    for (index, rule) in rules.iter().enumerate() {
        if rules[..index].iter().any(|earlier| earlier.name == rule.name) {
            problems.add(&format!("rules.{index}.name"), Invalid::new("duplicate", "is the name of an earlier rule"));
        }
        let when = format!("rules.{index}.when");
        let read = problems.check(&when, Condition::parse(&rule.when).and_then(|condition| condition.check(known)));
        if rule.then.score.is_some() && read.is_some_and(|read| read.contains(RISK_SCORE)) {
            problems.add(&when, Invalid::new("not_allowed", "cannot read risk_score, as this rule adds to it"));
        }
    }
    problems.into_result()
}

/// Rules with their conditions parsed.
pub struct Rulebook<'a>(Vec<(&'a Rule, Option<Condition>)>);

impl<'a> Rulebook<'a> {
    pub fn new(rules: &'a [Rule]) -> Self {
        Self(rules.iter().map(|rule| (rule, Condition::parse(&rule.when).ok())).collect())
    }

    /// The rules that score go first, so that the others can read their sum.
    pub fn judge(&self, application: &Application, evidence: &CaseEvidence) -> Verdict<'a> {
        let mut facts = evidence.facts(application);
        let (matched, undecided, failed) = Default::default();
        let mut verdict = Verdict { matched, undecided, failed, score: None, obstacles: evidence.obstacles() };
        for scores in [true, false] {
            for (rule, condition) in self.0.iter().filter(|(rule, _)| rule.then.score.is_some() == scores) {
                match condition.as_ref().map_or(Err(Failure("it no longer parses")), |it| it.holds(&facts)) {
                    Ok(true) => verdict.matched.push(*rule),
                    Ok(false) => {}
                    Err(failure) if failure == Failure::AWAITED => verdict.undecided.push(*rule),
                    Err(failure) => verdict.failed.push((*rule, failure)),
                }
            }
            if scores {
                let sum: i32 = verdict.matched.iter().filter_map(|rule| rule.then.score).map(i32::from).sum();
                let sum = sum.clamp(0, 100) as u8;
                facts.set(RISK_SCORE, if verdict.undecided.is_empty() { Datum::count(sum) } else { Datum::Awaited });
                verdict.score = self.0.iter().any(|(rule, _)| rule.then.score.is_some()).then_some(sum);
            }
        }
        verdict
    }
}

pub struct Verdict<'a> {
    matched: Vec<&'a Rule>,
    /// Those that read something which has yet to answer.
    undecided: Vec<&'a Rule>,
    failed: Vec<(&'a Rule, Failure)>,
    score: Option<u8>,
    /// What screening and the checks put in the way.
    obstacles: Vec<Obstacle>,
}

impl<'a> Verdict<'a> {
    pub fn approver(&self) -> Option<&'a Rule> {
        self.matched.iter().copied().find(|rule| rule.then.approves())
    }

    pub fn reviewers(&self) -> Vec<UserId> {
        self.matched.iter().filter_map(|rule| rule.then.assign).collect()
    }

    /// Sets the score, the risk level and the need for a second person. What staff have set stays.
    pub fn rate(&self, case: &mut Application) {
        let before = (case.risk_level, case.risk_score(), case.ruled.second_person);
        // A high score is remembered for good, so one that a later answer may lower is held back.
        if !self.undecided.iter().any(|rule| rule.then.score.is_some_and(|score| score < 0)) {
            case.ruled.score = self.score;
        }
        let level = self.matched.iter().filter_map(|rule| rule.then.risk_level).max().unwrap_or_default();
        let is_open = case.ruled.has_rated || case.risk_level == RiskLevel::Unrated;
        // A live business's risk has other sources too, so there rules only raise it.
        let applies = if case.is_approved() { level > case.risk_level } else { is_open };
        if applies {
            (case.risk_level, case.ruled.has_rated) = (level, level != RiskLevel::Unrated);
        }
        if !case.is_approved() {
            // One that could not be told either way may well be meant for this case.
            let mut possible = self.matched.iter().chain(&self.undecided).chain(self.failed.iter().map(|it| &it.0));
            case.ruled.second_person = possible.any(|rule| rule.then.takes_two());
        }
        case.revision += u64::from(before != (case.risk_level, case.risk_score(), case.ruled.second_person));
    }

    fn missing(&self, case: &Application) -> Vec<&'a Demand> {
        let demands = self.matched.iter().copied().filter_map(|rule| rule.then.require_document.as_ref());
        let mut missing: Vec<_> = demands.filter(|demand| !case.answers.has(&demand.field)).collect();
        missing.sort_by_key(|&demand| &demand.field);
        missing.dedup_by(|one, other| one.field == other.field);
        missing
    }

    /// The missing documents that have not been asked for. A case that staff have begun on is theirs to send back.
    pub fn to_request(&self, case: &Application) -> Vec<&'a Demand> {
        let is_due = |demand: &&Demand| !case.has_review_step() && !case.ruled.asked.contains(&demand.field);
        self.missing(case).into_iter().filter(is_due).collect()
    }

    /// What becomes of a case that [`rate`](Self::rate) has seen. `takes_two` is the deployment's own rule for it.
    pub fn conclude(&self, version: u32, case: &Application, takes_two: bool) -> Run {
        let Application { ruled, .. } = case;
        let is_with_staff = (case.has_review_step() && !ruled.has_passed)
            || ruled.was_reopened_by_staff
            || (case.answers.is_reopened() && ruled.asked.is_empty())
            || case.rated_score.is_some()
            || (case.risk_level != RiskLevel::Unrated && !ruled.has_rated);
        let own = [
            (Obstacle::NoRuleApproves, self.approver().is_none()),
            (Obstacle::RuleFailed, !self.failed.is_empty()),
            (Obstacle::SecondPerson, takes_two || self.matched.iter().any(|rule| rule.then.takes_two())),
            (Obstacle::DocumentMissing, !self.missing(case).is_empty()),
            (Obstacle::WithStaff, is_with_staff),
        ];
        let own = own.into_iter().filter_map(|(obstacle, applies)| applies.then_some(obstacle));
        let mut obstacles: Vec<Obstacle> = own.chain(self.obstacles.iter().copied()).collect();
        let is_wait = |it: &Obstacle| matches!(it, Obstacle::ScreeningPending | Obstacle::CheckAwaited);
        let has_later_stage = case.stages.iter().any(|stage| matches!(stage, Stage::Contract | Stage::MdrAssign));
        let outcome = if case.is_approved() || ruled.has_passed {
            obstacles.clear();
            RuleOutcome::Rated
        } else if !self.to_request(case).is_empty() {
            RuleOutcome::DocumentRequested
        } else if !obstacles.iter().all(|it| is_wait(it) || *it == Obstacle::NoRuleApproves) {
            RuleOutcome::NeedsPerson
        } else if obstacles.iter().any(is_wait) || !self.undecided.is_empty() {
            RuleOutcome::Waiting
        } else if !obstacles.is_empty() {
            RuleOutcome::NeedsPerson
        } else if has_later_stage {
            obstacles.push(Obstacle::ContractOrFees);
            RuleOutcome::StagesPassed
        } else {
            RuleOutcome::Approved
        };
        let matched = |rule: &&Rule| MatchedRule {
            name: rule.name.clone(),
            score: rule.then.score,
            approves: rule.then.approves(),
        };
        let failed = |(rule, why): &(&Rule, Failure)| FailedRule { name: rule.name.clone(), error: why.to_string() };
        Run {
            version,
            outcome,
            rules: self.matched.iter().map(matched).collect(),
            failed: self.failed.iter().take(LISTED_FAILURES).map(failed).collect(),
            score: self.score,
            obstacles,
            refusal: None,
        }
    }
}

impl Application {
    fn has_review_step(&self) -> bool {
        self.kyc.is_some() || self.screening.is_some()
    }
}
