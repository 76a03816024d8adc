//! What an operator's command does with the table directly, without a signed-in caller.

use serde_json::json;

use crate::{
    App, Result,
    auth::password::NewPassword,
    domain::{
        audit::AuditAction,
        field::{Email, Name, Text},
        parse::Field,
        refusal::{ErrorCode, Refusal},
        user::{Authenticator, Role, User},
    },
    function::Secret,
    store::audit::Actor,
};

/// Makes a member of staff who can sign in at once. An address that has an account is an error.
pub async fn create_staff(
    app: &App,
    email: &str,
    name: &str,
    password: &str,
    admin: bool,
    totp_secret: &str,
) -> Result<()> {
    let mut tx = app.tx();
    let email = Email::parse(email).map_err(|why| Refusal::invalid("email", why))?;
    let password = NewPassword::parse(password).map_err(|why| Refusal::invalid("password", why))?;
    let seed = app.seal(Secret::TotpKeys, totp_secret).await?;
    let mut user = User::new(Some(email), if admin { Role::PlatformAdmin } else { Role::PlatformStaff }, tx.now);
    user.email_verified = true;
    user.name = Name::parse(name).ok();
    user.password_hash = Some(password.hash().await?);
    user.authenticator = Some(Authenticator { seed, enrolled_at: tx.now, last_step: 0 });
    tx.save_user(None, &user);
    tx.audit(user.id, &Actor::system("operator"), AuditAction::Created, json!({ "role": user.role }));
    app.store().commit(tx).await
}

/// Does what an admin's `reset-totp` does. `by` is the operator's own word for who they are.
pub async fn reset_authenticator(app: &App, email: &str, reason: &str, by: Option<&str>) -> Result<()> {
    let email = Email::parse(email).map_err(|why| Refusal::invalid("email", why))?;
    let reason = Text::parse(reason).map_err(|why| Refusal::invalid("reason", why))?;
    let before = app.store().user_by_email(&email).await?.filter(|user| user.role.is_staff());
    let before = before.ok_or_else(|| ErrorCode::NOT_FOUND.because("No member of staff has this address."))?;
    let (mut user, mut tx) = (before.edit(), app.tx());
    user.reset_authenticator();
    tx.save_user(Some(&before), &user);
    tx.audit(user.id, &Actor::system("operator"), AuditAction::TotpReset, json!({ "reason": reason, "by": by }));
    app.store().commit(tx).await
}
