//! Runs the policy on one case, and records what follows through the same steps and gates as staff.

use serde_json::{Value, json};

use super::decision::{action, audit_data};
use crate::{
    Error, Result,
    domain::{
        application::{
            Application, Assignee, Origin, Stage,
            evidence::{Finding, KycReview, Screening},
            review::Decision,
        },
        audit::AuditAction,
        field::Text,
        id::{ApplicationId, UserId},
        parse::Field,
        policy::{CaseEvidence, Demand, Obstacle, Policy, RuleOutcome, Rulebook, Ruling, Run, SecondLook},
        signature::Duty,
        user::UserStatus,
    },
    mail::{Mail, RequestedItem},
    store::{Store, Stored, Tx, audit::Actor},
};

/// How many rules an audit event names. The ruling has them all.
const AUDITED_RULES: usize = 50;

impl Store<'_> {
    /// Safe to repeat: a run that finds nothing new writes nothing. Needs `Query` and `Secret(LinkKeys)`.
    pub async fn apply_rules(self, id: ApplicationId) -> Result<()> {
        match self.rule_on(id, None).await {
            // What would stop a person stops the rule, and the case says so.
            Err(Error::Refused(refusal)) => self.rule_on(id, Some(refusal.message)).await,
            outcome => outcome,
        }
    }

    async fn rule_on(self, id: ApplicationId, refusal: Option<String>) -> Result<()> {
        let before = self.application(id).await?;
        if before.is_erased() {
            return Ok(());
        }
        let (stored, mut tx) = (self.ruling(id).await?, self.app.tx());
        let mut ruling = stored.as_ref().map_or_else(|| Ruling::new(id), Stored::edit);
        let mut is_changed = std::mem::take(&mut ruling.is_awaited);
        let is_open = before.is_approved() || (before.is_under_review() && before.origin != Origin::Provider);
        if let Some(version) = self.editions().await?.1.in_force().filter(|_| is_open) {
            if before.is_under_review() && self.stored_checks(id).await?.is_none() {
                // It is older than checks. Running them has the rules run again.
                tx.check_again(&before);
                return self.commit(tx).await;
            }
            let policy = self.policy(version).await?.ok_or_else(|| Error::internal("a policy is missing"))?;
            is_changed |= self.follow_policy(&mut tx, &policy, &before, &mut ruling, refusal).await?;
        }
        if !is_changed {
            return Ok(());
        }
        tx.unchanged(&before);
        tx.save_ruling(stored.as_ref(), &ruling);
        self.commit(tx).await
    }

    /// Gives whether there is anything to write.
    async fn follow_policy(
        self,
        tx: &mut Tx,
        policy: &Policy,
        before: &Stored<Application>,
        ruling: &mut Ruling,
        refusal: Option<String>,
    ) -> Result<bool> {
        let screened = self.screened(before.id).await?;
        tx.rests_on(&screened);
        let checks = self.checks_held(tx, before).await?.all();
        let evidence = CaseEvidence::of(before, &screened.case, &screened.lists, checks, tx.now);
        let verdict = Rulebook::new(&policy.rules).judge(before, &evidence);

        let mut case = before.edit();
        verdict.rate(&mut case);
        let takes_two = self.app.settings().second_person_for()?.contains(&Duty::ApproveHighRisk)
            && self.oversight(&case).await?.1.calls_for(Duty::ApproveHighRisk);
        let mut run = verdict.conclude(policy.version, &case, takes_two);
        if refusal.is_some() && run.outcome != RuleOutcome::Rated {
            (run.outcome, run.refusal) = (RuleOutcome::NeedsPerson, refusal);
            run.obstacles.push(Obstacle::Refused);
        }
        let is_new = ruling.record(&run, run.outcome == RuleOutcome::Rated);
        // Or each day's figures would undo what staff have since made of the same finding.
        if case.is_approved() && !is_new {
            return Ok(false);
        }
        let is_news = match run.outcome {
            RuleOutcome::Waiting => false,
            RuleOutcome::Rated => is_new && !(run.rules.is_empty() && run.failed.is_empty()),
            _ => is_new,
        };
        let rules = Actor::system("Rules");
        if is_news || case.revision != before.revision {
            tx.audit(case.id, &rules, AuditAction::RulesApplied, summary(&run, &case));
        }
        self.assign(tx, &mut case, verdict.reviewers(), &rules).await?;

        match (run.outcome, verdict.approver()) {
            (RuleOutcome::DocumentRequested, _) => {
                let demands = verdict.to_request(&case);
                self.request_documents(tx, &mut case, &demands, &rules)?;
            }
            (RuleOutcome::Approved | RuleOutcome::StagesPassed, Some(rule)) => {
                self.pass(tx, &mut case, policy.version, &rule.name).await?;
                if case.is_approved() && policy.draws(case.id) {
                    ruling.second_look = Some(SecondLook { since: tx.now, agrees: None, by: None });
                }
            }
            _ => {}
        }
        let is_altered = case.revision != before.revision || case.ruled != before.ruled;
        if is_altered {
            tx.save_application(Some(before), &case);
        }
        Ok(is_new || is_altered)
    }

    /// To the first of them who is still staff, and whose own case it is not.
    async fn assign(self, tx: &mut Tx, case: &mut Application, reviewers: Vec<UserId>, rules: &Actor) -> Result<()> {
        if case.assignee.is_some() || case.ruled.has_assigned {
            return Ok(());
        }
        for id in reviewers {
            let user = self.user(id).await?.filter(|user| user.role.is_staff() && user.status == UserStatus::Active);
            if let Some(user) = user.filter(|user| case.check_reviewer(user, None).is_ok()) {
                tx.unchanged(&user);
                (case.assignee, case.ruled.has_assigned) = (Some(Assignee { id, name: user.display_name() }), true);
                tx.audit(case.id, rules, AuditAction::Assigned, json!({ "assigned_to": case.assignee }));
                break;
            }
        }
        Ok(())
    }

    fn request_documents(self, tx: &mut Tx, case: &mut Application, demands: &[&Demand], rules: &Actor) -> Result<()> {
        let requests: Vec<_> = demands.iter().map(|demand| demand.request(case.locale())).collect();
        let was_reopened_by_staff = case.ruled.was_reopened_by_staff;
        case.request_information(requests.clone(), tx.now)?;
        case.ruled.was_reopened_by_staff = was_reopened_by_staff;
        case.ruled.asked.extend(demands.iter().map(|demand| demand.field.clone()));
        tx.audit(case.id, rules, AuditAction::InformationRequested, json!({ "items": requests }));

        let items =
            requests.into_iter().map(|it| RequestedItem { field: case.answers.title(&it.field), reason: it.reason });
        let url = self.app.settings().link("/onboarding")?;
        tx.mail_applicant(case, Mail::InformationRequested { company: case.company(), items: items.collect(), url });
        Ok(())
    }

    /// Takes each step in the rule's name, up to the approval or to a stage that only staff can pass.
    async fn pass(self, tx: &mut Tx, case: &mut Application, version: u32, rule: &str) -> Result<()> {
        let (actor, at) = (Actor::system(rule), tx.now);
        let note = Text::parse(&format!("Passed by the rule “{rule}”, policy version {version}.")).ok();
        let risk_score = case.ruled.score.unwrap_or(0);
        case.ruled.has_passed = true;
        while !case.is_approved() {
            let decision = match case.outstanding() {
                Some(Stage::KycReview) => Decision::Kyc(KycReview { verified: true, notes: note.clone(), at }),
                Some(Stage::Screening) => {
                    let (sanctions, pep) = (Finding::Clear, Finding::Clear);
                    Decision::Screening(Screening { sanctions, pep, risk_score, reason: note.clone(), at })
                }
                Some(Stage::Contract | Stage::MdrAssign) => return Ok(()),
                None => Decision::Approve,
            };
            let (action, mut data) = (action(&decision), audit_data(&decision));
            (data["rule"], data["policy_version"]) = (json!(rule), json!(version));
            case.decide(decision, at)?;
            tx.audit(case.id, &actor, action, data);
        }
        self.settle_approval(tx, case, &actor).await
    }
}

fn summary(run: &Run, case: &Application) -> Value {
    let rules: Vec<_> = run.rules.iter().take(AUDITED_RULES).map(|rule| &rule.name).collect();
    json!({
        "policy_version": run.version,
        "outcome": run.outcome,
        "rules": rules,
        "failed": run.failed.iter().map(|rule| &rule.name).collect::<Vec<_>>(),
        "obstacles": run.obstacles,
        "risk_level": case.risk_level,
        "risk_score": run.score,
    })
}
