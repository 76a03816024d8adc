use shared::{
    Result,
    auth::password::{NewPassword, check_offered, salt_of},
    domain::{
        Locale,
        account::ticket::{Purpose, Registration},
        field::{Email, Name},
        user::{UserStatus, identity::RequestedRole},
    },
    http::{Anyone, Body, Cx, Done, Reply},
    input,
    mail::Mail,
    route,
    store::Tx,
};

route! {
    name: "register", path: "/auth/register", size: Large, needs: [Read, Save, Secret(Origin), Secret(LinkKeys)];
    POST register -> [202], "Make an account. The reply is the same for an address that has one";
}

input! {
    struct Register {
        email: Email,
        password: NewPassword,
        /// `merchant` opens a wizard draft.
        requested_role: Option<RequestedRole>,
        name: Option<Name>,
        /// The language of their mail.
        locale: Option<Locale>,
    }
}

async fn register(cx: Cx, _: Anyone, Body(body): Body<Register>) -> Reply<Done> {
    check_offered(cx.settings())?;
    let mut tx = super::mailing_tx(&cx).await?;
    receive(&cx, &mut tx, body).await?;
    cx.commit(tx, Done {}).await
}

/// Every case hashes the password and sends one mail, so that neither the reply nor its time tells them apart.
async fn receive(cx: &Cx, tx: &mut Tx, body: Register) -> Result<()> {
    let Register { email, password, requested_role, name, locale } = body;
    let holder = cx.store().user_by_email(&email).await?;
    let unproved_hash = holder.as_ref().filter(|user| !user.email_verified).and_then(|user| user.password_hash.clone());
    let rivals_salt = cx.store().claims(&email).await?.and_then(|claims| claims.value.salt);
    let password_hash = password.hash_with(rivals_salt.or_else(|| salt_of(unproved_hash.as_ref()?))).await?;
    let is_repeat = unproved_hash.as_ref() == Some(&password_hash);
    let registration = Registration { password_hash, name, locale: locale.unwrap_or_default(), requested_role };
    let locale = registration.locale;

    let purpose = match holder {
        None => {
            let user = cx.store().register(tx, &email, registration, false).await?;
            Purpose::Verify { user: user.id }
        }
        Some(user) if user.email_verified => {
            tx.mail(&email, user.locale, Mail::AlreadyRegistered { url: cx.settings().link("/login")? });
            return Ok(());
        }
        // They already own a business here, so the password is chosen by whoever opens the mail.
        Some(user) if user.status == UserStatus::Invited => Purpose::Reset { user: user.id, epoch: user.sign_in_epoch },
        Some(user) if is_repeat => Purpose::Verify { user: user.id },
        Some(_) => Purpose::Register(registration),
    };
    cx.store().mail_ticket(tx, &email, locale, purpose).await
}
