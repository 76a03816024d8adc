use serde_json::json;
use shared::{
    Result,
    auth::Newcomer,
    domain::{
        account::ticket::{Purpose, Ticket},
        application::Application,
        audit::AuditAction,
        id::UserId,
        refusal::Refusal,
        user::Role,
    },
    http::{Anyone, Body, Caller, Cx, Done, Reply},
    input,
    input::Unchecked,
    route,
    store::{Stored, Tx, audit::Actor},
};

route! {
    name: "signup-disown", path: "/signup/disown", size: Standard, needs: [Read, Save, shared::function::CHECK_TOKENS];
    POST disown -> [200], "Withdraw a public signup that someone else made under your address";
}

input! {
    struct Disowning {
        /// From the mail that acknowledged the signup. Without it, sign in to the account that has proved the address.
        token: Option<Unchecked>,
    }
}

async fn disown(cx: Cx, _: Anyone, Body(body): Body<Disowning>) -> Reply<Done> {
    let mut tx = cx.tx();
    let before = find(&cx, &mut tx, body).await?;
    let mut application = before.edit();
    application.disown(tx.now)?;
    tx.audit(before.id, &Actor::default(), AuditAction::Disowned, json!({}));
    tx.save_application(Some(&before), &application);
    if let Some(applicant) = before.applicant {
        release(&cx, &mut tx, applicant, &application).await?;
    }
    cx.commit(tx, Done {}).await
}

async fn find(cx: &Cx, tx: &mut Tx, body: Disowning) -> Result<Stored<Application>> {
    let Some(token) = body.token else {
        let user = Newcomer::identify(cx).await?.0.user;
        let id = cx.store().open_signup(user.proved_email().ok_or_else(Refusal::forbidden)?).await?;
        return cx.store().application(id.ok_or_else(|| Refusal::not_found("signup under your address"))?).await;
    };
    let Ticket { email, purpose: Purpose::Disown { application }, .. } = cx.store().redeem(tx, &token.0).await? else {
        return Err(Ticket::invalid().into());
    };
    // The signup may have been moved to another address since.
    let found = Some(cx.store().application(application).await?).filter(|it| it.contact.email == Some(email));
    found.ok_or_else(|| Ticket::invalid().into())
}

/// Gives the account that had taken the signup up what it asked for when it registered.
async fn release(cx: &Cx, tx: &mut Tx, id: UserId, signup: &Application) -> Result<()> {
    let Some(before) = cx.store().user(id).await?.filter(|user| user.application == Some(signup.id)) else {
        return Ok(());
    };
    let mut user = before.edit();
    user.application = None;
    if user.role == Role::MerchantPending {
        user.role = Role::Consumer;
    }
    if let Some(request) = user.requested_role {
        cx.store().honour_request(tx, &mut user, request).await?;
    }
    tx.save_user(Some(&before), &user);
    Ok(())
}
