use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    domain::{
        account::ticket::{Purpose, Ticket},
        field::Email,
        refusal::{ErrorCode, Kind},
    },
    http::{Anyone, Body, Cx, Reply},
    input,
    input::Unchecked,
    route,
};

route! {
    name: "verify-email", path: "/auth/verify-email", size: Standard, needs: [Read, Save];
    POST verify -> [200], "Prove an address with the token from its mail";
}

/// Another account has verified the address.
const EMAIL_TAKEN: ErrorCode = ErrorCode::new(Kind::Conflict, "EMAIL_TAKEN");

input! {
    struct MailedToken {
        token: Unchecked,
    }
}

#[derive(Serialize, JsonSchema)]
struct VerifiedEmail {
    email: Email,
}

async fn verify(cx: Cx, _: Anyone, Body(body): Body<MailedToken>) -> Reply<VerifiedEmail> {
    let (store, mut tx) = (cx.store(), cx.tx());
    let Ticket { email, purpose, .. } = store.redeem(&mut tx, &body.token.0).await?;
    let taken = || EMAIL_TAKEN.because("Another account has verified this address. Sign in to that one.");
    match purpose {
        Purpose::Reset { .. } => return Err(Ticket::invalid().into()),
        Purpose::Register(registration) => {
            if store.rightful_holder(&mut tx, &email).await?.is_some() {
                return Err(taken().into());
            }
            store.register(&mut tx, &email, registration, true).await?;
        }
        Purpose::Verify { user } => {
            let found = store.user(user).await?.filter(|user| user.contact_email() == Some(&email));
            let before = found.ok_or_else(Ticket::invalid)?;
            if before.email.is_none() && store.rightful_holder(&mut tx, &email).await?.is_some() {
                return Err(taken().into());
            }
            if !before.email_verified {
                let mut user = before.edit();
                store.prove_email(&mut tx, &mut user, &email).await?;
                tx.save_user(Some(&before), &user);
            }
        }
    }
    cx.commit(tx, VerifiedEmail { email }).await
}
