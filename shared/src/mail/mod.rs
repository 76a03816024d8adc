//! The mail that Gangway sends, and its wording. Each language is one exhaustive `match`, so a mail cannot be added
//! without its translations.

mod arabic;
mod english;
mod letter;
#[cfg(test)]
mod tests;
mod upkeep;
mod vietnamese;

use serde::{Deserialize, Serialize};
pub use upkeep::{AskedItem, Notice};

use crate::domain::{Locale, wizard::Title};

/// What a mail says, before it has a language. There is no `Debug`, as a link may be a credential.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "template", rename_all = "snake_case")]
pub enum Mail {
    SignupReceived { name: String, company: String, disown_url: Option<String> },
    ApplicationSubmitted { company: String },
    ApplicationRejected { company: String, reason: String },
    ApplicationApproved { company: String, url: String },
    InformationRequested { company: String, items: Vec<RequestedItem>, url: String },
    ProviderNeedsUpdates { company: String, url: String },
    ApplicationUnlocked { company: String, url: String },
    Upkeep { company: String, notice: Notice },
    Suspended { company: String, reason: String },
    Reinstated { company: String },
    OwnerInvite { name: String, company: String, url: String },
    OwnerDetailsAsked { name: String, company: String, url: String },
    OwnerDetailsGiven { name: String, company: String },
    MemberInvite { inviter: String, company: String, role: String, url: String },
    StaffInvite { url: String },
    KycVerified { company: String },
    KycRejected { company: String, reason: String, url: String },
    VerifyEmail { url: String },
    AlreadyRegistered { url: String },
    ResetPassword { url: String },
    PasswordChanged,
    EmailChanging { address: String },
    EmailChanged { address: String },
    SignupReaddressed { company: String },
    LinkCode { company: String, code: String },
    AccountClosed,
    DraftIdle { erase_on: String, url: Option<String>, stop_url: String },
    AccountApproved { url: String },
    BankAccountChanging { company: String, account: String },
    BankChangeRefused { company: String, account: String, reason: String },
    OwnershipEnded { company: String, by: String },
}

/// One answer or document that staff want corrected.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct RequestedItem {
    pub field: Title,
    pub reason: String,
}

/// A mail ready to send.
#[derive(Clone, PartialEq, Eq)]
pub struct Rendered {
    pub subject: String,
    pub text: String,
    pub html: String,
}

impl Mail {
    /// The count that it goes under, if anyone can have it sent to an address of their choosing. The commit keeps to it.
    pub fn ration(&self) -> Option<&'static str> {
        match self {
            Self::SignupReceived { .. } => Some("signup_mail"),
            Self::VerifyEmail { .. } => Some("verify_mail"),
            Self::AlreadyRegistered { .. } => Some("registered_mail"),
            Self::ResetPassword { .. } => Some("reset_mail"),
            // Its sender is refused instead, as they must know that it did not go.
            Self::MemberInvite { .. } | Self::LinkCode { .. } | Self::OwnerDetailsAsked { .. } => None,
            // Staff or Finix cause these, or they go to someone who has proved their address.
            Self::ApplicationSubmitted { .. }
            | Self::ApplicationRejected { .. }
            | Self::ApplicationApproved { .. }
            | Self::InformationRequested { .. }
            | Self::ApplicationUnlocked { .. }
            | Self::ProviderNeedsUpdates { .. }
            | Self::Upkeep { .. }
            | Self::Suspended { .. }
            | Self::Reinstated { .. }
            | Self::OwnerInvite { .. }
            | Self::OwnerDetailsGiven { .. }
            | Self::StaffInvite { .. }
            | Self::KycVerified { .. }
            | Self::KycRejected { .. }
            | Self::PasswordChanged
            | Self::EmailChanging { .. }
            | Self::EmailChanged { .. }
            | Self::SignupReaddressed { .. }
            | Self::AccountClosed
            | Self::DraftIdle { .. }
            | Self::AccountApproved { .. }
            | Self::BankAccountChanging { .. }
            | Self::BankChangeRefused { .. }
            | Self::OwnershipEnded { .. } => None,
        }
    }

    /// Writes the mail in `locale`. English follows any other language, as the locale is often only a country's default.
    pub fn render(&self, locale: Locale, brand: &str) -> Result<Rendered, minijinja::Error> {
        self.render_for(None, locale, brand)
    }

    /// The same, with the language that its reader chose before those.
    pub fn render_for(
        &self,
        reader: Option<Locale>,
        locale: Locale,
        brand: &str,
    ) -> Result<Rendered, minijinja::Error> {
        // A letter that version 0.1.0 queued for a seller lists Finix's outcome codes, which are for staff only.
        if let Self::InformationRequested { company, items, url } = self
            && items.iter().any(|item| item.field.in_language(Locale::En) == "Finix")
        {
            return Self::ProviderNeedsUpdates { company: company.clone(), url: url.clone() }
                .render_for(reader, locale, brand);
        }
        let local = |locale| match locale {
            Locale::En => None,
            Locale::Ar => Some((locale, arabic::letter(self, brand))),
            Locale::Vi => Some((locale, vietnamese::letter(self, brand))),
        };
        let locals = reader.filter(|reader| *reader != locale).into_iter().chain([locale]).filter_map(local);
        let letters: Vec<_> = locals.chain([(Locale::En, english::letter(self, brand))]).collect();
        letter::render(&letters, brand)
    }
}
