//! The seller's side of a link that the host made: opening it, and proving the mailbox.

pub mod code;
pub mod link;
pub mod session;

use futures::future::BoxFuture;
use shared::{
    Result,
    domain::{
        application::Application,
        field::Email,
        host::{
            api_key::ApiKey,
            link::{Handover, Token, Visit},
        },
        refusal::ErrorCode,
    },
    function::Need,
    http::{Access, Caller, Cx},
    store::{Stored, audit::Actor, keys},
};

const PREFIX: &str = "gws_";

pub fn functions() -> Vec<shared::function::Function> {
    vec![link::function(), session::function(), code::function()]
}

/// Someone who came by a link. They are no user, so every route that does not name this caller refuses them.
pub struct LinkSession {
    token: Token,
    pub visit: Stored<Visit>,
    pub case: Stored<Application>,
    /// The mailbox that they have proved, while it still answers for the case.
    pub mailbox: Option<Email>,
}

impl LinkSession {
    /// Whether the request shows such a token, good or not.
    pub fn is_shown(cx: &Cx) -> bool {
        cx.bearer("authorization").is_some_and(|token| token.starts_with(PREFIX))
    }

    /// The host has never seen the answers of an application that it did not start, so its link alone opens none.
    pub fn is_shut_out(&self) -> bool {
        self.mailbox.is_none() && self.case.external_id.is_none()
    }

    pub fn is_payout_account_withheld(&self) -> bool {
        self.mailbox.is_none() && self.case.is_approved()
    }

    pub fn actor() -> Actor {
        Actor::system("Hosted link")
    }

    async fn authenticate(cx: &Cx) -> Result<Self> {
        let refused =
            || ErrorCode::UNAUTHENTICATED.because("This needs the session of a hosted link, which lasts two hours.");
        let token = cx.bearer("authorization").and_then(|sent| Token::read(sent.strip_prefix(PREFIX)?));
        let token = token.ok_or_else(refused)?;
        let visit = cx.store().get::<Visit>(keys::host::visit(token.application, &token.hash())).await?;
        let visit = visit.ok_or_else(refused)?;
        if !is_backed(cx, &visit.handover).await? {
            return Err(refused().into());
        }
        let case = cx.store().application(token.application).await?;
        let mailbox = match &visit.proved {
            Some(email) if cx.store().is_mailbox_of(&case, email).await? => Some(email.clone()),
            _ => None,
        };
        Ok(Self { token, visit, case, mailbox })
    }
}

impl Caller for LinkSession {
    const ACCESS: Access = Access::Link;
    const NEEDS: &'static [Need] = &[Need::Read];

    fn identify(cx: &Cx) -> BoxFuture<'_, Result<Self>> {
        Box::pin(Self::authenticate(cx))
    }

    /// What a reply shows depends on the mailbox, so one that was kept does not outlast the proof.
    fn scope(&self) -> String {
        format!("{} {}", self.visit.token_hash, self.mailbox.is_some())
    }
}

/// Whether the API key that made a link still stands.
async fn is_backed(cx: &Cx, handover: &Handover) -> Result<bool> {
    let key = cx.store().get::<ApiKey>(keys::host::api_key(handover.key)).await?;
    Ok(key.is_some_and(|key| key.revoked_at.is_none()))
}
