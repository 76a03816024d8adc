//! The links that verify an address or reset a password.

use crate::{
    Result, crypto,
    domain::{
        Locale, Time,
        account::ticket::{Purpose, Ticket},
        field::Email,
    },
    mail::Mail,
    store::{Item, Key, Store, Stored, Tx, keys},
};

impl Item for Ticket {
    const KIND: &'static str = "mail_ticket";

    fn key(&self) -> Key {
        keys::account::ticket(&self.token_hash)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.expires_at())
    }
}

impl Store<'_> {
    /// Mails a link whose token is stored nowhere. Needs `Secret(LinkKeys)`.
    pub fn mail_ticket(self, tx: &mut Tx, email: &Email, locale: Locale, purpose: Purpose) -> Result<()> {
        let token = crypto::sha256(crypto::random_bytes::<32>());
        let link = |page: &str| self.app.settings().link(&format!("{page}/{token}"));
        let mail = match purpose {
            Purpose::Reset { .. } => Mail::ResetPassword { url: link("/reset-password")? },
            Purpose::Verify { .. } | Purpose::Register(_) => Mail::VerifyEmail { url: link("/verify-email")? },
        };
        tx.create(&Ticket { token_hash: crypto::sha256(&token), email: email.clone(), purpose, issued_at: tx.now });
        tx.mail(email, locale, mail);
        Ok(())
    }

    /// The ticket behind a token, used up if `tx` commits.
    pub async fn redeem(self, tx: &mut Tx, token: &str) -> Result<Ticket> {
        let found: Option<Stored<Ticket>> = self.get(keys::account::ticket(&crypto::sha256(token.trim()))).await?;
        let ticket = found.ok_or_else(Ticket::invalid)?;
        tx.delete(&ticket);
        Ok(ticket.value)
    }
}
