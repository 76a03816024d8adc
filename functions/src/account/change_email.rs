use serde_json::json;
use shared::{
    auth::Newcomer,
    domain::{account::ticket::Purpose, audit::AuditAction, field::Email},
    http::{Body, Cx, Done, Reply},
    input,
    input::Unchecked,
    mail::Mail,
    route,
};

route! {
    name: "change-email", path: "/auth/change-email", size: Large,
    needs: [Read, Save, Secret(Origin), Secret(LinkKeys)];
    POST change -> [202], "Mail a link that moves the account to a new address. The reply is the same for one that is taken";
}

input! {
    struct EmailChange {
        /// The account's present address calls a change off.
        email: Email,
        password: Unchecked,
    }
}

async fn change(cx: Cx, caller: Newcomer, Body(body): Body<EmailChange>) -> Reply<Done> {
    let (before, email) = (&caller.user, body.email);
    let guesses = super::confirm_password(&cx, before, "password", &body.password.0).await?;
    let (mut user, mut tx) = (before.edit(), super::mailing_tx(&cx).await?);
    user.ask_for_email(&email)?;
    tx.save_user(Some(before), &user);
    tx.forgive(&guesses);
    if user.pending_email.is_some() {
        tx.audit_own(user.id, AuditAction::EmailChangeRequested, json!({}));
        match cx.store().user_by_email(&email).await?.filter(|holder| holder.email_verified) {
            Some(holder) => {
                tx.mail(&email, holder.locale, Mail::AlreadyRegistered { url: cx.settings().link("/login")? })
            }
            None => cx.store().mail_ticket(&mut tx, &email, user.locale, Purpose::Verify { user: user.id }).await?,
        }
        if let Some(old) = user.proved_email() {
            tx.mail(old, user.locale, Mail::EmailChanging { address: email.to_string() });
        }
    }
    cx.commit(tx, Done {}).await
}
