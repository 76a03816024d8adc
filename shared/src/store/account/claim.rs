//! The claims on an address that nobody has proved.

use crate::{
    Result,
    auth::password,
    crypto::sha256,
    domain::{
        Time,
        account::{
            claim::{Claims, Rival},
            ticket::{Purpose, REGISTRATION_LIFE, Registration},
        },
        field::Email,
    },
    store::{Item, Key, Store, Stored, Tx, keys},
};

impl Item for Claims {
    const KIND: &'static str = "address_claims";

    fn key(&self) -> Key {
        keys::account::claims(&self.address)
    }
}

impl Item for Rival {
    const KIND: &'static str = "rival_registration";

    fn key(&self) -> Key {
        keys::account::rival(&self.address, &self.registration.password_hash)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.at + REGISTRATION_LIFE)
    }
}

impl Store<'_> {
    pub async fn claims(self, email: &Email) -> Result<Option<Stored<Claims>>> {
        self.get(keys::account::claims(&sha256(email.as_str()))).await
    }

    /// The later registration that was made with this password.
    pub async fn rival(self, claims: &Claims, typed: &str) -> Result<Option<Registration>> {
        let Some(salt) = claims.salt.clone() else { return Ok(None) };
        let key = keys::account::rival(&claims.address, &password::hash(typed, Some(salt)).await?);
        Ok(self.get::<Rival>(key).await?.map(|rival| rival.value.registration))
    }

    /// Notes whom a link that verifies an address is sent for.
    pub(super) async fn note_claim(self, tx: &mut Tx, email: &Email, purpose: &Purpose) -> Result<()> {
        if !matches!(purpose, Purpose::Verify { .. } | Purpose::Register(_)) {
            return Ok(());
        }
        let (before, address) = (self.claims(email).await?, sha256(email.as_str()));
        let mut claims = Claims { address, ..before.as_ref().map(Stored::edit).unwrap_or_default() };
        if let Purpose::Register(registration) = purpose {
            claims.is_contested = true;
            claims.salt = claims.salt.or_else(|| password::salt_of(&registration.password_hash));
            tx.put(&Rival { address: claims.address.clone(), registration: registration.clone(), at: tx.now });
        } else if let Purpose::Verify { user } = purpose {
            claims.is_contested |= claims.first.get_or_insert(*user) != user;
        }
        tx.save(before.as_ref(), &claims);
        Ok(())
    }
}
