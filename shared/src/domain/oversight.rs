//! The second person for a review step: a colleague endorses the step, and then someone else takes it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    digest::digest,
    screening::CaseScreening,
    signature::{Duty, SECOND_PERSON_REQUIRED, Signature},
    signers::Signers,
};
use crate::domain::{
    Time,
    application::{
        Application, RiskLevel,
        evidence::{Finding, Screening},
    },
    id::{ApplicationId, UserId},
    refusal::{ErrorCode, Refusal},
};

/// It remembers what a case has been, so that lowering a rating or reopening the case does not lift the rule.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Oversight {
    pub application: ApplicationId,
    pub was_high_risk: bool,
    /// Staff typed in a sanctions or PEP hit, and the screening step has not been passed since.
    pub has_manual_hit: bool,
    /// One of the operator's rules asks for two people, whatever the deployment's settings. It is read from the case.
    #[serde(skip)]
    is_ruled: bool,
    endorsements: Vec<Endorsement>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Endorsement {
    pub duty: Duty,
    pub by: Signature,
    /// The digest of the case as it was endorsed. It counts for no other.
    pub basis: String,
}

/// A case at one moment. Its version rises with every answer, document, step and rating, and its hits are kept beside it.
pub struct Basis(String);

impl Basis {
    pub fn of(revision: u64, screening: &CaseScreening) -> Self {
        let hits = screening.hits.iter().map(|hit| (&hit.id, hit.status, hit.decided_by.last().map(|last| last.at)));
        Self(digest(&(revision, hits.collect::<Vec<_>>())))
    }
}

impl Oversight {
    pub fn new(application: ApplicationId) -> Self {
        Self { application, was_high_risk: false, has_manual_hit: false, is_ruled: false, endorsements: Vec::new() }
    }

    pub fn observe(&mut self, application: &Application, high_score: u32) {
        self.is_ruled = application.ruled.second_person;
        let scores = [
            application.risk_score(),
            application.ruled.score,
            application.screening.as_ref().map(|step| step.risk_score),
        ];
        let scored = scores.into_iter().flatten().any(|score| u32::from(score) >= high_score);
        self.was_high_risk |= scored || application.risk_level == RiskLevel::High;
        let has_hit = |step: &Screening| step.sanctions == Finding::Hit || step.pep == Finding::Hit;
        self.has_manual_hit |= application.screening.as_ref().is_some_and(has_hit);
    }

    pub fn calls_for(&self, duty: Duty) -> bool {
        match duty {
            Duty::ClearHit => self.has_manual_hit,
            Duty::ApproveHighRisk => self.was_high_risk,
            Duty::ChangeBankAccount => false,
        }
    }

    /// Whether the decision takes two people, in a deployment that gives `duties` to two.
    pub fn takes_two(&self, duty: Duty, duties: &[Duty]) -> bool {
        (duty == Duty::ApproveHighRisk && self.is_ruled) || (duties.contains(&duty) && self.calls_for(duty))
    }

    pub fn endorsers(&self) -> Vec<UserId> {
        self.endorsements.iter().map(|endorsement| endorsement.by.id).collect()
    }

    /// Those that are of the case as it is, by someone whose word still counts.
    pub fn endorsements(&self, basis: &Basis, signers: &Signers) -> Vec<Endorsement> {
        self.endorsements.iter().filter(|it| it.basis == basis.0 && signers.stands(&it.by)).cloned().collect()
    }

    /// Takes the place of an earlier endorsement for the same duty.
    pub fn endorse(
        &mut self,
        duty: Duty,
        application: &Application,
        basis: Basis,
        by: Signature,
    ) -> Result<(), Refusal> {
        if !application.is_under_review() || !self.takes_two(duty, Duty::ALL) {
            return Err(ErrorCode::INVALID_TRANSITION.because(format!("This case has no {duty} decision to endorse.")));
        }
        self.endorsements.retain(|endorsement| endorsement.duty != duty);
        self.endorsements.push(Endorsement { duty, by, basis: basis.0 });
        Ok(())
    }

    /// Uses up the endorsement that lets `actor` take a decision now.
    pub fn countersign(
        &mut self,
        duty: Duty,
        basis: &Basis,
        signers: &Signers,
        actor: (UserId, Time),
    ) -> Result<Signature, Refusal> {
        let Some(Endorsement { by, .. }) = self.endorsements(basis, signers).into_iter().find(|it| it.duty == duty)
        else {
            let what = if duty == Duty::ClearHit { "Clearing a hit" } else { "Approving a high-risk case" };
            let why = format!("{what} takes two people. A colleague must first endorse the case as it now stands.");
            return Err(SECOND_PERSON_REQUIRED.because(why));
        };
        signers.check_apart((by.id, by.at), actor)?;
        self.endorsements.retain(|endorsement| endorsement.duty != duty);
        Ok(by)
    }
}
