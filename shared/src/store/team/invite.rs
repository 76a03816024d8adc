//! Invites. A token is the invite's id followed by a secret.

use crate::{
    Result, crypto,
    domain::{
        id::InviteId,
        parse::Field,
        refusal::Refusal,
        team::invite::{INVITE_LIFE, Invite},
    },
    settings::Settings,
    store::{Index, Item, Key, Store, Stored, Tx, keys},
};

impl Item for Invite {
    const KIND: &'static str = "invite";

    fn key(&self) -> Key {
        keys::team::invite(self.id)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let list = keys::team::invite_list(self.offer.grant().map(|grant| grant.organization));
        Vec::from_iter(self.used_at.is_none().then(|| (Index::One, Key::new(list, self.id.to_string()))))
    }
}

impl Tx {
    /// Gives an invite a new token and seven more days, and returns its link. The token is stored nowhere.
    pub fn issue_invite(
        &mut self,
        before: Option<&Stored<Invite>>,
        invite: &mut Invite,
        settings: &Settings,
    ) -> Result<String> {
        let token = format!("{}{}", invite.id, crypto::sha256(crypto::random_bytes::<32>()));
        invite.token_hash = crypto::sha256(&token);
        invite.expires_at = self.now + INVITE_LIFE;
        self.save(before, invite);
        settings.link(&format!("/invite/{token}"))
    }
}

impl Store<'_> {
    /// The invite that a token opens, if it is unused and in date.
    pub async fn open_invite(self, token: &str) -> Result<Stored<Invite>> {
        let token = token.trim();
        let invite = match token.get(..26).and_then(|id| InviteId::parse(id).ok()) {
            Some(id) => self.get::<Invite>(keys::team::invite(id)).await?,
            None => None,
        };
        let invite = invite.filter(|invite| crypto::same(&invite.token_hash, crypto::sha256(token)));
        let invite = invite.ok_or_else(|| Refusal::not_found("invite, or a newer one has replaced it"))?;
        invite.check_open(self.app.now())?;
        Ok(invite)
    }
}
