use serde_json::json;
use shared::{
    auth::{
        Newcomer,
        password::{self, NewPassword},
    },
    domain::{
        account::session::Session,
        audit::AuditAction,
        parse::Invalid,
        refusal::{ErrorCode, Kind, Refusal},
    },
    http::{Body, Cx, Done, Reply},
    input,
    input::Unchecked,
    mail::Mail,
    route,
};

route! {
    name: "change-password", path: "/auth/change-password", size: Large, needs: [Save, Secret(LinkKeys)];
    POST change -> [200] Unkeyed, "Change the password, and end every other session";
}

/// The account signs in through an outside provider, so it has no password to change.
const NO_PASSWORD: ErrorCode = ErrorCode::new(Kind::Conflict, "NO_PASSWORD");

input! {
    struct Change {
        current_password: Unchecked,
        new_password: NewPassword,
    }
}

async fn change(cx: Cx, caller: Newcomer, Body(body): Body<Change>) -> Reply<Done> {
    let none = || NO_PASSWORD.because("This account signs in through an outside provider, and has no password.");
    let (email, hash) = caller.user.email.as_ref().zip(caller.user.password_hash.as_deref()).ok_or_else(none)?;
    let guesses = super::guesses(&cx, "password_change", caller.user.id.to_string())?;
    cx.store().count_attempt(&[&guesses]).await?;
    if !password::verify(&body.current_password.0, Some(hash)).await? {
        return Err(Refusal::invalid("current_password", Invalid::new("wrong_password", "is wrong")).into());
    }

    let (mut user, mut tx) = (caller.user.edit(), cx.tx());
    user.set_password(body.new_password.hash().await?);
    tx.save_user(Some(&caller.user), &user);
    if let Some(session) = &caller.session {
        tx.replace(session, &Session { epoch: user.sign_in_epoch, ..session.edit() });
    }
    tx.forgive(&guesses);
    tx.audit_own(user.id, AuditAction::PasswordChanged, json!({}));
    if user.email_verified {
        tx.mail(email, user.locale, Mail::PasswordChanged);
    }
    cx.commit(tx, Done {}).await
}
