use chrono::Duration;
use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    auth::{Person, session, totp},
    domain::{
        account::session::TOKEN_LIFE,
        parse::Invalid,
        refusal::{ErrorCode, Kind, Refusal},
    },
    http::{Cx, Json, Reply},
    input,
    input::Unchecked,
    route,
    store::{Tx, throttle::Limit},
    vault::ExposeSecret,
};

route! {
    name: "platform-token", path: "/auth/platform-token", size: Standard, needs: [Read, Write, Secret(TotpKeys)];
    POST issue -> [200] Unkeyed, "Get or renew the second token that staff routes need";
}

const INVALID_CODE: ErrorCode = ErrorCode::new(Kind::Forbidden, "INVALID_CODE");
const TOTP_REQUIRED: ErrorCode = ErrorCode::new(Kind::Forbidden, "TOTP_REQUIRED");

input! {
    struct Proof {
        /// From the authenticator app. Leave it out to renew the token sent in `X-Platform-Token`.
        code: Option<Unchecked>,
    }
}

#[derive(Serialize, JsonSchema)]
struct PlatformToken {
    platform_token: String,
    /// Seconds.
    expires_in: i64,
}

async fn issue(cx: Cx, person: Person, body: Json<(Proof,)>) -> Reply<PlatformToken> {
    person.check_staff_role()?;
    let mut tx = cx.tx();
    let verified_at = match body.read::<Proof>()?.code {
        Some(code) => {
            use_code(&cx, &mut tx, &person, &code.0).await?;
            tx.now
        }
        None => {
            person.platform_pass(&cx).await?.ok_or_else(|| Refusal::invalid("code", Invalid::required()))?.verified_at
        }
    };
    let platform_token = session::issue_platform_token(&mut tx, &person.user, verified_at)?;
    cx.commit(tx, PlatformToken { platform_token, expires_in: TOKEN_LIFE.num_seconds() }).await
}

async fn use_code(cx: &Cx, tx: &mut Tx, person: &Person, code: &str) -> Result<()> {
    let mut user = person.user.edit();
    let limit = Limit { what: "totp", whose: user.id.to_string(), most: 10, window: Duration::minutes(15) };
    let authenticator =
        user.authenticator.as_mut().ok_or_else(|| TOTP_REQUIRED.because("Set up an authenticator app first."))?;
    cx.store().count_attempt(&[&limit]).await?;
    let step = totp::verify(cx.open(&authenticator.seed).await?.expose_secret(), code, authenticator.last_step, tx.now);
    authenticator.last_step =
        step.ok_or_else(|| INVALID_CODE.because("The code is wrong, or has been used. Wait for the next one."))?;

    tx.forgive(&limit);
    tx.save_user(Some(&person.user), &user);
    if let Some(before) = &person.session {
        let mut session = before.edit();
        session.second_factor_at = Some(tx.now);
        tx.replace(before, &session);
    }
    Ok(())
}
