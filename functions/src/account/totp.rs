use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    auth::{Person, session, totp},
    choice,
    domain::{
        audit::AuditAction,
        refusal::ErrorCode,
        user::{Authenticator, User},
    },
    function::Secret,
    http::{Cx, Json, Path, Reply},
    input,
    input::Unchecked,
    route,
    store::Tx,
    vault::ExposeSecret,
};

use super::platform_token::{accept_code, guesses, wrong_code};

route! {
    name: "totp", path: "/auth/totp/{step}", size: Standard, needs: [Save, Secret(TotpKeys)];
    POST take_step -> [200] Unkeyed, "Set up an authenticator app, or replace the recovery codes";
}

choice! {
    enum TotpStep { Start = "start", Confirm = "confirm", RecoveryCodes = "recovery-codes" }
}

input! {
    struct FirstCode {
        /// For `confirm`: a code from the app that was given the secret.
        code: Unchecked,
    }

    struct Nothing {}
}

/// Each member is shown once, by the steps that it names.
#[derive(Default, Serialize, JsonSchema)]
struct TotpEnrolment {
    /// `start`: in base32.
    #[serde(skip_serializing_if = "Option::is_none")]
    secret: Option<String>,
    /// `start`: the same, for a QR code.
    #[serde(skip_serializing_if = "Option::is_none")]
    otpauth_url: Option<String>,
    /// `confirm` and `recovery-codes`: each stands in for one code, once.
    #[serde(skip_serializing_if = "Option::is_none")]
    recovery_codes: Option<Vec<String>>,
    /// `confirm`.
    #[serde(skip_serializing_if = "Option::is_none")]
    platform_token: Option<String>,
}

async fn take_step(
    cx: Cx,
    person: Person,
    Path((step,)): Path<(TotpStep,)>,
    body: Json<(FirstCode, Nothing)>,
) -> Reply<TotpEnrolment> {
    person.check_staff_role()?;
    // Otherwise a stolen password alone would be enough to swap the second factor.
    if person.user.authenticator.is_some() || step == TotpStep::RecoveryCodes {
        person.check_platform_token(&cx).await?;
    }
    let (mut user, mut tx) = (person.user.edit(), cx.tx());
    let reply = match step {
        TotpStep::Start => {
            let secret = totp::generate_secret();
            user.pending_authenticator = Some(cx.seal(Secret::TotpKeys, &secret).await?);
            let account = user.contact_email().map_or_else(|| user.display_name(), ToString::to_string);
            let otpauth_url = Some(totp::enrolment_url(&secret, cx.settings().brand(), &account));
            TotpEnrolment { secret: Some(secret), otpauth_url, ..TotpEnrolment::default() }
        }
        TotpStep::Confirm => {
            confirm(&cx, &mut tx, &person, &mut user, &body.read::<FirstCode>()?.code.0).await?;
            let now = tx.now;
            let platform_token = Some(session::issue_platform_token(&mut tx, &user, now)?);
            TotpEnrolment { platform_token, ..new_recovery_codes(&mut user) }
        }
        TotpStep::RecoveryCodes => {
            tx.audit_own(user.id, AuditAction::RecoveryCodesReplaced, json!({}));
            new_recovery_codes(&mut user)
        }
    };
    tx.save_user(Some(&person.user), &user);
    cx.commit(tx, reply).await
}

async fn confirm(cx: &Cx, tx: &mut Tx, person: &Person, user: &mut User, code: &str) -> Result<()> {
    let not_started = || ErrorCode::INVALID_TRANSITION.because("Call POST /auth/totp/start first.");
    let seed = user.pending_authenticator.take().ok_or_else(not_started)?;
    cx.store().count_attempt(&[&guesses(user)]).await?;
    let last_step = totp::verify(cx.open(&seed).await?.expose_secret(), code, 0, tx.now).ok_or_else(wrong_code)?;
    user.authenticator = Some(Authenticator { seed, enrolled_at: tx.now, last_step });
    accept_code(tx, person);
    tx.audit_own(user.id, AuditAction::TotpEnrolled, json!({}));
    Ok(())
}

fn new_recovery_codes(user: &mut User) -> TotpEnrolment {
    let codes = totp::generate_recovery_codes();
    user.recovery_codes = codes.iter().map(|code| totp::recovery_hash(code)).collect();
    TotpEnrolment { recovery_codes: Some(codes), ..TotpEnrolment::default() }
}
