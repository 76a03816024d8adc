//! Carries Finix's word over to the application, the organization and the user.

use serde_json::json;

use crate::{
    Error, Result,
    domain::{
        application::{Application, Status, evidence::Rejection},
        audit::AuditAction,
        field::{Code, Text},
        parse::Field,
        seller::{REJECTED, Seller},
        user::{User, UserStatus},
    },
    mail::Mail,
    store::{Store, Tx, application::provision::Plan, audit::Actor, keys},
};

const FOR_STAFF: &str = "Our team has to review the business before it can sell.";

impl Store<'_> {
    /// Works from the facts as they stand and not from the last event, so every order of events ends alike.
    pub(super) async fn carry_out(self, tx: &mut Tx, seller: &Seller) -> Result<()> {
        let user_before = self.require::<User>(keys::user::user(seller.user)).await?;
        let before = self.application(seller.application).await?;
        let (mut user, mut application) = (user_before.edit(), before.edit());
        let (state, status, actor) = (seller.facts.state(), seller.status(), Actor::system("finix"));
        if user.onboarding_state.replace(state) != Some(state) {
            let merchant = seller.facts.merchant.as_ref().map(|merchant| &merchant.id);
            let data = json!({ "onboarding_state": state, "finix_merchant_id": merchant });
            tx.audit(application.id, &actor, AuditAction::ProviderUpdated, data);
            application.organization().into_iter().for_each(|organization| tx.review_standing(organization));
        }

        let needs_workspace = seller.facts.approved_at.is_some() && application.provisioned.is_none();
        let name = seller.facts.merchant.as_ref().and_then(|merchant| merchant.name.clone());
        application.business.name = name.or(application.business.name);
        if !application.is_suspended_by_staff() && application.status != status {
            if application.submitted_at.is_none() && status != Status::Draft {
                application.move_to(Status::Submitted, tx.now);
            }
            // Finix is no way round a suspension or a rejection that came while its form was open.
            let is_for_staff = needs_workspace
                && (user.status != UserStatus::Active
                    || self.is_barred(&user).await?
                    || self.was_turned_down(&user).await?);
            if needs_workspace {
                self.provision_seller(tx, &mut application, &mut user, &actor).await?;
            }
            application.rejection = (status == Status::Rejected).then(rejection).transpose()?;
            application.follow_provider(status, tx.now);
            if is_for_staff {
                application.suspend(Text::parse(FOR_STAFF).map_err(Error::internal)?, tx.now)?;
                tx.audit(application.id, &Actor::default(), AuditAction::Suspended, json!({ "reason": FOR_STAFF }));
            }
            let is_matched = self.screened(application.id).await?.case.matched_since().is_some();
            if let Some(mail) = self.news(&application)?.filter(|_| !is_matched || status != Status::Approved) {
                tx.mail_applicant(&application, mail);
            }
            tx.save_application(Some(&before), &application);
        } else if application.business.name != before.business.name {
            // The case takes the name that Finix pays, and so has it screened.
            application.revision += 1;
            tx.audit(
                application.id,
                &actor,
                AuditAction::ProviderUpdated,
                json!({ "name": application.business.name }),
            );
            tx.save_application(Some(&before), &application);
        }
        if user.onboarding_state != user_before.onboarding_state || user.memberships != user_before.memberships {
            tx.save_user(Some(&user_before), &user);
        }
        Ok(())
    }

    /// An approval that arrives after the termination that followed it still provisions, and the business is suspended.
    async fn provision_seller(
        self,
        tx: &mut Tx,
        application: &mut Application,
        user: &mut User,
        actor: &Actor,
    ) -> Result<()> {
        if application.business.name.is_none() {
            application.business.name = user.workspace_name(self.app.settings().brand());
        }
        application.move_to(Status::Approved, tx.now);
        self.provision_for(tx, application, user, Plan::default(), actor).await.map(drop)
    }

    fn news(self, application: &Application) -> Result<Option<Mail>> {
        let (company, settings) = (application.company(), self.app.settings());
        Ok(Some(match application.status {
            Status::Approved => Mail::ApplicationApproved { company, url: settings.link("/dashboard")? },
            Status::Rejected => Mail::ApplicationRejected { company, reason: REJECTED.to_owned() },
            Status::Suspended => {
                Mail::Suspended { company, reason: application.reason().map(Text::to_string).unwrap_or_default() }
            }
            Status::NeedsInfo => Mail::ProviderNeedsUpdates { company, url: settings.link("/sell")? },
            _ => return Ok(None),
        }))
    }
}

fn rejection() -> Result<Rejection> {
    let reason_code = Code::parse("provider_rejected").map_err(Error::internal)?;
    Ok(Rejection { reason: Text::parse(REJECTED).map_err(Error::internal)?, reason_code })
}
