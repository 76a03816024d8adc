use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    domain::{
        Time,
        account::ticket::Ticket,
        audit::AuditAction,
        host::link::{Link, Token, Visit},
        refusal::Refusal,
    },
    http::{Answer, Anyone, Cx, Reply},
    route,
    store::{Stored, keys},
};

use super::{LinkSession, PREFIX, is_backed};

route! {
    name: "hosted-link", path: "/hosted/links/{token}", size: Standard, needs: [Read, Put, Secret(LinkKeys)];
    GET look -> [200], "Whether a hosted link still works. Looking does not use it up";
    POST open -> [200], "Use a hosted link up, and get its session";
}

#[derive(Serialize, JsonSchema)]
struct LinkState {
    /// False once it has been used or has expired.
    is_open: bool,
    /// Where the host makes a new one.
    refresh_url: Option<String>,
    return_url: Option<String>,
}

#[derive(Serialize, JsonSchema)]
struct OpenedLink {
    /// Send it as `Authorization: Bearer`.
    access_token: String,
    expires_at: Time,
}

async fn find(cx: &Cx) -> Result<Stored<Link>> {
    let unknown = || Refusal::not_found("link");
    let token = cx.parameter("token").and_then(|text| Token::read(text.trim())).ok_or_else(unknown)?;
    Ok(cx.store().get(keys::host::link(token.application, &token.hash())).await?.ok_or_else(unknown)?)
}

async fn is_open(cx: &Cx, link: &Link) -> Result<bool> {
    Ok(link.is_open(cx.now()) && is_backed(cx, &link.handover).await?)
}

async fn look(cx: Cx, _: Anyone) -> Reply<LinkState> {
    let link = find(&cx).await?.value;
    let is_open = is_open(&cx, &link).await?;
    Ok(Answer::new(LinkState { is_open, refresh_url: link.handover.refresh_url, return_url: link.handover.return_url }))
}

async fn open(cx: Cx, _: Anyone) -> Reply<OpenedLink> {
    let link = find(&cx).await?;
    if !is_open(&cx, &link).await? {
        return Err(Ticket::invalid().into());
    }
    let (token, mut tx) = (Token::new(link.handover.application), cx.tx());
    let visit = Visit::begin(&token, link.handover.clone(), tx.now);
    tx.replace(&link, &Link { is_used: true, ..link.edit() });
    tx.create(&visit);
    tx.audit(token.application, &LinkSession::actor(), AuditAction::LinkOpened, json!({}));
    let opened = OpenedLink { access_token: format!("{PREFIX}{}", token.expose()), expires_at: visit.expires_at };
    cx.commit_sealed(tx, opened).await
}
