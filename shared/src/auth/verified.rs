//! The caller of what only a mailbox's owner may do: apply, found a business, or redirect its money.

use std::ops::Deref;

use futures::future::BoxFuture;

use super::{Newcomer, Person};
use crate::{
    Result,
    domain::{
        refusal::{ErrorCode, Kind},
        user::{User, administration::EMAIL_NOT_VERIFIED},
    },
    function::Need,
    http::{Access, Caller, Cx},
};

/// The caller must prove their email address before they submit an application or change a payout account.
const MAILBOX_UNPROVED: ErrorCode = ErrorCode::new(Kind::Forbidden, "EMAIL_NOT_VERIFIED");

/// A caller who has proved their mailbox, so that what we mail them reaches them and nobody else holds the account.
pub struct Verified<C>(C);

/// A caller who is one user.
pub trait SignedIn: Caller {
    /// How this caller's routes refuse an unproved mailbox.
    const UNPROVED: ErrorCode = MAILBOX_UNPROVED;

    fn user(&self) -> &User;
}

impl SignedIn for Newcomer {
    fn user(&self) -> &User {
        &self.user
    }
}

impl SignedIn for Person {
    const UNPROVED: ErrorCode = EMAIL_NOT_VERIFIED;

    fn user(&self) -> &User {
        &self.user
    }
}

impl<C> Deref for Verified<C> {
    type Target = C;

    fn deref(&self) -> &C {
        &self.0
    }
}

impl<C: SignedIn> Caller for Verified<C> {
    const ACCESS: Access = C::ACCESS;
    const NEEDS: &'static [Need] = C::NEEDS;

    fn identify(cx: &Cx) -> BoxFuture<'_, Result<Self>> {
        Box::pin(async {
            let caller = C::identify(cx).await?;
            let user = caller.user();
            let how = match user.contact_email() {
                _ if user.proved_email().is_some() => return Ok(Self(caller)),
                None => "This needs an email address. Add one where you sign in, and verify it.",
                Some(_) if user.password_unproved => {
                    "Others could see the invite that set your password. Reset it by mail first, to prove the address."
                }
                Some(_) => "Verify your email address first: open the link that we mailed you.",
            };
            Err(C::UNPROVED.because(how).into())
        })
    }

    fn scope(&self) -> String {
        self.0.scope()
    }
}
