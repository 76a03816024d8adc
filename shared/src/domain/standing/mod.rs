//! Which holds a business has: the one place that derives them from its case.

pub mod identity;

use super::{
    Time,
    application::{Application, KycStatus, Origin, Stage, upkeep::Upkeep},
    hold::{HoldCode, Holds},
    organization::{CaseOutline, Grounds, Organization},
    screening::CaseScreening,
};

/// What is known of an organization's case.
#[derive(Clone, Copy)]
pub struct CaseFacts<'a> {
    pub application: &'a Application,
    pub screening: &'a CaseScreening,
    /// When Finix's word last changed, if that word is a stop.
    pub provider_stop: Option<Time>,
    pub has_changed_identity: bool,
}

impl Organization {
    /// Its grounds as the facts now stand. A new hold dates from `now`. With none, each dates from its cause.
    pub fn derive_grounds(&self, case: Option<CaseFacts>, now: Option<Time>) -> Grounds {
        let holds = if now.is_some() { self.holds().clone() } else { Holds::default() };
        let mut grounds = Grounds { holds, case: case.map(|case| outline(case.application)), ..self.grounds.clone() };
        grounds.follow_status(self.status, now.unwrap_or(self.updated_at));

        let approved = case.filter(|case| case.application.is_approved());
        let of_approved = |test: fn(CaseFacts) -> bool| approved.is_some_and(test).then_some(self.created_at);
        let suspended = approved.map(|case| case.application).filter(|it| it.is_suspended_by_staff());
        let causes = [
            (HoldCode::NotReviewed, approved.is_none().then_some(self.created_at)),
            (HoldCode::Suspended, suspended.map(|application| application.status_since)),
            (HoldCode::ProviderStopped, case.and_then(|case| case.provider_stop)),
            (HoldCode::SanctionsMatch, case.and_then(|case| case.screening.matched_since())),
            (HoldCode::ScreeningReview, approved.and_then(|case| case.screening.undecided_since())),
            (HoldCode::DocumentsUnverified, of_approved(|case| lacks_documents(case.application))),
            (HoldCode::FeesUnassigned, of_approved(|case| case.application.outstanding() == Some(Stage::MdrAssign))),
            (HoldCode::IdentityChanged, of_approved(|case| case.has_changed_identity)),
        ];
        for (code, since) in causes {
            grounds.holds.set(code, since.is_some(), now.or(since).unwrap_or(self.created_at));
        }
        grounds
    }
}

fn lacks_documents(application: &Application) -> bool {
    application.origin == Origin::Signup && application.kyc_status() != KycStatus::Verified
}

fn outline(application: &Application) -> CaseOutline {
    let Application { origin, status, .. } = *application;
    CaseOutline { origin, status, kyc_status: application.kyc_status(), reason: application.reason().cloned() }
}

impl Application {
    /// Whether saving this over `before` can change its organization's grounds.
    pub fn bears_on_standing(&self, before: Option<&Self>) -> bool {
        let bearing = |it: &Self| (outline(it), it.organization(), it.is_suspended_by_staff(), it.outstanding());
        let dates = |it: &Self| {
            let Upkeep { submitted_at, review_clock, .. } = it.upkeep;
            let rating = (it.risk_level, it.risk_score());
            let linked = || it.working_answers().links().keys().cloned().collect::<Vec<_>>();
            it.is_live()
                .then(|| (it.upkeep.dues(), submitted_at, review_clock, rating, it.answers.expiries(), linked()))
        };
        before.is_none_or(|before| bearing(before) != bearing(self) || dates(before) != dates(self))
    }
}
