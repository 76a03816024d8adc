//! What an operator's command does with the table directly, without a signed-in caller.

use serde_json::json;

use crate::{
    App, Result,
    auth::password::NewPassword,
    domain::{
        audit::AuditAction,
        field::{Email, Name},
        parse::Field,
        refusal::Refusal,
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
