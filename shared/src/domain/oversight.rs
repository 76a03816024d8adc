//! The second person for a review step: a colleague endorses the step, and then someone else takes it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    case_file::approval::answers_of,
    digest::digest,
    signature::{Duty, SECOND_PERSON_REQUIRED, Signature},
};
use crate::domain::{
    application::{
        Application, RiskLevel,
        evidence::{Finding, Screening},
    },
    id::ApplicationId,
    refusal::{ErrorCode, Refusal},
};

/// It remembers what a case has been, so that lowering a rating or reopening the case does not lift the rule.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Oversight {
    pub application: ApplicationId,
    pub was_high_risk: bool,
    /// Staff typed in a sanctions or PEP hit, and the screening step has not been passed since.
    pub has_manual_hit: bool,
    endorsements: Vec<Endorsement>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Endorsement {
    pub duty: Duty,
    pub by: Signature,
    /// The digest of the answers and documents that were endorsed. It counts for no others.
    pub basis: String,
}

fn basis(application: &Application) -> String {
    let documents: Vec<_> = application.case_documents().into_iter().filter(|(path, _)| path != "contract").collect();
    digest(&(answers_of(application), documents))
}

impl Oversight {
    pub fn new(application: ApplicationId) -> Self {
        Self { application, was_high_risk: false, has_manual_hit: false, endorsements: Vec::new() }
    }

    pub fn observe(&mut self, application: &Application, high_score: u32) {
        let scores = [application.risk_score(), application.screening.as_ref().map(|step| step.risk_score)];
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

    pub fn endorsements(&self, application: &Application) -> impl Iterator<Item = &Endorsement> {
        let basis = basis(application);
        self.endorsements.iter().filter(move |endorsement| endorsement.basis == basis)
    }

    /// Takes the place of an earlier endorsement for the same duty.
    pub fn endorse(&mut self, duty: Duty, application: &Application, by: Signature) -> Result<(), Refusal> {
        if !application.is_under_review() || !self.calls_for(duty) {
            return Err(ErrorCode::INVALID_TRANSITION.because(format!("This case has no {duty} decision to endorse.")));
        }
        self.endorsements.retain(|endorsement| endorsement.duty != duty);
        self.endorsements.push(Endorsement { duty, by, basis: basis(application) });
        Ok(())
    }

    /// Uses up the endorsement that lets `actor` take a decision, where the case calls for one.
    pub fn countersign(
        &mut self,
        duty: Duty,
        application: &Application,
        actor: Option<&str>,
    ) -> Result<Option<Signature>, Refusal> {
        if !self.calls_for(duty) {
            return Ok(None);
        }
        let by_another =
            |endorsement: &&Endorsement| endorsement.duty == duty && Some(&*endorsement.by.id.to_string()) != actor;
        let Some(by) = self.endorsements(application).find(by_another).map(|endorsement| endorsement.by.clone()) else {
            let what = if duty == Duty::ClearHit { "Clearing a hit" } else { "Approving a high-risk case" };
            return Err(
                SECOND_PERSON_REQUIRED.because(format!("{what} takes two people. A colleague must endorse it first."))
            );
        };
        self.endorsements.retain(|endorsement| endorsement.duty != duty);
        Ok(Some(by))
    }
}
