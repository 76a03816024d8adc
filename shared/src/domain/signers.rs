//! Whether a signature still counts, and whether two are by two people. Every second-person rule asks here.

use chrono::Duration;

use super::{
    Time,
    application::Application,
    authority::Power,
    id::UserId,
    refusal::Refusal,
    signature::{SECOND_PERSON_REQUIRED, Signature},
    user::User,
};

/// The people who have a hand in one decision, as they are now.
pub struct Signers<'a> {
    pub application: &'a Application,
    pub users: Vec<User>,
    /// An admin can invite any mailbox of their own, so for this long a new colleague signs as that admin.
    pub wait: Duration,
}

impl Signers<'_> {
    fn user(&self, id: UserId) -> Option<&User> {
        self.users.iter().find(|user| user.id == id)
    }

    /// Whether its signer has been staff ever since, and has not become a party to the case.
    pub fn stands(&self, signature: &Signature) -> bool {
        self.user(signature.id).is_some_and(|user| {
            user.has_held(Power::Review, signature.at) && self.application.check_reviewer(user, None).is_ok()
        })
    }

    /// Refuses two acts, each by a user at a time, that may be one person's.
    pub fn check_apart(&self, one: (UserId, Time), other: (UserId, Time)) -> Result<(), Refusal> {
        let shares = |these: &[String], those: &[String]| these.iter().any(|mark| those.contains(mark));
        let pair = self.user(one.0).zip(self.user(other.0));
        let Some((first, second)) = pair.filter(|(first, second)| !shares(&first.marks(), &second.marks())) else {
            let why = "You have had your say in this, under this account or another of yours. It takes someone else.";
            return Err(SECOND_PERSON_REQUIRED.because(why));
        };
        if shares(&self.hands(first, one.1), &self.hands(second, other.1)) {
            return Err(SECOND_PERSON_REQUIRED.because(format!(
                "For {} hours a new member of staff signs as the admin who brought them in. It takes someone else.",
                self.wait.num_hours()
            )));
        }
        Ok(())
    }

    /// Adds a signature to those that still stand, and says whether it is a second person's.
    pub fn add(&self, signatures: &mut Vec<Signature>, by: Signature) -> Result<bool, Refusal> {
        signatures.retain(|earlier| self.stands(earlier));
        for earlier in signatures.iter() {
            self.check_apart((earlier.id, earlier.at), (by.id, by.at))?;
        }
        signatures.push(by);
        Ok(signatures.len() > 1)
    }

    /// The marks of everyone who could have been behind an account at that time.
    fn hands(&self, user: &User, at: Time) -> Vec<String> {
        let recent = user.sponsors.iter().filter(|sponsor| at < sponsor.at + self.wait);
        recent.flat_map(|sponsor| sponsor.marks.clone()).chain(user.marks()).collect()
    }
}
