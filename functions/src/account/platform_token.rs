use chrono::Duration;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    auth::{Person, session, totp},
    crypto,
    domain::{
        account::session::TOKEN_LIFE,
        audit::AuditAction,
        parse::Invalid,
        refusal::{ErrorCode, Kind, Refusal},
        user::User,
    },
    http::{Cx, Json, Reply},
    input,
    input::Unchecked,
    route,
    store::{Tx, throttle::Limit},
    vault::ExposeSecret,
};

route! {
    name: "platform-token", path: "/auth/platform-token", size: Standard, needs: [Read, Save, Secret(TotpKeys)];
    POST issue -> [200] Unkeyed, "Get or renew the second token that staff routes need";
}

/// The authenticator's code or the recovery code is wrong, or has been used.
const INVALID_CODE: ErrorCode = ErrorCode::new(Kind::Forbidden, "INVALID_CODE");
/// This member of staff has not enrolled an authenticator.
const TOTP_REQUIRED: ErrorCode = ErrorCode::new(Kind::Forbidden, "TOTP_REQUIRED");

input! {
    struct Proof {
        /// From the authenticator app, or a recovery code. Leave it out to renew the token sent in `X-Platform-Token`.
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
    let limit = guesses(&user);
    let authenticator =
        user.authenticator.as_mut().ok_or_else(|| TOTP_REQUIRED.because("Set up an authenticator app first."))?;
    cx.store().count_attempt(&[&limit]).await?;
    let recovery = totp::recovery_hash(code);
    if let Some(position) = user.recovery_codes.iter().position(|hash| crypto::same(hash, &recovery)) {
        user.recovery_codes.remove(position);
        tx.audit_own(user.id, AuditAction::RecoveryCodeUsed, json!({ "left": user.recovery_codes.len() }));
    } else {
        let seed = cx.open(&authenticator.seed).await?;
        let step = totp::verify(seed.expose_secret(), code, authenticator.last_step, tx.now);
        authenticator.last_step = step.ok_or_else(wrong_code)?;
    }
    tx.save_user(Some(&person.user), &user);
    accept_code(tx, person);
    Ok(())
}

pub(super) fn guesses(user: &User) -> Limit {
    Limit { what: "totp", whose: user.id.to_string(), most: 10, window: Duration::minutes(15) }
}

pub(super) fn wrong_code() -> Refusal {
    INVALID_CODE.because("The code is wrong, or has been used. Wait for the next one.")
}

/// Notes on the session that a code was right, so that renewing it renews the platform token too.
pub(super) fn accept_code(tx: &mut Tx, person: &Person) {
    tx.forgive(&guesses(&person.user));
    if let Some(before) = &person.session {
        let mut session = before.edit();
        session.second_factor_at = Some(tx.now);
        tx.replace(before, &session);
    }
}
