//! Turns what a sign-in provider says into a user: the same one, in whatever order its tokens and webhooks arrive.

use chrono::Duration;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::{
    Error, Result,
    domain::{
        Time,
        audit::AuditAction,
        id::{ApplicationId, OrganizationId, UserId},
        refusal::{ErrorCode, Refusal},
        role::MerchantRole,
        user::{
            Role, User, UserStatus,
            identity::{Assertion, Identity, Login, MOST_IDENTITIES, Provider},
        },
    },
    function::Queue,
    store::{Item, Key, Store, Stored, Tx, audit::Actor, keys, outbox::Job, throttle::Limit},
};

/// Leads from a login to its user.
#[derive(Clone, Serialize, Deserialize)]
pub struct Link {
    pub login: Login,
    /// `None` once the provider has deleted the login, so that a late event or a live token cannot bring it back.
    pub to: Option<Pointers>,
}

/// The ids that `/me` reads. A link repeats them, so that they are fetched together with the user.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pointers {
    pub user: UserId,
    pub application: Option<ApplicationId>,
    pub organizations: Vec<OrganizationId>,
    pub owned: Vec<OrganizationId>,
}

impl From<&User> for Pointers {
    fn from(user: &User) -> Self {
        let owned = user.memberships.iter().filter(|membership| membership.role == MerchantRole::Owner);
        Self {
            user: user.id,
            application: user.application,
            organizations: user.memberships.iter().map(|membership| membership.organization).collect(),
            owned: owned.map(|membership| membership.organization).collect(),
        }
    }
}

impl Item for Link {
    const KIND: &'static str = "login";

    fn key(&self) -> Key {
        keys::user::login(&self.login)
    }
}

/// Brings the copies of a standing up to date. It holds only ids, so that a late job still sends what is true.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum IdentitySync {
    /// Clerk's copy of one user.
    User { user: UserId },
    /// That, and the stored role, of a page of an organization's members. It asks for the next page.
    Members { organization: OrganizationId, after: Option<UserId> },
    /// Clerk would not create this user, and is to invite them to sign up.
    Invitation { invitee: UserId },
}

impl Job for IdentitySync {
    const QUEUE: Queue = Queue::Identity;
}

/// Clerk has asked us to wait. It is kept in the table, so that every worker waits.
#[derive(Serialize, Deserialize)]
pub struct ClerkPause {
    pub until: Time,
}

impl Item for ClerkPause {
    const KIND: &'static str = "clerk_pause";

    fn key(&self) -> Key {
        keys::user::clerk_pause()
    }

    fn expires(&self) -> Option<Time> {
        Some(self.until)
    }
}

impl Tx {
    /// Has Clerk's copy of this user's situation brought up to date, if they sign in there.
    pub fn sync_identity(&mut self, user: &User) {
        if user.identities_at(Provider::Clerk).next().is_some() {
            self.enqueue(IdentitySync::User { user: user.id });
        }
    }

    pub(super) fn keep_links(&mut self, before: Option<&User>, user: &User) {
        let pointers = Pointers::from(user);
        for Identity { login, .. } in &user.identities {
            if before.is_none_or(|before| before.identity(login).is_none() || Pointers::from(before) != pointers) {
                self.put(&Link { login: login.clone(), to: Some(pointers.clone()) });
            }
        }
        let mirrored = |user: &User| {
            (user.role, user.status, user.onboarding_state, user.profile.clone(), user.memberships.clone())
        };
        let gained_login = |before: &User| before.identities.len() < user.identities.len();
        if before.is_none_or(|before| mirrored(before) != mirrored(user) || gained_login(before)) {
            self.sync_identity(user);
        }
    }
}

impl Store<'_> {
    /// Has Clerk's copy brought up to date on request. Clerk takes ten updates of a user in ten seconds, and every
    /// change is sent anyway, so a client that asks again and again is passed over.
    pub async fn request_sync(self, user: &User) -> Result<()> {
        let mut tx = self.app.tx();
        tx.sync_identity(user);
        // Without Clerk's sign-in nobody reads its copy, and `/me` may not write.
        if tx.is_empty() || self.app.settings().get("CLERK_ISSUER").is_none() {
            return Ok(());
        }
        let limit = Limit { what: "identity_sync", whose: user.id.to_string(), most: 5, window: Duration::seconds(10) };
        match self.spend(&mut tx, &limit).await {
            Err(Error::Refused(_)) => Ok(()),
            Err(error) => Err(error),
            Ok(()) => self.commit(tx).await,
        }
    }

    pub async fn link(self, login: &Login) -> Result<Option<Stored<Link>>> {
        self.get(keys::user::login(login)).await
    }

    /// Creates, joins or updates the user that an assertion is about. Gives `None` for a login that is deleted,
    /// or that nobody has taken up yet.
    pub async fn absorb(self, said: &Assertion) -> Result<Option<User>> {
        let mut tx = self.app.tx();
        let link = self.link(&said.login).await?;
        let known = match link.as_ref().map(|link| &link.to) {
            Some(None) => return Ok(None),
            Some(Some(to)) => Some(self.require::<User>(keys::user::user(to.user)).await?),
            None if said.awaits_owner() => return Ok(None),
            None => None,
        };
        // Of a first call and a first webhook that race, the link lets one through. The other runs again and finds it.
        match &link {
            Some(link) => tx.unchanged(link),
            None => tx.still_absent(keys::user::login(&said.login)),
        }
        let last = known.as_ref().and_then(|user| user.identity(&said.login).cloned());
        let last = last.unwrap_or_else(|| Identity::new(said.login.clone()));
        if known.is_some() && said.as_of < last.as_of {
            return Ok(known.map(|user| user.value));
        }

        let (before, email_is_taken) = self.owner_of(&mut tx, known, &last, said).await?;
        let mut user = before.as_ref().map_or_else(|| User::new(None, Role::Consumer, tx.now), Stored::edit);
        let actor = Actor::system(said.login.provider.as_str());
        if user.identity(&said.login).is_none() {
            if user.identities.len() >= MOST_IDENTITIES {
                return Err(too_many_logins().into());
            }
            user.drop_unproved_password();
            let action = if before.is_some() { AuditAction::LoginLinked } else { AuditAction::Created };
            tx.audit(user.id, &actor, action, json!({ "provider": said.login.provider }));
        }
        let mut identity = last.clone();
        identity.hear(said);
        user.identities.retain(|other| other.login != said.login);
        user.identities.push(identity);
        user.name = user.name.take().or_else(|| said.name.clone());
        user.phone = said.phone.clone().or(user.phone.take());

        if last.has_new_email(said) {
            self.follow_email(&mut tx, &mut user, &last, said, email_is_taken).await?;
        }
        if let Some(request) = said.request().filter(|request| last.requested_role != Some(*request)) {
            self.honour_request(&mut tx, &mut user, request).await?;
        }
        tx.save_user(before.as_ref(), &user);
        self.commit(tx).await.map(|()| Some(user))
    }

    /// The user whom the login belongs to from now on, and whether its address is another user's.
    async fn owner_of(
        self,
        tx: &mut Tx,
        known: Option<Stored<User>>,
        last: &Identity,
        said: &Assertion,
    ) -> Result<(Option<Stored<User>>, bool)> {
        let proved = said.email.as_ref().filter(|_| said.email_verified && last.has_new_email(said));
        let holder = match proved {
            Some(email) if known.as_ref().is_none_or(|user| user.email.as_ref() != Some(email)) => {
                self.rightful_holder(tx, email).await?
            }
            _ => None,
        };
        Ok(match (known, holder) {
            (known, None) => (known, false),
            (None, holder) => (holder, false),
            // The address came after the first token, which had made a second user for the same person.
            (Some(stand_in), Some(holder)) if stand_in.is_stand_in() => {
                tx.save_user(Some(&stand_in), &stand_in.erased());
                tx.audit(stand_in.id, &Actor::default(), AuditAction::Merged, json!({ "into": holder.id }));
                (Some(holder), false)
            }
            (known, Some(_)) => (known, true),
        })
    }

    async fn follow_email(
        self,
        tx: &mut Tx,
        user: &mut User,
        last: &Identity,
        said: &Assertion,
        is_taken: bool,
    ) -> Result<()> {
        let Some(email) = &said.email else { return Ok(()) };
        let is_proved = said.email_verified && !is_taken;
        let is_same = user.email.as_ref() == Some(email);
        // An address that they also sign in with elsewhere stays theirs.
        let came_from_here = user.email == last.email && user.password_hash.is_none() && user.identities.len() == 1;
        if is_same && (user.email_verified || !is_proved) {
            return Ok(());
        }
        if is_same || user.email.is_none() || came_from_here {
            match is_proved {
                true => self.prove_email(tx, user, email).await?,
                false => (user.email, user.email_verified, user.claimed_email) = (None, false, Some(email.clone())),
            }
        }
        Ok(())
    }

    /// Ends a login that its provider has deleted. Someone who had nothing else here is erased with it.
    pub async fn forget_login(self, login: &Login) -> Result<()> {
        let (mut tx, link) = (self.app.tx(), self.link(login).await?);
        if let Some(to) = link.as_ref().and_then(|link| link.to.as_ref()) {
            let before = self.require::<User>(keys::user::user(to.user)).await?;
            let mut user = before.edit();
            user.identities.retain(|identity| identity.login != *login);
            let has_other_way_in = user.password_hash.is_some() || !user.identities.is_empty();
            // A suspension must outlive the login, or deleting it would lift one.
            let is_on_record = user.has_business() || user.role.is_staff() || user.status == UserStatus::Suspended;
            tx.save_user(Some(&before), &if has_other_way_in || is_on_record { user } else { user.erased() });
            let data = json!({ "provider": login.provider });
            tx.audit(before.id, &Actor::system(login.provider.as_str()), AuditAction::LoginDeleted, data);
        }
        tx.save(link.as_ref(), &Link { login: login.clone(), to: None });
        self.commit(tx).await
    }
}

fn too_many_logins() -> Refusal {
    ErrorCode::LIMIT_REACHED.because(format!("One account can have at most {MOST_IDENTITIES} outside logins."))
}
