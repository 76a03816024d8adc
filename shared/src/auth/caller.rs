//! The signed-in callers. A token proves who calls; the table, read on every request, says what they may do.

use std::ops::Deref;

use futures::future::BoxFuture;

use super::token::{self, Audience, Claims};
use crate::{
    Error, Result,
    domain::{
        account::session::{PlatformPass, Session},
        application::Application,
        id::{ApplicationId, MerchantId},
        parse::Field,
        refusal::{ErrorCode, Kind, Refusal},
        user::{Role, User, UserStatus, identity::Assertion},
    },
    function::{CHECK_TOKENS, Need},
    http::{Access, Caller, Cx},
    store::{
        Rows, Stored,
        audit::Actor,
        keys,
        user::{identity::Pointers, situation::related},
    },
};

const CASE_PATH: &str = "/platform/signups/{id}";
/// The account waits for an admin's approval.
const PENDING_APPROVAL: ErrorCode = ErrorCode::new(Kind::Forbidden, "PENDING_APPROVAL");
/// Staff called without a current `X-Platform-Token`.
const PLATFORM_TOKEN_REQUIRED: ErrorCode = ErrorCode::new(Kind::Forbidden, "PLATFORM_TOKEN_REQUIRED");

/// Anyone who is signed in, even while suspended. Only for routes that tell them so, or sign them out.
pub struct Account {
    pub user: Stored<User>,
    /// Absent for an outside issuer's token.
    pub session: Option<Stored<Session>>,
}

/// What a request's token proves, before any outside login has been looked up.
pub(super) enum Proof {
    /// With the pointers that were followed in the same read, and all that it found.
    BuiltIn(Box<Account>, Option<Pointers>, Rows),
    Outside(Box<Assertion>),
}

impl Proof {
    pub async fn of(cx: &Cx, follow: fn(Claims) -> Option<Pointers>) -> Result<Self> {
        let missing = || ErrorCode::UNAUTHENTICATED.because("Sign in, and send the token as Authorization: Bearer.");
        let token = cx.bearer("authorization").ok_or_else(missing)?;
        let Some((claims, public)) = token::signed_by(token, Audience::Access) else {
            return Ok(Self::Outside(Box::new(cx.verify_outside_token(token).await?.ok_or_else(refused)?)));
        };
        let user = keys::user::user(claims.sub);
        let session = keys::account::session(claims.sub, claims.sid.ok_or_else(refused)?);
        let followed = follow(claims);
        let wanted = followed.iter().flat_map(related).chain([user.clone(), session.clone()]).collect();
        let rows = cx.store().rows(wanted).await?;
        let (user, session) = rows.get::<User>(&user)?.zip(rows.get::<Session>(&session)?).ok_or_else(refused)?;
        let is_listed = session.keys.iter().any(|key| key.public == public && cx.now() < key.expires_at);
        if !is_listed || session.epoch != user.sign_in_epoch {
            return Err(refused().into());
        }
        Ok(Self::BuiltIn(Box::new(Account { user, session: Some(session) }), followed, rows))
    }
}

pub(super) fn refused() -> Refusal {
    ErrorCode::UNAUTHENTICATED.because("The token is not valid, or has expired.")
}

impl Account {
    async fn authenticate(cx: &Cx) -> Result<Self> {
        let said = match Proof::of(cx, |_| None).await? {
            Proof::BuiltIn(account, ..) => return Ok(*account),
            Proof::Outside(said) => said,
        };
        // Most functions may not write, so only `/me` makes a user.
        let unknown = || ErrorCode::UNAUTHENTICATED.because("This login has no account yet. Call GET /me first.");
        let to = cx.store().link(&said.login).await?.ok_or_else(unknown)?.value.to.ok_or_else(refused)?;
        Ok(Self { user: cx.store().user(to.user).await?.ok_or_else(refused)?, session: None })
    }
}

/// A [`Person`], or someone who still waits for an admin to approve their account.
pub struct Newcomer(pub Person);

impl Deref for Newcomer {
    type Target = Person;

    fn deref(&self) -> &Person {
        &self.0
    }
}

impl Newcomer {
    async fn authenticate(cx: &Cx) -> Result<Self> {
        let Account { user, session } = Account::identify(cx).await?;
        if user.status == UserStatus::Suspended {
            return Err(ErrorCode::SUSPENDED.because("Your account is suspended.").into());
        }
        Ok(Self(Person { user, session }))
    }
}

/// Someone who is signed in, and neither suspended nor waiting for approval.
pub struct Person {
    pub user: Stored<User>,
    pub session: Option<Stored<Session>>,
}

impl Person {
    async fn authenticate(cx: &Cx) -> Result<Self> {
        match Newcomer::identify(cx).await?.0 {
            person if person.user.status == UserStatus::PendingApproval => {
                Err(PENDING_APPROVAL.because("Your account is waiting for an admin's approval.").into())
            }
            person => Ok(person),
        }
    }

    pub fn check_staff_role(&self) -> Result<(), Refusal> {
        match self.user.role.is_staff() && self.user.status == UserStatus::Active {
            true => Ok(()),
            false => Err(ErrorCode::FORBIDDEN.because("This is for the platform's staff.")),
        }
    }

    /// The pass behind this request's `X-Platform-Token`, if it is this user's. The token itself may have lapsed.
    pub async fn platform_pass(&self, cx: &Cx) -> Result<Option<Stored<PlatformPass>>> {
        let token = cx.bearer("x-platform-token").and_then(|token| token::signed_by(token, Audience::Platform));
        let Some((_, public)) = token else { return Ok(None) };
        let pass = cx.store().get::<PlatformPass>(keys::account::platform_pass(self.user.id, &public)).await?;
        Ok(pass.filter(|pass| {
            pass.epoch == self.user.sign_in_epoch && PlatformPass::holds(&self.user, pass.verified_at, cx.now())
        }))
    }

    pub async fn check_platform_token(&self, cx: &Cx) -> Result<()> {
        if self.platform_pass(cx).await?.is_none_or(|pass| cx.now() >= pass.key.expires_at) {
            let how = "Send a current X-Platform-Token: Bearer, from POST /auth/platform-token.";
            return Err(PLATFORM_TOKEN_REQUIRED.because(how).into());
        }
        Ok(())
    }

    /// Admits staff who also show a platform token.
    pub async fn into_staff(self, cx: &Cx) -> Result<Staff> {
        self.check_staff_role()?;
        self.check_platform_token(cx).await?;
        Ok(Staff { user: self.user })
    }
}

/// Platform staff or an admin, with a platform token.
pub struct Staff {
    pub user: Stored<User>,
}

impl Staff {
    async fn authenticate(cx: &Cx) -> Result<Self> {
        // So a route under a case cannot forget whose case it is, whichever staff caller it names.
        if cx.route().starts_with(CASE_PATH) {
            return Ok(Reviewer::identify(cx).await?.staff);
        }
        Person::identify(cx).await?.into_staff(cx).await
    }
}

/// Staff, and a case that is not their own.
pub struct Reviewer {
    staff: Staff,
    pub case: Stored<Application>,
}

impl Deref for Reviewer {
    type Target = Staff;

    fn deref(&self) -> &Staff {
        &self.staff
    }
}

impl Reviewer {
    /// For a route that names the case elsewhere than in its path.
    pub async fn of(cx: &Cx, staff: Staff, id: ApplicationId) -> Result<Self> {
        let case = cx.store().application(id).await?;
        case.check_reviewer(&staff.user, None)?;
        Ok(Self { staff, case })
    }

    async fn authenticate(cx: &Cx) -> Result<Self> {
        let staff = Person::identify(cx).await?.into_staff(cx).await?;
        let id = cx.parameter("id").and_then(|id| ApplicationId::parse(&id).ok());
        let id = id.ok_or_else(|| Refusal::not_found("application"))?;
        let case = match cx.store().application(id).await {
            // Reading a case also takes the id of one of its merchants. Whatever changes it names the case itself.
            Err(Error::Refused(_)) if cx.route() == CASE_PATH => {
                let id = cx.store().case_of_merchant(MerchantId(id.0)).await?.unwrap_or(id);
                cx.store().application(id).await?
            }
            found => found?,
        };
        case.check_reviewer(&staff.user, None)?;
        Ok(Self { staff, case })
    }
}

/// A platform admin, with a platform token.
pub struct Admin {
    pub user: Stored<User>,
}

impl Admin {
    async fn authenticate(cx: &Cx) -> Result<Self> {
        match Staff::identify(cx).await?.user {
            user if user.role == Role::PlatformAdmin => Ok(Self { user }),
            _ => Err(ErrorCode::FORBIDDEN.because("This is for the platform's admins.").into()),
        }
    }
}

macro_rules! callers {
    ($($caller:ident: $access:ident),+) => {$(
        impl Caller for $caller {
            const ACCESS: Access = Access::$access;
            const NEEDS: &'static [Need] = &[Need::Read, CHECK_TOKENS];

            fn identify(cx: &Cx) -> BoxFuture<'_, Result<Self>> {
                Box::pin(Self::authenticate(cx))
            }

            fn scope(&self) -> String {
                self.user.id.to_string()
            }
        }

        impl $caller {
            pub fn actor(&self) -> Actor {
                Actor::from(&*self.user)
            }
        }
    )+};
}

callers!(Account: SignedIn, Newcomer: SignedIn, Person: SignedIn, Staff: Staff, Reviewer: Staff, Admin: Admin);
