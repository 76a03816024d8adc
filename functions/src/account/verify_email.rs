use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Error, Result,
    auth::{Account, password},
    domain::{
        account::{
            claim::Claims,
            ticket::{Purpose, Registration, Ticket},
        },
        field::Email,
        parse::Invalid,
        refusal::{ErrorCode, Kind, Refusal},
        user::{User, UserStatus},
    },
    http::{Anyone, Body, Caller, Cx, Reply},
    input,
    input::Unchecked,
    mail::Mail,
    route,
    store::Stored,
};

route! {
    name: "verify-email", path: "/auth/verify-email", size: Large, needs: [Read, Save, Secret(LinkKeys), shared::function::CHECK_TOKENS];
    POST verify -> [200], "Prove an address with the token from its mail";
}

/// Another account has verified the address.
const EMAIL_TAKEN: ErrorCode = ErrorCode::new(Kind::Conflict, "EMAIL_TAKEN");

input! {
    struct MailedToken {
        token: Unchecked,
        /// Says which registration is meant. Required once the address has two, unless that account is signed in.
        password: Option<Unchecked>,
        /// True requires the password even of an address's only registration, which may be a stranger's.
        require_password: Option<bool>,
    }
}

#[derive(Serialize, JsonSchema)]
struct VerifiedEmail {
    email: Email,
}

/// Someone who has asked for the address.
enum Claimant {
    Account(Box<Stored<User>>),
    Rival(Registration),
}

async fn verify(cx: Cx, _: Anyone, Body(body): Body<MailedToken>) -> Reply<VerifiedEmail> {
    let (store, mut tx) = (cx.store(), cx.tx());
    let Ticket { email, purpose, .. } = store.redeem(&mut tx, &body.token.0).await?;
    let sent_for = match purpose {
        Purpose::Reset { .. } | Purpose::Disown { .. } => return Err(Ticket::invalid().into()),
        Purpose::Register(registration) => Claimant::Rival(registration),
        Purpose::Verify { user } => {
            let found = store.user(user).await?.filter(|user| user.claims(&email));
            Claimant::Account(Box::new(found.ok_or_else(Ticket::invalid)?))
        }
    };
    let (holder, claims) = futures::try_join!(store.user_by_email(&email), store.claims(&email))?;
    if let Some(holder) = holder.as_ref().filter(|it| it.email_verified || it.status == UserStatus::Invited) {
        return match sent_for {
            Claimant::Account(user) if user.id == holder.id => cx.commit(tx, VerifiedEmail { email }).await,
            _ => Err(EMAIL_TAKEN.because("Another account has verified this address. Sign in to that one.").into()),
        };
    }

    let meant = match (body.password.filter(|typed| !typed.0.is_empty()), signed_in(&cx, &email).await?, sent_for) {
        (Some(typed), _, sent_for) => by_password(&cx, &email, &typed.0, holder, sent_for, claims.as_deref()).await?,
        (None, Some(user), _) => Claimant::Account(Box::new(user)),
        (None, None, Claimant::Account(user))
            if !claims.as_ref().is_some_and(|claims| claims.is_contested)
                && holder.is_none_or(|holder| holder.id == user.id)
                && (body.require_password != Some(true) || user.password_hash.is_none()) =>
        {
            Claimant::Account(user)
        }
        _ => return Err(Refusal::invalid("password", Invalid::required()).into()),
    };
    let holds_it = matches!(&meant, Claimant::Account(user) if user.email.as_ref() == Some(&email));
    if !holds_it && store.rightful_holder(&mut tx, &email).await?.is_some() {
        return Err(Error::Stale);
    }
    match meant {
        Claimant::Rival(registration) => drop(store.register(&mut tx, &email, registration, true).await?),
        Claimant::Account(before) => {
            let mut user = before.edit();
            store.prove_email(&mut tx, &mut user, &email).await?;
            if let Some(old) = before.proved_email().filter(|old| **old != email) {
                tx.mail(old, user.locale, Mail::EmailChanged { address: email.to_string() });
            }
            tx.save_user(Some(&before), &user);
        }
    }
    if let Some(claims) = &claims {
        tx.delete(claims);
    }
    cx.commit(tx, VerifiedEmail { email }).await
}

/// The caller's account, if it waits for this address.
async fn signed_in(cx: &Cx, email: &Email) -> Result<Option<Stored<User>>> {
    match Account::identify(cx).await {
        Ok(account) => Ok(Some(account.user).filter(|user| user.claims(email))),
        Err(Error::Refused(_)) => Ok(None),
        Err(error) => Err(error),
    }
}

async fn by_password(
    cx: &Cx,
    email: &Email,
    typed: &str,
    holder: Option<Stored<User>>,
    sent_for: Claimant,
    claims: Option<&Claims>,
) -> Result<Claimant> {
    // Only the mailbox's reader gets this far, so nobody else can use these up.
    cx.store().count_attempt(&[&super::guesses(cx, "verify_password", email.to_string())?]).await?;
    if let Some(holder) = holder
        && password::verify(typed, holder.password_hash.as_deref()).await?
    {
        return Ok(Claimant::Account(Box::new(holder)));
    }
    let rival = match (sent_for, claims) {
        (Claimant::Account(moving), _)
            if moving.pending_email.is_some() && password::verify(typed, moving.password_hash.as_deref()).await? =>
        {
            return Ok(Claimant::Account(moving));
        }
        (Claimant::Rival(own), _) if password::verify(typed, Some(&own.password_hash)).await? => Some(own),
        (_, Some(claims)) => cx.store().rival(claims, typed).await?,
        (_, None) => None,
    };
    let wrong = Invalid::new("wrong_password", "is not one that this address was registered with");
    Ok(Claimant::Rival(rival.ok_or_else(|| Refusal::invalid("password", wrong))?))
}
