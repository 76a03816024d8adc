use serde_json::json;
use shared::{
    auth::{Newcomer, password::NewPassword},
    domain::{account::session::Session, audit::AuditAction},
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

input! {
    struct Change {
        current_password: Unchecked,
        new_password: NewPassword,
    }
}

async fn change(cx: Cx, caller: Newcomer, Body(body): Body<Change>) -> Reply<Done> {
    let guesses = super::confirm_password(&cx, &caller.user, "current_password", &body.current_password.0).await?;
    let (mut user, mut tx) = (caller.user.edit(), cx.tx());
    user.set_password(body.new_password.hash().await?);
    tx.save_user(Some(&caller.user), &user);
    if let Some(session) = &caller.session {
        tx.replace(session, &Session { epoch: user.sign_in_epoch, ..session.edit() });
    }
    tx.forgive(&guesses);
    tx.audit_own(user.id, AuditAction::PasswordChanged, json!({}));
    if let Some(email) = user.email.as_ref().filter(|_| user.email_verified) {
        tx.mail(email, user.locale, Mail::PasswordChanged);
    }
    cx.commit(tx, Done {}).await
}
