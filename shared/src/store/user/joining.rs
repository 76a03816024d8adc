//! What follows when someone asks for a role, or proves their address.

use serde_json::json;

use crate::{
    Result,
    domain::{
        account::ticket::Registration,
        application::{Application, Business, Contact, Origin, Status},
        audit::AuditAction,
        field::{Country, Email},
        user::{Role, User, UserStatus, identity::RequestedRole},
    },
    store::{Store, Stored, Tx, audit::Actor},
};

impl Store<'_> {
    /// Saves the user that a registration makes. The caller has seen to it that nobody else holds the address.
    pub async fn register(
        self,
        tx: &mut Tx,
        email: &Email,
        registration: Registration,
        is_proved: bool,
    ) -> Result<User> {
        let Registration { password_hash, name, locale, requested_role } = registration;
        let new = User::new(Some(email.clone()), Role::Consumer, tx.now);
        let mut user = User { password_hash: Some(password_hash), name, locale, requested_role, ..new };
        tx.audit_own(user.id, AuditAction::Created, json!({ "requested_role": requested_role }));
        if is_proved {
            self.prove_email(tx, &mut user, email).await?;
        } else if requested_role == Some(RequestedRole::Merchant) {
            // Any other request would put someone who has proved nothing in front of an admin, so it waits.
            self.honour_request(tx, &mut user, RequestedRole::Merchant).await?;
        }
        tx.save_user(None, &user);
        Ok(user)
    }

    /// Acts on a request from someone who is so far only a consumer. The caller saves the user.
    pub async fn honour_request(self, tx: &mut Tx, user: &mut User, request: RequestedRole) -> Result<()> {
        let may_ask = user.status == UserStatus::Active || user.awaits_admin_role();
        if !may_ask || user.role != Role::Consumer || user.has_business() {
            return Ok(());
        }
        user.requested_role = Some(request);
        (user.role, user.status) = match request {
            RequestedRole::Consumer => (Role::Consumer, UserStatus::Active),
            RequestedRole::Admin => (Role::Consumer, UserStatus::PendingApproval),
            RequestedRole::Client => (Role::MerchantPending, UserStatus::PendingApproval),
            RequestedRole::Merchant => (Role::MerchantPending, UserStatus::Active),
        };
        match (request, &user.email) {
            (RequestedRole::Consumer | RequestedRole::Admin, _) => {}
            (RequestedRole::Client, _) => {
                let application = self.open_application(tx, user, Origin::Account)?;
                tx.save_application(None, &application);
            }
            // Their public signup becomes their application once they prove the address.
            (_, Some(email)) if !user.email_verified && self.open_signup(email).await?.is_some() => {}
            (RequestedRole::Merchant, _) => drop(tx.open_wizard(user, &self.app.settings().stages(Origin::Wizard)?)),
        }
        Ok(())
    }

    /// Starts a user's application. The caller saves both. One from an account has no form, so it starts submitted.
    pub fn open_application(self, tx: &mut Tx, user: &mut User, origin: Origin) -> Result<Application> {
        let contact =
            Contact { name: user.name.clone(), email: user.contact_email().cloned(), phone: user.phone.clone() };
        let country = user.profile.location.as_ref().map_or(Country::US, |location| location.country);
        let business =
            Business { name: None, legal_name_ar: None, country, registration_number: None, vat_number: None };
        let stages = self.app.settings().stages(origin)?;
        let mut application = Application::open(origin, &stages, contact, business, &[], tx.now);
        (application.applicant, user.application) = (Some(user.id), Some(application.id));
        if origin == Origin::Account {
            application.move_to(Status::Submitted, tx.now);
        }
        tx.audit(application.id, &Actor::from(&*user), AuditAction::Created, json!({ "origin": origin }));
        Ok(application)
    }

    /// Records that the user has proved this mailbox, gives them the public signup that was made with it,
    /// and acts on the role that they asked for when they registered.
    ///
    /// The caller has seen to it that nobody else holds the address, and saves the user.
    pub async fn prove_email(self, tx: &mut Tx, user: &mut User, email: &Email) -> Result<()> {
        if let Some(old) = user.email.clone().filter(|old| old != email) {
            self.move_address(tx, user, &old, email).await?;
        }
        user.pending_email.take_if(|pending| pending == email);
        (user.email, user.email_verified, user.claimed_email) = (Some(email.clone()), true, None);
        if user.status == UserStatus::Invited {
            user.status = UserStatus::Active;
        }
        tx.audit_own(user.id, AuditAction::EmailVerified, json!({}));

        let is_unclaimed = |it: &Stored<Application>| it.origin == Origin::Signup && it.applicant.is_none();
        if let Some(before) = self.application_of(user).await?.filter(is_unclaimed).filter(|_| !user.role.is_staff()) {
            tx.save_application(Some(&before), &Application { applicant: Some(user.id), ..before.edit() });
            tx.audit(before.id, &Actor::from(&*user), AuditAction::Claimed, json!({}));
            user.application = Some(before.id);
            // Anyone can type an address into the public form, so it holds up only someone who came to sell.
            let sells = matches!(user.requested_role, Some(RequestedRole::Merchant | RequestedRole::Client));
            if user.role == Role::Consumer && sells {
                user.role = Role::MerchantPending;
            }
        }
        match user.requested_role.filter(|_| user.identities.is_empty()) {
            Some(request) => self.honour_request(tx, user, request).await,
            None => Ok(()),
        }
    }

    /// Takes along what hung on the old address: a rejection, and the mail of their own case.
    async fn move_address(self, tx: &mut Tx, user: &mut User, old: &Email, new: &Email) -> Result<()> {
        user.was_turned_down |= user.email_verified && self.was_address_turned_down(user).await?;
        tx.audit_own(user.id, AuditAction::EmailChanged, json!({}));
        let Some(id) = user.application else { return Ok(()) };
        let before = self.application(id).await?;
        let is_theirs = before.applicant == Some(user.id) && before.contact.email.as_ref() == Some(old);
        let is_reserved = before.origin == Origin::Signup && self.open_signup(new).await?.is_some();
        if is_theirs && before.status != Status::Rejected && !is_reserved {
            let mut application = before.edit();
            application.contact.email = Some(new.clone());
            tx.save_application(Some(&before), &application);
            tx.audit(id, &Actor::from(&*user), AuditAction::ContactCorrected, json!({ "from": old, "to": new }));
        }
        Ok(())
    }

    /// Whoever has a right to this address. Someone who registered it without proving it loses it instead.
    pub async fn rightful_holder(self, tx: &mut Tx, email: &Email) -> Result<Option<Stored<User>>> {
        match self.user_by_email(email).await? {
            Some(holder) if !holder.email_verified && holder.status != UserStatus::Invited => {
                let mut unproved = holder.edit();
                unproved.surrender_email();
                tx.save_user(Some(&holder), &unproved);
                Ok(None)
            }
            holder => Ok(holder),
        }
    }
}
