//! The one way that a staff decision is recorded, whichever route it came by.

use serde_json::{Value, json};

use crate::{
    Result,
    domain::{
        application::{
            Application,
            evidence::{Contract, Screening, SignedCopy},
            review::Decision,
        },
        audit::AuditAction,
        user::User,
    },
    mail::Mail,
    settings::Settings,
    store::{Store, Stored, Tx},
};

impl Store<'_> {
    /// Passes a decision through every gate and adds all that follows from it to `tx`. Needs `Secret(LinkKeys)`.
    pub async fn decide(
        self,
        tx: &mut Tx,
        before: &Stored<Application>,
        decision: Decision,
        staff: &User,
    ) -> Result<Application> {
        before.check_reviewer(staff, None)?;
        let (mut application, actor) = (before.edit(), staff.into());
        if application.decide(decision.clone(), tx.now)? {
            tx.audit(application.id, &actor, action(&decision), audit_data(&decision));
            if let Some(mail) = mail(self.app.settings(), before, decision)? {
                tx.mail_applicant(&application, mail);
            }
            if application.is_approved() && !before.is_approved() {
                self.settle_approval(tx, &mut application, &actor).await?;
            }
            tx.save_application(Some(before), &application);
        }
        Ok(application)
    }
}

pub(super) fn action(decision: &Decision) -> AuditAction {
    match decision {
        Decision::Kyc(_) => AuditAction::KycReview,
        Decision::Screening(_) => AuditAction::Screening,
        Decision::Contract(_) => AuditAction::Contract,
        Decision::Mdr(_) => AuditAction::MdrAssign,
        Decision::Approve => AuditAction::Approve,
        Decision::Reject(_) => AuditAction::Reject,
    }
}

pub(super) fn audit_data(decision: &Decision) -> Value {
    let mut data = match decision {
        Decision::Kyc(review) => json!({ "verified": review.verified, "notes": review.notes }),
        Decision::Screening(Screening { sanctions, pep, risk_score, reason, .. }) => {
            json!({ "sanctions": sanctions, "pep": pep, "risk_score": risk_score, "reason": reason })
        }
        Decision::Contract(Contract { signed_at, signed_copy, .. }) => match signed_copy {
            SignedCopy::Uploaded(document) => json!({ "signed_at": signed_at, "sha256": document.sha256 }),
            // The link is left out, as its query may be a credential.
            SignedCopy::Linked(_) => json!({ "signed_at": signed_at }),
        },
        Decision::Mdr(mdr) => json!(mdr),
        Decision::Approve => json!({}),
        Decision::Reject(rejection) => json!(rejection),
    };
    if let Some(members) = data.as_object_mut() {
        members.retain(|_, value| !value.is_null());
    }
    data
}

fn mail(settings: &Settings, application: &Application, decision: Decision) -> Result<Option<Mail>> {
    let company = application.company();
    Ok(match decision {
        Decision::Reject(rejection) => {
            Some(Mail::ApplicationRejected { company, reason: rejection.reason.to_string() })
        }
        Decision::Kyc(review) if application.is_approved() => Some(match review.verified {
            true => Mail::KycVerified { company },
            false => {
                let reason = review.notes.map(|notes| notes.to_string()).unwrap_or_default();
                Mail::KycRejected { company, reason, url: settings.link("/dashboard")? }
            }
        }),
        _ => None,
    })
}
