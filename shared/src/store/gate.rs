//! The checks that stand before passing screening, approval, provisioning, reinstatement and a new payout account.
//!
//! They run as a transaction commits, so every route that saves an application meets them without having to ask.

use serde_json::{Map, Value, json, value::to_raw_value};

use crate::{
    Result,
    domain::{
        Time,
        application::{Application, Origin, Status, evidence::Screening},
        audit::AuditAction,
        case_file::approval::Approval,
        id::UserId,
        oversight::{Basis, Oversight},
        parse::Field,
        policy::RULES_PENDING,
        refusal::{ErrorCode, Refusal},
        screening::{Hit, ListKind},
        signature::Duty,
        user::UserStatus,
        wizard::path,
    },
    store::{
        Store, Stored, Tx,
        audit::{Actor, Subject},
        keys,
        screening::Screened,
    },
};

pub(super) struct CaseChange {
    before: Option<Application>,
    application: Application,
}

impl CaseChange {
    fn passes_screening(&self) -> bool {
        let is_clear = |application: &Application| application.screening.as_ref().is_some_and(Screening::is_clear);
        is_clear(&self.application) && !self.before.as_ref().is_some_and(is_clear)
    }

    fn goes_live_from(&self, was: impl Fn(Option<Status>) -> bool) -> bool {
        self.application.status == Status::Approved && was(self.before.as_ref().map(|before| before.status))
    }

    fn approves(&self) -> bool {
        self.goes_live_from(|was| !matches!(was, Some(Status::Approved | Status::Suspended)))
    }

    fn reinstates(&self) -> bool {
        self.goes_live_from(|was| was == Some(Status::Suspended))
    }

    /// The case as it was, if it was approved then and this is what has changed.
    fn changes<T: PartialEq>(&self, part: impl Fn(&Application) -> T) -> Option<&Application> {
        self.before.as_ref().filter(|before| before.is_approved() && part(before) != part(&self.application))
    }

    fn provisions(&self) -> bool {
        self.changes(Application::organization).is_some()
    }

    fn changes_bank(&self) -> Option<&Application> {
        self.changes(|it| it.answers.bank_account().map(|bank| (bank.holder, bank.number.fingerprint)))
    }

    fn changes_rating(&self) -> bool {
        let rating = |it: &Application| {
            (it.risk_level, it.risk_score(), it.screening.as_ref().map(|step| (step.at, step.risk_score)))
        };
        self.before.as_ref().is_some_and(|before| rating(before) != rating(&self.application))
    }

    /// Refuses what screening does not allow.
    fn check_screening(&self, Screened { lists, case, .. }: &Screened, now: Time) -> Result<(), Refusal> {
        let application = &self.application;
        // The provider's decision is a fact to record. A hit on its merchant holds the business instead.
        let is_ours = application.origin != Origin::Provider;
        if self.passes_screening() || (self.approves() && is_ours) {
            case.check_no_hits(|_| true)?;
            // Provisioning may have named it and given it an organization, and those names are screened next.
            return match &self.before {
                Some(before) => case.check_current(before, lists, now),
                None => lists.check_fresh(now),
            };
        }
        if self.reinstates() && self.before.as_ref().is_some_and(Application::is_suspended_by_staff) {
            case.check_no_hits(|hit| hit.kind == ListKind::Sanctions)?;
        }
        if self.provisions() && is_ours {
            case.check_no_hits(Hit::is_confirmed)?;
        }
        if let Some(before) = self.changes_bank() {
            case.check_current(before, lists, now)?;
            case.check_holder(application.answers.text(path::ACCOUNT_HOLDER).unwrap_or_default())?;
        }
        Ok(())
    }
}

impl Tx {
    pub(super) fn keep_case_file(&mut self, before: Option<&Application>, application: &Application) {
        if application.is_erased() {
            return;
        }
        self.record_payout_account(before, application);
        let change = CaseChange { before: before.cloned(), application: application.clone() };
        let goes_on = change.passes_screening() || change.approves() || change.reinstates() || change.provisions();
        if goes_on || change.changes_bank().is_some() || change.changes_rating() {
            self.case_changes.push(change);
        }
    }

    /// Adds a member to the data of the decision's own event: the one with this action, or else the case's first.
    fn annotate(&mut self, subject: &Subject, name: &str, value: Value, otherwise: AuditAction) -> Result<()> {
        if self.audited(subject).next().is_none() {
            self.audit(subject.clone(), &Actor::default(), otherwise, json!({}));
        }
        let own = self.events.iter_mut().filter(|(of, _)| of == subject);
        if let Some((_, event)) = own.min_by_key(|(_, event)| event.action != otherwise.as_str()) {
            let mut data: Map<String, Value> = serde_json::from_str(event.data.get())?;
            data.insert(name.to_owned(), value);
            event.data = to_raw_value(&data)?;
        }
        Ok(())
    }
}

impl Store<'_> {
    pub(super) async fn oversee_cases(self, tx: &mut Tx) -> Result<()> {
        for (id, name, account) in std::mem::take(&mut tx.accounts) {
            tx.annotate(&id.into(), name, account, AuditAction::BankAccountChanged)?;
        }
        for change in std::mem::take(&mut tx.case_changes) {
            self.oversee(tx, &change).await?;
        }
        Ok(())
    }

    async fn oversee(self, tx: &mut Tx, change: &CaseChange) -> Result<()> {
        let (application, passes_screening, approves) =
            (&change.application, change.passes_screening(), change.approves());
        let (id, settings) = (application.id, self.app.settings());
        let rows = self.rows([Screened::keys(id), vec![keys::application::oversight(id)]].concat()).await?;
        let screened = Screened::from_rows(&rows, id)?;
        let stored = rows.get::<Oversight>(&keys::application::oversight(id))?;
        let mut oversight = stored.as_ref().map_or_else(|| Oversight::new(id), Stored::edit);
        oversight.observe(application, settings.high_risk_score()?);

        let is_ours = application.origin != Origin::Provider;
        let (subject, duties) = (Subject::from(id), settings.second_person_for()?);
        let actor = tx.audited(&subject).find_map(|event| event.actor.clone());
        // An applicant can make their own workspace, and must not learn from the refusal that they matched a list.
        // Staff who approve a case as they open it are in its trail after the applicant, so the last actor counts.
        let last = tx.audited(&subject).filter_map(|event| event.actor.clone()).last();
        let is_applicant = application.applicant.is_some_and(|applicant| last == Some(applicant.to_string()));
        let discreet = || ErrorCode::INVALID_TRANSITION.because("Our team is reviewing the business.");
        change.check_screening(&screened, tx.now).map_err(|refusal| if is_applicant { discreet() } else { refusal })?;
        tx.rests_on(&screened);
        if approves && is_ours {
            self.check_applicant(tx, application).await?;
            // Or a quick approval would outrun a rule that asks for a second person or a document.
            if last.is_some() && self.ruling(id).await?.is_some_and(|ruling| ruling.is_awaited) {
                return Err(RULES_PENDING
                    .because("The rules have not yet run on this case. Try again shortly.")
                    .into());
            }
        }

        // A colleague has to have endorsed the version that the step was taken on.
        let seen = change.before.as_ref().map_or(0, |before| before.revision);
        let mut endorsed_by = None;
        for (duty, applies) in [(Duty::ClearHit, passes_screening), (Duty::ApproveHighRisk, approves && is_ours)] {
            if !(applies && oversight.takes_two(duty, &duties)) {
                continue;
            }
            let actor = actor.as_deref().and_then(|id| UserId::parse(id).ok()).ok_or_else(Refusal::forbidden)?;
            let signers = self.signers(tx, application, [oversight.endorsers(), vec![actor]].concat()).await?;
            let by = oversight.countersign(duty, &Basis::of(seen, &screened.case), &signers, (actor, tx.now))?;
            match duty {
                Duty::ClearHit => tx.annotate(&subject, "endorsed_by", json!(by), AuditAction::Screening)?,
                _ => endorsed_by = Some(by),
            }
        }
        if approves {
            let checks = self.checks_run(tx, id).await?;
            let approval = Approval::of(application, &screened.case, &checks, endorsed_by, tx.now);
            tx.annotate(&subject, "evidence", json!(approval.evidence), AuditAction::Approve)?;
            tx.create(&approval);
        }
        oversight.has_manual_hit &= !passes_screening;
        if stored.is_some() || oversight.was_high_risk || oversight.has_manual_hit {
            tx.save(stored.as_ref(), &oversight);
        }
        Ok(())
    }

    /// An approval would make a suspended user an owner: the applicant, or whoever has proved a public signup's address.
    async fn check_applicant(self, tx: &mut Tx, application: &Application) -> Result<()> {
        let applicant = match (application.applicant, &application.contact.email) {
            (Some(id), _) => self.user(id).await?,
            (None, Some(email)) => self.user_by_email(email).await?.filter(|user| user.email_verified),
            (None, None) => None,
        };
        let Some(applicant) = applicant else { return Ok(()) };
        tx.unchanged(&applicant);
        if application.applicant.is_none() || application.provisioned.is_none() {
            tx.touched.entrants.insert((applicant.id, None));
        }
        // An organization's case is not held up by someone who has left it.
        let has_left =
            application.provisioned.as_ref().is_some_and(|it| applicant.membership(it.organization).is_none())
                && applicant.application != Some(application.id);
        if applicant.status == UserStatus::Suspended && !has_left {
            let why = "The applicant's account is suspended. Reinstate it first, or reject the application.";
            return Err(ErrorCode::INVALID_TRANSITION.because(why).into());
        }
        Ok(())
    }
}
