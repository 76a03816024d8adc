//! The checks that stand before passing screening and before approval.
//!
//! They run as a transaction commits, so every route that saves an application meets them without having to ask.

use serde_json::{Map, Value, json, value::to_raw_value};

use crate::{
    Result,
    domain::{
        application::{Application, Origin, Stage, Status, evidence::Screening},
        audit::AuditAction,
        case_file::approval::Approval,
        oversight::Oversight,
        signature::Duty,
    },
    store::{
        Store, Stored, Tx,
        audit::{Actor, Subject},
        keys,
        screening::Screened,
    },
};

pub(super) struct CaseChange {
    application: Application,
    passes_screening: bool,
    approves: bool,
    reinstates: bool,
}

impl Tx {
    pub(super) fn keep_case_file(&mut self, before: Option<&Application>, application: &Application) {
        let is_clear = |application: &Application| application.screening.as_ref().is_some_and(Screening::is_clear);
        let rating = |it: &Application| {
            (it.risk_level, it.risk_score(), it.screening.as_ref().map(|step| (step.at, step.risk_score)))
        };
        let from = before.map(|before| before.status);
        let goes_live = application.status == Status::Approved && from != Some(Status::Approved);
        let passes_screening = is_clear(application) && !before.is_some_and(is_clear);
        if goes_live || passes_screening || before.is_some_and(|before| rating(before) != rating(application)) {
            let reinstates = goes_live && from == Some(Status::Suspended);
            let approves = goes_live && !reinstates;
            self.case_changes.push(CaseChange {
                application: application.clone(),
                passes_screening,
                approves,
                reinstates,
            });
        }
    }

    /// Adds a member to the data of the first event of a case in this transaction, which is the decision's own.
    fn annotate(&mut self, subject: &Subject, name: &str, value: Value) -> Result<()> {
        if self.audited(subject).next().is_none() {
            self.audit(subject.clone(), &Actor::default(), AuditAction::Approve, json!({}));
        }
        if let Some((_, event)) = self.events.iter_mut().find(|(of, _)| of == subject) {
            let mut data: Map<String, Value> = serde_json::from_str(event.data.get())?;
            data.insert(name.to_owned(), value);
            event.data = to_raw_value(&data)?;
        }
        Ok(())
    }
}

impl Store<'_> {
    /// A commit does this by itself. A reply that shows the new audit events does it first, to show their evidence.
    pub async fn oversee_cases(self, tx: &mut Tx) -> Result<()> {
        for change in std::mem::take(&mut tx.case_changes) {
            self.oversee(tx, &change).await?;
        }
        Ok(())
    }

    async fn oversee(self, tx: &mut Tx, change: &CaseChange) -> Result<()> {
        let CaseChange { application, passes_screening, approves, reinstates } = change;
        let (id, settings) = (application.id, self.app.settings());
        let rows = self.rows([Screened::keys(id), vec![keys::application::oversight(id)]].concat()).await?;
        let screened = Screened::from_rows(&rows, id)?;
        let stored = rows.get::<Oversight>(&keys::application::oversight(id))?;
        let mut oversight = stored.as_ref().map_or_else(|| Oversight::new(id), Stored::edit);
        oversight.observe(application, settings.high_risk_score()?);

        // The provider's decision is a fact to record. A hit on its merchant raises an alert instead.
        let is_ours = application.origin != Origin::Provider;
        let (subject, duties) = (Subject::from(id), settings.second_person_for()?);
        let actor = tx.audited(&subject).find_map(|event| event.actor.clone());
        if *passes_screening || (*approves && application.stages.contains(&Stage::Screening)) {
            screened.case.check_clear(application, &screened.lists, tx.now)?;
            tx.rests_on(&screened);
        } else if ((*approves || *reinstates) && is_ours) || (*reinstates && actor.is_some()) {
            screened.case.check_no_hits()?;
            tx.rests_on(&screened);
        }

        let mut second_person = |duty, applies: bool| match applies && duties.contains(&duty) {
            true => oversight.countersign(duty, application, actor.as_deref()),
            false => Ok(None),
        };
        if let Some(by) = second_person(Duty::ClearHit, *passes_screening)? {
            tx.annotate(&subject, "endorsed_by", json!(by))?;
        }
        let endorsed_by = second_person(Duty::ApproveHighRisk, *approves && is_ours)?;
        if *approves {
            let approval = Approval::of(application, &screened.case, endorsed_by, tx.now);
            tx.annotate(&subject, "evidence", json!(approval.evidence))?;
            tx.create(&approval);
        }
        oversight.has_manual_hit &= !passes_screening;
        if stored.is_some() || oversight.was_high_risk || oversight.has_manual_hit {
            tx.save(stored.as_ref(), &oversight);
        }
        Ok(())
    }
}
