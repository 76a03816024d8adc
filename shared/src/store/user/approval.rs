//! What an approved account gets: its workspace.

use serde_json::json;

use crate::{
    Error, Result,
    domain::{
        application::Application,
        audit::AuditAction,
        id::OrganizationId,
        user::{User, UserStatus},
    },
    mail::Mail,
    store::{Store, Tx, application::provision::Plan, audit::Actor, keys},
};

impl Store<'_> {
    /// Activates the applicant of an account application that has just been approved, and makes their workspace.
    ///
    /// The caller saves `application` in the same transaction. Needs `Secret(LinkKeys)`.
    pub async fn admit_applicant(self, tx: &mut Tx, application: &mut Application, actor: &Actor) -> Result<()> {
        let id = application.applicant.ok_or_else(|| Error::internal("an account application has no applicant"))?;
        let before = self.require::<User>(keys::user::user(id)).await?;
        before.check_status(&[UserStatus::PendingApproval, UserStatus::Active])?;
        let mut user = before.edit();
        user.stop_waiting();
        tx.audit(id, actor, AuditAction::Approved, json!({ "application_id": application.id }));
        self.make_workspace(tx, application, &mut user, actor).await?;
        tx.save_user(Some(&before), &user);
        self.mail_approval(tx, &user)
    }

    /// The caller saves `application` and `owner`.
    pub async fn make_workspace(
        self,
        tx: &mut Tx,
        application: &mut Application,
        owner: &mut User,
        actor: &Actor,
    ) -> Result<OrganizationId> {
        if application.business.name.is_none() {
            application.business.name = owner.workspace_name(self.app.settings().brand());
        }
        let id = self.provision_for(tx, application, owner, Plan::default(), actor).await?.organization.id;
        tx.audit(owner.id, actor, AuditAction::WorkspaceProvisioned, json!({ "tenant_id": id }));
        Ok(id)
    }

    pub fn mail_approval(self, tx: &mut Tx, user: &User) -> Result<()> {
        if let Some(email) = user.contact_email() {
            tx.mail(email, user.locale, Mail::AccountApproved { url: self.app.settings().link("/")? });
        }
        Ok(())
    }
}
