use chrono::Duration;
use serde_json::json;
use shared::{
    auth::{Newcomer, Verified},
    crypto,
    domain::{
        Locale,
        audit::AuditAction,
        field::{Email, Line},
    },
    http::{Body, Cx, Path, Reply},
    input,
    mail::Mail,
    route,
    store::throttle::Limit,
};

use super::visit::new_token;
use crate::wizard::{applicant::Applicant, view::ApplicationView};

route! {
    name: "owner-link", path: "/application/people/{id}/link", size: Standard, needs: [Read, Save, Secret(LinkKeys)];
    POST send -> [200], "Mail a listed person a link to give their own identity details, which you then cannot see";
    DELETE withdraw -> [200], "End a person's link, erase what they gave, and answer for them yourself";
}

/// In a day. Nobody has reviewed the sender, who chooses both the address and the names in the mail.
const MOST_FROM_A_CASE: u32 = 30;
const MOST_FROM_A_CASE_TO_A_MAILBOX: u32 = 5;
const MOST_TO_A_MAILBOX: u32 = 20;

input! {
    struct OwnerAddress {
        /// Another address than before erases what was given from that one.
        email: Email,
        /// Of the mail. It is that of the business's country unless given.
        locale: Option<Locale>,
    }
}

async fn send(
    cx: Cx,
    sender: Applicant<Verified<Newcomer>>,
    Path((person,)): Path<(Line,)>,
    Body(OwnerAddress { email, locale }): Body<OwnerAddress>,
) -> Reply<ApplicationView> {
    let before = sender.own_application(&cx).await?;
    let (mut application, mut tx, token) = (before.edit(), cx.tx(), new_token(before.id));
    let hash = crypto::sha256(&token);
    application.revise(None, tx.now, |answers, by| answers.send_link(person.as_str(), email.clone(), hash, by))?;

    let daily = |whose, most| Limit { what: "owner_link", whose, most, window: Duration::days(1) };
    let limits = [
        daily(before.id.to_string(), MOST_FROM_A_CASE),
        daily(format!("{} from {}", email.mailbox(), before.id), MOST_FROM_A_CASE_TO_A_MAILBOX),
        daily(email.mailbox(), MOST_TO_A_MAILBOX),
    ];
    cx.store().spend_all(&mut tx, &limits.each_ref()).await?;
    let (name, company) = (application.working_answers().name_of(person.as_str()), application.company());
    let url = cx.settings().link(&format!("/owner/{token}"))?;
    tx.mail(&email, locale.unwrap_or(application.locale()), Mail::OwnerDetailsAsked { name, company, url });
    tx.audit(before.id, &sender.actor(), AuditAction::OwnerLinkSent, json!({ "person": person, "email": email }));
    tx.save_application(Some(&before), &application);
    cx.commit(tx, sender.view(&application, cx.now())).await
}

async fn withdraw(cx: Cx, sender: Applicant, Path((person,)): Path<(Line,)>) -> Reply<ApplicationView> {
    let before = sender.own_application(&cx).await?;
    let (mut application, mut tx) = (before.edit(), cx.tx());
    if application.revise(None, tx.now, |answers, by| answers.withdraw_link(person.as_str(), by))? {
        tx.audit(before.id, &sender.actor(), AuditAction::OwnerLinkWithdrawn, json!({ "person": person }));
        tx.save_application(Some(&before), &application);
    }
    cx.commit(tx, sender.view(&application, cx.now())).await
}
