//! The operator's rules. A commit only queues their run, so no request waits for a rule or can be stopped by one.

use serde::{Deserialize, Serialize};

use super::{Item, Key, Store, Stored, Tx, keys::policy as keys, outbox::Job};
use crate::{
    Result,
    domain::{
        alert::AlertKind,
        application::{Application, Origin},
        checks::CheckSettings,
        expression::{Condition, Fact},
        id::ApplicationId,
        parse::Invalid,
        policy::{Editions, Policy, Rule, Ruling, known_facts},
        refusal::Refusal,
        wizard::Questionnaire,
    },
    function::Queue,
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct RulesJob {
    pub application: ApplicationId,
}

impl Job for RulesJob {
    const QUEUE: Queue = Queue::Rules;
}

impl Item for Policy {
    const KIND: &'static str = "policy";

    fn key(&self) -> Key {
        keys::policy(self.version)
    }
}

impl Item for Editions {
    const KIND: &'static str = "policy_head";

    fn key(&self) -> Key {
        keys::editions()
    }
}

impl Item for Ruling {
    const KIND: &'static str = "ruling";

    fn key(&self) -> Key {
        keys::ruling(self.application)
    }
}

impl Tx {
    /// Has the commit queue a run of the rules on this case, if there is a policy.
    pub fn rules_due(&mut self, case: ApplicationId) {
        self.touched.rulings.entry(case).or_default();
    }

    pub(super) fn rule_if_due(&mut self, before: Option<&Application>, application: &Application) {
        if application.origin == Origin::Provider && !application.is_approved() {
            return;
        }
        if application.is_under_review() && !before.is_some_and(Application::is_under_review) {
            self.touched.rulings.insert(application.id, true);
        } else if before.is_some_and(|before| before.figures != application.figures) {
            self.rules_due(application.id);
        }
    }

    /// The one way to write a ruling. It keeps the second look's alert in step.
    pub fn save_ruling(&mut self, before: Option<&Stored<Ruling>>, ruling: &Ruling) {
        self.save(before, ruling);
        let was = before.and_then(|before| before.waiting_since());
        self.save_alert(ruling.application, AlertKind::SecondLook, was, ruling.waiting_since());
    }
}

impl Store<'_> {
    pub async fn editions(self) -> Result<(Option<Stored<Editions>>, Editions)> {
        let stored = self.get::<Editions>(keys::editions()).await?;
        let editions = stored.as_ref().map(Stored::edit).unwrap_or_default();
        Ok((stored, editions))
    }

    pub async fn policy(self, version: u32) -> Result<Option<Policy>> {
        Ok(self.get::<Policy>(keys::policy(version)).await?.map(|policy| policy.value))
    }

    pub async fn ruling(self, case: ApplicationId) -> Result<Option<Stored<Ruling>>> {
        self.get(keys::ruling(case)).await
    }

    /// The facts that these rules can name in this deployment.
    pub async fn known_facts(self, rules: &[Rule]) -> Result<Vec<Fact>> {
        let (checks, questions) = futures::try_join!(self.check_settings(), self.questionnaire())?;
        Ok(known_facts(&checks.codes(), questions.facts(), rules))
    }

    /// Refuses, under `field`, settings that take away a fact which a rule in force reads. Unanswered, it would pass.
    pub async fn keep_rules_whole(self, field: &str, checks: &CheckSettings, questions: &Questionnaire) -> Result<()> {
        let Some(version) = self.editions().await?.1.in_force() else { return Ok(()) };
        let rules = self.policy(version).await?.map(|policy| policy.rules).unwrap_or_default();
        let before = self.known_facts(&rules).await?;
        let after = known_facts(&checks.codes(), questions.facts(), &rules);
        let breaks = |it: Condition| it.check(&before).is_ok() && it.check(&after).is_err();
        for rule in &rules {
            if Condition::parse(&rule.when).is_ok_and(breaks) {
                let why = format!("must keep what the rule “{}” reads, so change that rule first", rule.name);
                return Err(Refusal::invalid(field, Invalid::new("in_use", why)).into());
            }
        }
        Ok(())
    }

    pub(super) async fn queue_rules(self, tx: &mut Tx) -> Result<()> {
        let due = std::mem::take(&mut tx.touched.rulings);
        if due.is_empty() || self.editions().await?.1.in_force().is_none() {
            return Ok(());
        }
        for (application, is_submitted) in due {
            if is_submitted {
                let before = self.ruling(application).await?;
                let ruling = before.as_ref().map_or_else(|| Ruling::new(application), Stored::edit);
                tx.save(before.as_ref(), &Ruling { is_awaited: true, ..ruling });
            }
            tx.enqueue(RulesJob { application });
        }
        Ok(())
    }
}
