use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    auth::Admin,
    choice,
    domain::{
        application::{Origin, review::Decision},
        audit::AuditAction,
        field::Text,
        id::{OrganizationId, UserId},
        refusal::{ErrorCode, Refusal},
        user::{
            Role, User, UserStatus,
            administration::{ADMIN_EMAIL_REQUIRED, LAST_ADMIN},
        },
    },
    http::{Cx, Json, Path, Reply},
    input, route,
    store::{Item, Stored, Tx},
};

use super::UserView;

route! {
    name: "user-action", path: "/admin/users/{id}/{action}", size: Standard, needs: [Query, Index, Save, Secret(LinkKeys)];
    PATCH act -> [200], "Approve, suspend or reinstate a user, change their role or reset their authenticator";
}

choice! {
    enum UserAction {
        Approve = "approve",
        Role = "role",
        Suspend = "suspend",
        Reinstate = "reinstate",
        ResetTotp = "reset-totp",
    }
}

input! {
    struct NewRole {
        role: Role,
    }

    struct Grounds {
        reason: Text,
    }

    struct Nothing {}
}

#[derive(Serialize, JsonSchema)]
struct UserOutcome {
    user: UserView,
    /// Only from approving a merchant.
    #[serde(skip_serializing_if = "Option::is_none")]
    workspace: Option<Workspace>,
}

#[derive(Serialize, JsonSchema)]
pub struct Workspace {
    #[serde(rename = "tenantId")]
    pub tenant_id: OrganizationId,
    /// Whether this call made it.
    pub created: bool,
}

async fn act(
    cx: Cx,
    admin: Admin,
    Path((id, action)): Path<(UserId, UserAction)>,
    body: Json<(NewRole, Grounds, Nothing)>,
) -> Reply<UserOutcome> {
    let before = cx.store().user(id).await?.ok_or_else(|| Refusal::not_found("user"))?;
    let (mut user, mut tx) = (before.edit(), cx.tx());
    // Of two admins who remove each other at once, this lets only one succeed.
    tx.unchanged(&admin.user);
    let (event, data) = match action {
        UserAction::Approve if !user.awaits_admin_role() => return approve_merchant(&cx, tx, &admin, before).await,
        UserAction::Approve => {
            if !user.has_email_at(cx.settings().get("ADMIN_EMAIL_DOMAIN")) {
                let why = "An admin needs a verified address at the domain set in AdminEmailDomain.";
                return Err(ADMIN_EMAIL_REQUIRED.because(why).into());
            }
            user.change_role(Role::PlatformAdmin)?;
            cx.store().mail_approval(&mut tx, &user)?;
            (AuditAction::Approved, json!({ "role": user.role }))
        }
        UserAction::Role => {
            change_role(&cx, &mut tx, &admin, &mut user, body.read::<NewRole>()?.role).await?;
            (AuditAction::RoleChanged, json!({ "from": before.role, "to": user.role }))
        }
        UserAction::Suspend => {
            let reason = body.read::<Grounds>()?.reason;
            user.suspend(reason.clone(), tx.now)?;
            (AuditAction::Suspended, json!({ "reason": reason }))
        }
        UserAction::Reinstate => {
            user.reinstate()?;
            (AuditAction::Reinstated, json!({}))
        }
        UserAction::ResetTotp => {
            user.reset_authenticator();
            (AuditAction::TotpReset, json!({}))
        }
    };
    if id == admin.user.id && !user.is_active_admin() {
        let last = || LAST_ADMIN.because("You are the last admin. Make another one first.");
        tx.unchanged(&cx.store().another_admin(id).await?.ok_or_else(last)?);
    }
    if user.role.is_staff() && !before.role.is_staff() {
        user.note_sponsor(&admin.user, tx.now);
    }
    // They would no longer open, so they leave the list.
    if before.is_active_admin() && !user.is_active_admin() {
        super::invites::withdraw_where(&cx, &mut tx, |invite| invite.invited_by == Some(id)).await?;
    }
    tx.save_user(Some(&before), &user);
    tx.audit(id, &admin.actor(), event, data);
    cx.commit(tx, UserOutcome { user: user.into(), workspace: None }).await
}

/// The same decision as the queue's, through the same gates. Approving again changes nothing.
async fn approve_merchant(cx: &Cx, mut tx: Tx, admin: &Admin, user: Stored<User>) -> Reply<UserOutcome> {
    user.check_status(&[UserStatus::Active, UserStatus::PendingApproval])?;
    let (user, mut workspace) = (user.value, None);
    if let Some(id) = user.application {
        let before = cx.store().application(id).await?;
        let created = before.provisioned.is_none();
        let after = match created || !before.is_approved() {
            true => cx.store().decide(&mut tx, &before, Decision::Approve, &admin.user).await?,
            false => before.value,
        };
        workspace = after.organization().map(|tenant_id| Workspace { tenant_id, created });
    }
    // The reply commits with the decision, so it shows the user as that will leave them.
    tx.review_role(user.id);
    cx.store().follow_through(&mut tx).await?;
    let user = tx.about_to_write::<User>(&user.key())?.map_or(user, |saved| saved.value);
    cx.commit(tx, UserOutcome { user: user.into(), workspace }).await
}

/// Making someone with no business a merchant is an approval, so it leaves an approved application for them to build on.
async fn change_role(cx: &Cx, tx: &mut Tx, admin: &Admin, user: &mut User, role: Role) -> Result<()> {
    let is_approval = role == Role::Merchant && user.role != role && user.memberships.is_empty();
    let is_waiting = user.status == UserStatus::PendingApproval && !user.awaits_admin_role();
    if user.application.is_some() && (is_approval || (is_waiting && role == Role::MerchantPending)) {
        return Err(ErrorCode::INVALID_TRANSITION
            .because("The user has an application. Decide on that instead.")
            .into());
    }
    user.change_role(role)?;
    if is_approval {
        let mut application = cx.store().open_application(tx, user, Origin::Account)?;
        application.check_reviewer(&admin.user, None)?;
        application.decide(Decision::Approve, tx.now)?;
        tx.audit(application.id, &admin.actor(), AuditAction::Approve, json!({}));
        tx.save_application(None, &application);
    }
    match cx.store().situation_after(tx, user.clone()).await?.role() {
        due if due == role => Ok(()),
        due => {
            let why =
                format!("Their businesses make them a {due}, and a role neither approves one nor takes one away.");
            Err(ErrorCode::INVALID_TRANSITION.because(why).into())
        }
    }
}
