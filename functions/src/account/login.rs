use shared::{
    Result,
    auth::{
        password,
        session::{self, Tokens},
    },
    domain::{
        field::Email,
        refusal::{ErrorCode, Kind},
    },
    http::{Anyone, Body, Cx, Reply},
    input,
    input::Unchecked,
    route,
    store::{keys, retry, throttle::Limit},
};

route! {
    name: "login", path: "/auth/login", size: Large, needs: [Read, Put, Delete, Throttle, Secret(Origin)];
    POST login -> [200] Unkeyed, "Sign in with a password";
}

/// The email address or the password is wrong.
const INVALID_CREDENTIALS: ErrorCode = ErrorCode::new(Kind::Unauthenticated, "INVALID_CREDENTIALS");
/// All the networks that an account has not signed in from get, together, the guesses of this many.
const UNFAMILIAR_NETWORKS: u32 = 3;

input! {
    struct Login {
        email: Email,
        password: Unchecked,
        /// For a client without cookies: send the refresh token in the body instead.
        refresh_token_in_body: Option<bool>,
    }
}

async fn login(cx: Cx, _: Anyone, Body(login): Body<Login>) -> Reply<Tokens> {
    password::check_offered(cx.settings())?;
    let (user, from) = (cx.store().user_by_email(&login.email).await?, cx.network().await?);
    let here = guesses_from(&cx, &login.email, &from)?;
    let is_familiar = match &user {
        Some(user) => cx.store().row(keys::account::familiar_network(user.id, &from)).await?.is_some(),
        None => false,
    };
    let (most, window) = (cx.settings().number("LOGIN_ADDRESS_LIMIT")?, here.window);
    let mut shared = vec![Limit { what: "login_address", whose: from, most, window }];
    if !is_familiar {
        let most = here.most.saturating_mul(UNFAMILIAR_NETWORKS);
        shared.push(Limit { what: "login", whose: login.email.to_string(), most, window });
    }
    cx.store().count_attempt(&Vec::from_iter(shared.iter().chain([&here]))).await?;

    let is_right =
        password::verify(&login.password.0, user.as_ref().and_then(|user| user.password_hash.as_deref())).await?;
    let user =
        user.filter(|_| is_right).ok_or_else(|| INVALID_CREDENTIALS.because("The email or the password is wrong."))?;

    // Retried here, so that a conflict neither counts a second attempt nor hashes again.
    let issued = retry(|| async {
        let mut tx = cx.tx();
        tx.forgive(&here);
        for limit in &shared {
            cx.store().refund(&mut tx, limit).await?;
        }
        let issued = session::begin(&cx, &mut tx, &user, login.refresh_token_in_body == Some(true)).await?;
        cx.store().commit(tx).await.map(|()| issued)
    });
    Ok(issued.await?.answer(|tokens| tokens))
}

/// Counted by the address typed, whether or not it has an account.
pub(super) fn guesses_from(cx: &Cx, email: &Email, network: &str) -> Result<Limit> {
    super::guesses(cx, "login", format!("{email} from {network}"))
}
