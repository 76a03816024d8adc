//! The caller of `/me`, who may be here for the first time.

use futures::future::BoxFuture;

use super::{
    caller::{Proof, refused},
    token::Claims,
};
use crate::{
    Result,
    domain::situation::Situation,
    function::{CHECK_TOKENS, Feature, Need, Secret},
    http::{Access, Caller, Cx},
    outside::Tokens,
};

const USERINFO_TOKEN: &str = "x-userinfo-token";

/// Anyone with a good token, with all that their admission rests on. An outside login that is new gets its user here.
///
/// Gangway's own token takes one read while its hint is current. An outside one takes two: its link, and then
/// everything that the link points at.
pub struct Arrival(pub Situation);

impl Arrival {
    async fn authenticate(cx: &Cx) -> Result<Self> {
        let store = cx.store();
        let said = match Proof::of(cx, Claims::hint).await? {
            Proof::BuiltIn(account, followed, rows) => {
                return store.situation_in(account.user.value, followed.as_ref(), &rows).await.map(Self);
            }
            Proof::Outside(said) => *said,
        };
        let tokens = Tokens {
            bearer: cx.bearer("authorization").unwrap_or_default(),
            userinfo: cx.bearer(USERINFO_TOKEN).or(cx.header(USERINFO_TOKEN)),
        };
        let mut known = None;
        if let Some(link) = store.link(&said.login).await? {
            let situation = store.situation_at(link.to.as_ref().ok_or_else(refused)?).await?;
            match situation.user.identity(&said.login).filter(|identity| !identity.is_behind(&said)) {
                Some(identity) if identity.may_be_behind(&said, tokens.userinfo.is_some()) => known = Some(situation),
                Some(_) => return Ok(Self(situation)),
                None => {}
            }
        }
        let said = match (Box::pin(cx.complete_assertion(said, tokens)).await, known) {
            (Ok(said), _) => said,
            (Err(error), Some(situation)) => {
                tracing::warn!(%error, "a known login's address could not be checked");
                return Ok(Self(situation));
            }
            (Err(error), None) => return Err(error),
        };
        let user = store.absorb(&said).await?.ok_or_else(refused)?;
        store.situation(user).await.map(Self)
    }
}

impl Caller for Arrival {
    const ACCESS: Access = Access::SignedIn;
    const NEEDS: &'static [Need] = &[
        Need::Read,
        CHECK_TOKENS,
        Need::With(Feature::OutsideSignIn, &Need::Save),
        Need::With(Feature::ClerkSignIn, &Need::Secret(Secret::Clerk)),
    ];

    fn identify(cx: &Cx) -> BoxFuture<'_, Result<Self>> {
        Box::pin(Self::authenticate(cx))
    }

    fn scope(&self) -> String {
        self.0.user.id.to_string()
    }
}
