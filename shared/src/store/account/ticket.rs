//! The links that verify an address, reset a password or withdraw a signup.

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

    fn about(&self) -> Option<crate::domain::id::Ulid> {
        match self.purpose {
            Purpose::Verify { user } | Purpose::Reset { user, .. } => Some(user.0),
            Purpose::Disown { application } => Some(application.0),
            // It is of no account yet, and lapses in a day.
            Purpose::Register(_) => None,
        }
    }

    fn expires(&self) -> Option<Time> {
        Some(self.expires_at())
    }
}

impl Store<'_> {
    /// Gives a link to mail to `email`. Its token is stored nowhere.
    pub async fn issue_ticket(self, tx: &mut Tx, email: &Email, purpose: Purpose) -> Result<String> {
        let token = crypto::sha256(crypto::random_bytes::<32>());
        let page = match purpose {
            Purpose::Reset { .. } => "reset-password",
            Purpose::Verify { .. } | Purpose::Register(_) => "verify-email",
            Purpose::Disown { .. } => "signup/disown",
        };
        self.note_claim(tx, email, &purpose).await?;
        tx.create(&Ticket { token_hash: crypto::sha256(&token), email: email.clone(), purpose, issued_at: tx.now });
        self.app.settings().link(&format!("/{page}/{token}"))
    }

    /// Mails a link that resets a password, or else one that verifies the address. Needs `Secret(LinkKeys)`.
    pub async fn mail_ticket(self, tx: &mut Tx, email: &Email, locale: Locale, purpose: Purpose) -> Result<()> {
        let resets = matches!(purpose, Purpose::Reset { .. });
        let url = self.issue_ticket(tx, email, purpose).await?;
        tx.mail(email, locale, if resets { Mail::ResetPassword { url } } else { Mail::VerifyEmail { url } });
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
