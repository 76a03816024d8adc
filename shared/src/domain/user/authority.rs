//! Which powers a user holds, and which accounts are one person.

use super::{Role, User, UserStatus};
use crate::{
    crypto::sha256,
    domain::{
        Time,
        authority::{Power, Sponsor, Tenure},
        field::Email,
        role::{MerchantRole, Permission},
    },
};

const MOST_SPONSORS: usize = 32;

impl User {
    pub fn powers(&self) -> Vec<Power> {
        if self.status != UserStatus::Active {
            return Vec::new();
        }
        let mut powers =
            vec![(Power::Review, self.role.is_staff()), (Power::Administer, self.role == Role::PlatformAdmin)];
        for it in &self.memberships {
            powers.push((Power::Own(it.organization), it.role == MerchantRole::Owner));
            powers.push((Power::ManageTeam(it.organization), Permission::ManageTeam.belongs_to(Some(it.role))));
        }
        powers.into_iter().filter_map(|(power, is_held)| is_held.then_some(power)).collect()
    }

    /// Whether what they did with a power at that time still counts. Getting the power back revives nothing.
    pub fn has_held(&self, power: Power, since: Time) -> bool {
        self.powers().contains(&power) && !self.tenures.iter().any(|it| it.power == power && it.since > since)
    }

    /// Their tenures once they are saved over `before`.
    pub fn tenures_after(&self, before: Option<&Self>, now: Time) -> Vec<Tenure> {
        let had = before.map(Self::powers).unwrap_or_default();
        let tenure = |power| match had.contains(&power) {
            true => before?.tenures.iter().find(|it| it.power == power).cloned(),
            false => Some(Tenure { power, since: now }),
        };
        self.powers().into_iter().filter_map(tenure).collect()
    }

    /// Two accounts that share one of these are one person's.
    pub fn marks(&self) -> Vec<String> {
        let (mailbox, phone) = (self.email.as_ref().map(Email::mailbox), self.phone.as_ref().map(ToString::to_string));
        [Some(self.id.to_string()), mailbox, phone].into_iter().flatten().map(sha256).collect()
    }

    /// Whether mail to this address reaches them, under whichever alias.
    pub fn reads(&self, address: &Email) -> bool {
        self.email.as_ref().is_some_and(|own| own.mailbox() == address.mailbox())
    }

    pub fn note_sponsor(&mut self, admin: &Self, now: Time) {
        let latest = Sponsor { marks: admin.marks(), at: now };
        self.sponsors = [latest].into_iter().chain(admin.sponsors.iter().cloned()).take(MOST_SPONSORS).collect();
    }
}
