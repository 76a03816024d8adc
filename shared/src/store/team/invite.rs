//! Invites. A token is the invite's id followed by a secret.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use crate::{
    Result, crypto,
    domain::{
        Time,
        application::Application,
        field::Email,
        id::{InviteId, OrganizationId, Ulid, UserId},
        parse::Field,
        refusal::Refusal,
        team::{
            Member,
            invite::{INVITE_LIFE, Invite, Offer},
        },
        user::User,
    },
    settings::Settings,
    store::{Index, Item, Key, Range, Store, Stored, Tx, keys},
};

impl Item for Invite {
    const KIND: &'static str = "invite";

    fn key(&self) -> Key {
        keys::team::invite(self.id)
    }

    fn about(&self) -> Option<Ulid> {
        self.offer.grant().map(|grant| grant.organization.0)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let is_listed = self.used_at.is_none() && matches!(self.offer, Offer::Staff(_));
        Vec::from_iter(is_listed.then(|| (Index::One, Key::new(keys::team::STAFF_INVITES, self.id.to_string()))))
    }
}

/// The most unused invites that an organization may have.
pub const MOST_INVITES: usize = 200;

/// Keeps an address to one unused invite in an organization, and lists those without an index's lag.
#[derive(Serialize, Deserialize)]
pub struct Invitee {
    pub organization: OrganizationId,
    pub email: Email,
    pub invite: InviteId,
    /// A lapsed invite stays listed for a while, to be sent again. A founder's stays until it is used.
    pub listed_until: Option<Time>,
}

impl Item for Invitee {
    const KIND: &'static str = "invitee";

    fn key(&self) -> Key {
        keys::team::invitee(self.organization, &self.email)
    }

    fn expires(&self) -> Option<Time> {
        self.listed_until
    }
}

impl Tx {
    pub fn use_invite(&mut self, invite: &Stored<Invite>) {
        self.replace(invite, &Invite { used_at: Some(self.now), ..invite.edit() });
        self.unlist(invite);
    }

    pub fn revoke_invite(&mut self, invite: &Stored<Invite>) {
        self.delete(invite);
        self.unlist(invite);
    }

    fn unlist(&mut self, invite: &Invite) {
        if let Some(grant) = invite.offer.grant() {
            self.remove(keys::team::invitee(grant.organization, &invite.email));
        }
    }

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
        if let Some(grant) = invite.offer.grant() {
            let listed_until = matches!(invite.offer, Offer::Member(_)).then(|| invite.expires_at + Duration::days(30));
            let (organization, email) = (grant.organization, invite.email.clone());
            self.put(&Invitee { organization, email, invite: invite.id, listed_until });
        }
        settings.link(&format!("/invite/{token}"))
    }
}

impl Store<'_> {
    /// An organization's unused invites, by address.
    pub async fn invitees(self, organization: OrganizationId) -> Result<Vec<Stored<Invitee>>> {
        // Racing invites can pass the limit by a few, and the list must still show them.
        self.list(Range::under(keys::team::invitees(organization)), 2 * MOST_INVITES).await
    }

    /// The member of staff who saw the link that set the founder's password, while the founder has not replaced it.
    pub async fn founders_inviter(self, application: &Application) -> Result<Option<UserId>> {
        let Some(id) = application.provisioned.as_ref().and_then(|it| it.invite) else { return Ok(None) };
        let Some(invite) = self.get::<Invite>(keys::team::invite(id)).await? else { return Ok(None) };
        let founder = self.user_by_email(&invite.email).await?;
        Ok(invite.invited_by.filter(|_| founder.is_some_and(|founder| founder.password_unproved)))
    }

    /// The sender of each invite, or `None` where they no longer back it. `tx` rests on what was read of them.
    pub async fn backers(self, tx: &mut Tx, invites: &[&Invite]) -> Result<Vec<Option<User>>> {
        let keys_of = |invite: &Invite| {
            let member = |sender| Some(keys::team::member(invite.offer.grant()?.organization, sender));
            [invite.invited_by.map(keys::user::user), invite.invited_by.and_then(member)]
        };
        let rows = self.rows(invites.iter().flat_map(|invite| keys_of(invite)).flatten().collect()).await?;
        let mut backers = Vec::new();
        for invite in invites {
            let [user, member] = keys_of(invite);
            let user = user.map_or(Ok(None), |key| rows.get::<User>(&key))?;
            let member = member.map_or(Ok(None), |key| rows.get::<Member>(&key))?;
            user.iter().for_each(|user| tx.unchanged(user));
            member.iter().for_each(|member| tx.unchanged(member));
            backers.push(user.map(|user| user.value).filter(|user| invite.is_backed_by(user, member.as_deref())));
        }
        Ok(backers)
    }

    /// The invite that a token opens, if it is unused, in date and still backed, and its sender unless a deployment was.
    pub async fn open_invite(self, tx: &mut Tx, token: &str) -> Result<(Stored<Invite>, Option<User>)> {
        let token = token.trim();
        let invite = match token.get(..26).and_then(|id| InviteId::parse(id).ok()) {
            Some(id) => self.get::<Invite>(keys::team::invite(id)).await?,
            None => None,
        };
        let invite = invite.filter(|invite| crypto::same(&invite.token_hash, crypto::sha256(token)));
        let invite = invite.ok_or_else(|| Refusal::not_found("invite, or a newer one has replaced it"))?;
        invite.check_open(self.app.now())?;
        match self.backers(tx, &[&invite]).await?.pop().flatten() {
            None if invite.invited_by.is_some() => Err(Invite::withdrawn().into()),
            sender => Ok((invite, sender)),
        }
    }
}
