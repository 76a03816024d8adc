//! Hosted links, their visits, and whose mailbox a visit has to prove.

use serde_json::json;

use crate::{
    Result,
    domain::{
        Locale, Time,
        application::Application,
        audit::AuditAction,
        field::Email,
        host::link::{Link, Visit},
        refusal::{ErrorCode, Refusal},
        role::MerchantRole,
        user::{Role, User, UserStatus},
    },
    store::{Item, Key, Store, Tx, audit::Actor, keys},
};

const OWNERS_TRIED: usize = 25;

impl Item for Link {
    const KIND: &'static str = "hosted_link";

    fn key(&self) -> Key {
        keys::host::link(self.handover.application, &self.token_hash)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.forgotten_at())
    }
}

impl Item for Visit {
    const KIND: &'static str = "hosted_visit";

    fn key(&self) -> Key {
        keys::host::visit(self.handover.application, &self.token_hash)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.expires_at)
    }
}

fn is_unclaimed(application: &Application) -> bool {
    application.applicant.is_none() && application.provisioned.is_none()
}

fn answers_for(user: &User, application: &Application) -> bool {
    let is_theirs = match application.organization() {
        Some(id) => user.membership(id).is_some_and(|membership| membership.role == MerchantRole::Owner),
        None => application.applicant == Some(user.id),
    };
    is_theirs && user.email_verified && matches!(user.status, UserStatus::Active | UserStatus::PendingApproval)
}

impl Store<'_> {
    /// Where a visit's code goes: to an owner, the reviewed one first, or until there is one to the contact address.
    ///
    /// Needs `Query`.
    pub async fn mailbox_of(self, application: &Application) -> Result<Option<Email>> {
        if is_unclaimed(application) {
            return Ok(application.contact.email.clone());
        }
        let mut people = Vec::from_iter(application.applicant);
        if let Some(provisioned) = &application.provisioned {
            people.insert(0, provisioned.owner);
            people.extend(self.owners(provisioned.organization, OWNERS_TRIED).await?.iter().map(|seat| seat.user));
        }
        for id in people {
            if let Some(user) = self.user(id).await?.filter(|user| answers_for(user, application)) {
                return Ok(user.value.email);
            }
        }
        Ok(None)
    }

    /// Whether this mailbox answers for the case now. Its reader may have been removed since they proved it.
    pub async fn is_mailbox_of(self, application: &Application, email: &Email) -> Result<bool> {
        if is_unclaimed(application) {
            return Ok(application.contact.email.as_ref() == Some(email));
        }
        Ok(self.user_by_email(email).await?.is_some_and(|user| answers_for(&user, application)))
    }

    /// The account of a proved mailbox that submits a case. It is made if there is none, and given the case if that is
    /// nobody's yet. The caller names it as the applicant.
    pub async fn account_of_mailbox(
        self,
        tx: &mut Tx,
        application: &Application,
        email: &Email,
        locale: Locale,
    ) -> Result<User> {
        let holder = self.rightful_holder(tx, email).await?;
        if !is_unclaimed(application) {
            let owner = holder.filter(|user| answers_for(user, application)).ok_or_else(Refusal::forbidden)?;
            tx.unchanged(&owner);
            return Ok(owner.value);
        }
        let mut user = match &holder {
            Some(holder) => holder.edit(),
            None => {
                let name = application.contact.name.clone();
                let user = User { name, locale, ..User::new(Some(email.clone()), Role::Consumer, tx.now) };
                tx.audit_own(user.id, AuditAction::Created, json!({ "application_id": application.id }));
                user
            }
        };
        if user.role.is_staff() {
            return Err(ErrorCode::FORBIDDEN
                .because("The platform's staff cannot apply with their staff address.")
                .into());
        }
        if user.status == UserStatus::Suspended {
            return Err(ErrorCode::SUSPENDED.because("Your account is suspended.").into());
        }

        // An account shows one application. One that they are in the middle of keeps that place.
        let is_busy = match user.application {
            Some(id) => {
                let own = self.application(id).await?;
                own.is_under_way() && (own.submitted_at.is_some() || !own.answers.is_empty())
            }
            None => false,
        };
        if !is_busy {
            user.application = Some(application.id);
        }
        if user.role == Role::Consumer && user.memberships.is_empty() {
            user.role = Role::MerchantPending;
        }
        user.drop_unproved_password();
        if !user.email_verified {
            self.prove_email(tx, &mut user, email).await?;
        }
        tx.save_user(holder.as_ref(), &user);
        tx.audit(application.id, &Actor::from(&user), AuditAction::Claimed, json!({}));
        Ok(user)
    }
}
