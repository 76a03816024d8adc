use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    auth::Account,
    domain::refusal::Refusal,
    http::{Answer, Anyone, Body, Caller, Cx, Reply},
    input,
    input::Unchecked,
    route,
    store::{Item, retention::NoReminders},
};

route! {
    name: "own-reminders", path: "/me/reminders", size: Standard, needs: [Put, Delete, Secret(FingerprintKey)];
    GET read -> [200], "Whether you are mailed about a draft that lies idle";
    PUT choose -> [200] Unkeyed, "Stop or resume that mail, signed in or with the token from one";
}

input! {
    struct ReminderChoice {
        enabled: bool,
        /// From the link in a reminder. Without it, sign in.
        token: Option<Unchecked>,
    }
}

#[derive(Serialize, JsonSchema)]
struct Reminders {
    /// False too for an account without a verified address.
    enabled: bool,
}

async fn marker_of(cx: &Cx, Account { user, .. }: Account) -> Result<Option<NoReminders>> {
    match user.email.as_ref().filter(|_| user.email_verified) {
        Some(email) => cx.no_reminders(email).await.map(Some),
        None => Ok(None),
    }
}

async fn read(cx: Cx, account: Account) -> Reply<Reminders> {
    let enabled = match marker_of(&cx, account).await? {
        Some(marker) => cx.store().row(marker.key()).await?.is_none(),
        None => false,
    };
    Ok(Answer::new(Reminders { enabled }))
}

async fn choose(cx: Cx, _: Anyone, Body(ReminderChoice { enabled, token }): Body<ReminderChoice>) -> Reply<Reminders> {
    let marker = match token {
        Some(token) => Some(cx.open_reminder_token(&token.0).await?.ok_or_else(|| Refusal::not_found("link"))?),
        None => marker_of(&cx, Account::identify(&cx).await?).await?,
    };
    let Some(marker) = marker else { return Ok(Answer::new(Reminders { enabled: false })) };
    let mut tx = cx.tx();
    match enabled {
        true => tx.remove(marker.key()),
        false => tx.put(&marker),
    }
    cx.commit(tx, Reminders { enabled }).await
}
