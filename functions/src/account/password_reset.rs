use serde_json::json;
use shared::{
    auth::password::{NewPassword, check_offered},
    domain::{
        account::ticket::{Purpose, Ticket},
        audit::AuditAction,
        field::Email,
    },
    http::{Anyone, Body, Cx, Done, Reply},
    input,
    input::Unchecked,
    mail::Mail,
    route,
};

route! {
    name: "password-reset", path: "/auth/password-reset", size: Large,
    needs: [Read, Save, Secret(Origin), Secret(LinkKeys)];
    POST ask -> [202], "Mail a link that resets a password. The reply is the same for an unknown address";
    PUT reset -> [200], "Set a new password with the token from that mail, and end every session";
}

input! {
    struct Forgotten {
        email: Email,
    }

    struct Reset {
        token: Unchecked,
        password: NewPassword,
    }
}

async fn ask(cx: Cx, _: Anyone, Body(Forgotten { email }): Body<Forgotten>) -> Reply<Done> {
    check_offered(cx.settings())?;
    let mut tx = super::mailing_tx(&cx).await?;
    match cx.store().user_by_email(&email).await? {
        // A password would be a way round whatever their provider asks for, such as a second factor.
        Some(user) if user.password_hash.is_none() && !user.identities.is_empty() => {
            tx.mail(&email, user.locale, Mail::AlreadyRegistered { url: cx.settings().link("/login")? });
        }
        Some(user) => {
            let purpose = Purpose::Reset { user: user.id, epoch: user.sign_in_epoch };
            cx.store().mail_ticket(&mut tx, &email, user.locale, purpose).await?;
        }
        None => {}
    }
    cx.commit(tx, Done {}).await
}

async fn reset(cx: Cx, _: Anyone, Body(body): Body<Reset>) -> Reply<Done> {
    let mut tx = cx.tx();
    let Ticket { email, purpose: Purpose::Reset { user, epoch }, .. } =
        cx.store().redeem(&mut tx, &body.token.0).await?
    else {
        return Err(Ticket::invalid().into());
    };
    let found = cx.store().user(user).await?;
    let before = found
        .filter(|it| it.sign_in_epoch == epoch && it.email.as_ref() == Some(&email))
        .ok_or_else(Ticket::invalid)?;

    let mut user = before.edit();
    user.drop_unproved_password();
    user.set_password(body.password.hash().await?);
    if !user.email_verified {
        cx.store().prove_email(&mut tx, &mut user, &email).await?;
    }
    tx.save_user(Some(&before), &user);
    // However many guesses strangers have sent, the new password works from here.
    let network = cx.network().await?;
    tx.forgive(&super::login::guesses_from(&cx, &email, &network)?);
    tx.remember_network(&user, network);
    tx.audit_own(user.id, AuditAction::PasswordReset, json!({}));
    tx.mail(&email, user.locale, Mail::PasswordChanged);
    cx.commit(tx, Done {}).await
}
