//! How much mail strangers can have sent to one person.
//!
//! Mail past the ration is left out, and the request goes through all the same: a refusal would let a stranger use up
//! what the mailbox's owner needs. The owner loses nothing, as the links that were sent serve them as well as a new one.

use chrono::Duration;

use super::{Store, Tx, outbox::Letter, throttle::Limit};
use crate::{Error, Result};

/// In an hour, of each kind. One network gets half of either, so that it cannot use them up alone.
const TO_AN_ADDRESS: u32 = 10;
const TO_THE_ALIASES_OF_A_MAILBOX: u32 = 20;

impl Store<'_> {
    /// Whether a letter may leave. Needs `Throttle` for one that a stranger can cause.
    pub(super) async fn is_within_ration(self, tx: &mut Tx, letter: &Letter) -> Result<bool> {
        let Some(what) = letter.mail.ration() else { return Ok(true) };
        let (address, mailbox) = (letter.to.to_string(), letter.to.mailbox());
        // An alias that someone has proved is an address like any other, which mail to its neighbours must not crowd out.
        let is_alias = address != mailbox && !self.user_by_email(&letter.to).await?.is_some_and(|it| it.email_verified);
        let aliases = is_alias.then(|| (format!("aliases of {mailbox}"), TO_THE_ALIASES_OF_A_MAILBOX));
        let mut limits = Vec::new();
        for (whose, most) in [(address, TO_AN_ADDRESS)].into_iter().chain(aliases) {
            let share = tx.network.as_ref().map(|network| (format!("{whose} from {network}"), most / 2));
            for (whose, most) in share.into_iter().chain([(whose, most)]) {
                limits.push(Limit { what, whose, most, window: Duration::hours(1) });
            }
        }
        match self.spend_all(tx, &Vec::from_iter(&limits)).await {
            Err(Error::Refused(_)) => Ok(false),
            outcome => outcome.map(|()| true),
        }
    }
}
