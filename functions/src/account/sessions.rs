use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::Account,
    domain::{Time, account::session::Session, audit::AuditAction, id::SessionId},
    http::{Cx, Done, Listing, Page, Paged, Query, Reply},
    route,
    store::{Range, keys},
};

route! {
    name: "sessions", path: "/auth/sessions", size: Standard, needs: [Query, Save];
    GET list -> [200], "Where the caller is signed in with their password, newest first";
    DELETE end_others -> [200], "End every session but this one";
}

const MOST_LISTED: usize = 500;

#[derive(Serialize, JsonSchema)]
struct SessionView {
    id: SessionId,
    /// Whether it made this request.
    current: bool,
    address: String,
    user_agent: Option<String>,
    created_at: Time,
    renewed_at: Time,
    expires_at: Time,
}

async fn list(cx: Cx, account: Account, Query(Paged(window, _)): Query<Paged>) -> Listing<SessionView> {
    let range = Range::under(keys::account::sessions(account.user.id)).descending();
    let mut sessions = cx.store().list::<Session>(range, MOST_LISTED).await?;
    sessions.retain(|session| session.epoch == account.user.sign_in_epoch);
    let (total, current) = (sessions.len() as u64, account.session.map(|session| session.id));
    let views = window.cut(sessions, true, |session| session.id.to_string()).map(|session| {
        let Session { id, address, user_agent, created_at, renewed_at, expires_at, .. } = session.value;
        SessionView { id, current: Some(id) == current, address, user_agent, created_at, renewed_at, expires_at }
    });
    Ok(Page::new(views, &window, total))
}

async fn end_others(cx: Cx, account: Account) -> Reply<Done> {
    let (mut user, mut tx) = (account.user.edit(), cx.tx());
    user.sign_in_epoch += 1;
    tx.save_user(Some(&account.user), &user);
    if let Some(session) = &account.session {
        tx.replace(session, &Session { epoch: user.sign_in_epoch, ..session.edit() });
    }
    tx.audit_own(user.id, AuditAction::SessionsRevoked, json!({}));
    cx.commit(tx, Done {}).await
}
