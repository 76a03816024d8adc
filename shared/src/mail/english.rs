//! Every mail in English.

use super::{Mail, letter::Letter};
use crate::domain::Locale;

const INVITE_TERMS: &str = "The link works once and expires in 7 days. If you did not expect it, ignore this message.";

pub(super) fn letter(mail: &Mail, brand: &str) -> Letter {
    match mail {
        Mail::SignupReceived { name, company, disown_url } => Letter::about("We received your application")
            .say(greeting(name))
            .say(format!("Thank you for applying to {brand} for {company}."))
            .say("We will write to this address when there is a decision, or if we need anything more.")
            .link_if("If you did not apply, withdraw this application", disown_url.as_deref()),
        Mail::ApplicationSubmitted { company } => Letter::about("Your application is in review")
            .say(format!("The application for {company} has reached our review team."))
            .say("Your answers are locked while we check them. We will write if anything needs to change."),
        Mail::ApplicationRejected { company, reason } => Letter::about("Your application was not approved")
            .say(format!("We reviewed the application for {company} and cannot approve it. The reason is:"))
            .quote(reason)
            .say("You are welcome to apply again if your circumstances change."),
        Mail::ApplicationApproved { company, url } => Letter::about("Your application is approved")
            .say(format!("{company} is approved on {brand}. Sign in to finish setting up and start selling."))
            .link("Open your dashboard", url),
        Mail::InformationRequested { company, items, url } => Letter::about("We need more information")
            .say(format!("To continue reviewing {company}, we need you to correct or add the following:"))
            .list(items, Locale::En)
            .say("Sign in with this email address, or register it if you have no account yet, then submit again.")
            .link("Update your application", url),
        Mail::ProviderNeedsUpdates { company, url } => Letter::about("Some details need correcting")
            .say(format!("The payment provider needs some details of {company} corrected. Its form shows which."))
            .link("Open your form", url),
        Mail::ApplicationUnlocked { company, url } => Letter::about("Your application is open for changes")
            .say(format!("We have reopened the application for {company}. Change what you need, then submit it again."))
            .link("Update your application", url),
        Mail::Upkeep { company, notice } => super::upkeep::letter(notice, company, crate::domain::Locale::En),
        Mail::Suspended { company, reason } => Letter::about("Your account is suspended")
            .say(format!("The {brand} account of {company} is suspended. The reason is:"))
            .quote(reason)
            .say("Your data is kept. Contact our support team to resolve this."),
        Mail::Reinstated { company } => Letter::about("Your account is active again")
            .say(format!("The suspension of {company} is lifted. You and your team can use {brand} as before.")),
        Mail::OwnerInvite { name, company, url } => Letter::about(format!("Your {brand} account is ready"))
            .say(greeting(name))
            .say(format!("{company} is set up on {brand}, and you are invited to be its owner."))
            .link("Accept the invitation", url)
            .say(INVITE_TERMS),
        Mail::OwnerDetailsAsked { name, company, url } => Letter::about("Please confirm your identity")
            .say(greeting(name))
            .say(format!("{company} has named you to {brand} as someone who owns or manages it."))
            .say("We need your identity details and a picture of your ID. Whoever named you will not see them.")
            .link("Give my details", url)
            .say("The link is yours alone, and expires in 14 days. If you do not know this business, ignore this message."),
        Mail::OwnerDetailsGiven { name, company } => Letter::about("An owner has given their details")
            .say(format!("{name} has given their identity details for {company}."))
            .say("Once nothing else is due, you can submit the application."),
        Mail::MemberInvite { inviter, company, role, url } => Letter::about(format!("You are invited to {company}"))
            .say(format!("{inviter} invited you to join {company} on {brand}. Your role: {role}."))
            .link("Accept the invitation", url)
            .say(INVITE_TERMS),
        Mail::StaffInvite { url } => Letter::about(format!("You are invited to the {brand} team"))
            .say(format!("You are invited to the {brand} staff console. Have an authenticator app at hand."))
            .link("Accept the invitation", url)
            .say(INVITE_TERMS),
        Mail::KycVerified { company } => Letter::about("Your documents are verified")
            .say(format!("We verified the documents of {company}. This step of your setup is complete.")),
        Mail::KycRejected { company, reason, url } => Letter::about("Please send your documents again")
            .say(format!("We could not verify the documents of {company}."))
            .quote(reason)
            .link("Upload new documents", url),
        Mail::VerifyEmail { url } => Letter::about("Confirm your email address")
            .say(format!("Confirm this address to finish creating your {brand} account."))
            .link("Confirm my address", url)
            .say("If you did not register, ignore this message."),
        Mail::AlreadyRegistered { url } => Letter::about("You already have an account")
            .say(format!("Someone tried to register this address on {brand}, where it already has an account."))
            .say("If that was you, sign in or reset your password. If not, nothing has changed.")
            .link("Go to your account", url),
        Mail::ResetPassword { url } => Letter::about("Reset your password")
            .say(format!("We were asked to reset the password of your {brand} account."))
            .link("Choose a new password", url)
            .say("The link works once. If you did not ask for it, ignore this message and your password stays."),
        Mail::EmailChanging { address } => Letter::about("A change of email address was requested")
            .say(format!("Someone asked to move your {brand} account to {address}."))
            .say("If that was not you, reset your password now. That also calls the change off."),
        Mail::EmailChanged { address } => Letter::about("Your email address was changed")
            .say(format!("Your {brand} account now signs in as {address}, and its mail goes there."))
            .say("If that was not you, contact our support team at once."),
        Mail::SignupReaddressed { company } => Letter::about("An application has moved to another address")
            .say(format!("Our staff corrected the contact address of {company}. Earlier links no longer work."))
            .say("If you did apply with this address, contact our support team at once."),
        Mail::LinkCode { company, code } => Letter::about(format!("Your {brand} code"))
            .say(format!("Enter this code on the application page of {company}:"))
            .say(code)
            .say("It lasts 10 minutes. It lets whoever has it submit in your name and change where you are paid, so give it to nobody. If you did not ask for it, ignore this message."),
        Mail::AccountClosed => Letter::about("Your account is closed")
            .say(format!("Your {brand} account is closed, and its data is erased."))
            .say("A business's records are kept for as long as the law requires. If you did not close it, contact our support team."),
        Mail::DraftIdle { erase_on, url, stop_url } => Letter::about("Your application is not finished")
            .say(format!("You began an application to sell on {brand}, and have not submitted it."))
            .say(format!("To keep it, go back to where you began it and add an answer, or submit it. Otherwise we will erase it, with its documents, on {erase_on}."))
            .link_if("Continue your application", url.as_deref())
            .link("Stop reminders like this one", stop_url),
        Mail::PasswordChanged => Letter::about("Your password was changed")
            .say(format!("The password of your {brand} account was just changed."))
            .say("If that was not you, reset your password now and contact our support team."),
        Mail::BankAccountChanging { company, account } => Letter::about("A change of payout account was requested")
            .say(format!(
                "Someone asked to change the payout account of {company} to {account}. Our staff will review it."
            ))
            .say("If that was not you or your team, contact our support team at once."),
        Mail::BankChangeRefused { company, account, reason } => Letter::about("Your payout account was not changed")
            .say(format!("We did not accept {account} as the new payout account of {company}."))
            .quote(reason)
            .say("You can send a new request from your settings, or contact our support team."),
        Mail::OwnershipEnded { company, by } => Letter::about("You are no longer an owner")
            .say(format!("{by} ended your ownership of {company} on {brand}."))
            .say("If you did not expect this, contact our support team at once. For 30 days we will tell you of any request to change its payout account."),
        Mail::AccountApproved { url } => Letter::about("Your account is approved")
            .say(format!("An administrator approved your {brand} account. You can use it now."))
            .link("Sign in", url),
    }
}

fn greeting(name: &str) -> String {
    if name.trim().is_empty() { "Hello,".into() } else { format!("Hello {name},") }
}
