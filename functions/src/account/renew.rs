use serde_json::json;
use shared::{
    auth::session::{self, COOKIE, Tokens},
    crypto,
    domain::{
        account::session::{Renewal, Session},
        audit::AuditAction,
        refusal::ErrorCode,
        user::User,
    },
    http::{Anyone, Body, Cx, Reply},
    input,
    input::Unchecked,
    route,
    store::{audit::Actor, keys},
};

route! {
    name: "renew", path: "/auth/token", size: Standard, needs: [Read, Put, Delete];
    POST renew -> [200] Unkeyed, "Trade the session's refresh token for new tokens";
}

input! {
    struct Renew {
        /// For a client without cookies.
        refresh_token: Option<Unchecked>,
    }
}

async fn renew(cx: Cx, _: Anyone, Body(body): Body<Renew>) -> Reply<Tokens> {
    let ended = || ErrorCode::UNAUTHENTICATED.because("The session has ended. Sign in again.");
    let token = body.refresh_token.as_ref().map(|token| token.0.as_str()).or(cx.cookie(COOKIE)).ok_or_else(ended)?;
    let (user, id) = session::named_by(token).ok_or_else(ended)?;
    let (user, session) = (keys::user::user(user), keys::account::session(user, id));
    let rows = cx.store().rows(vec![user.clone(), session.clone()]).await?;
    let found = rows.get::<User>(&user)?.zip(rows.get::<Session>(&session)?);
    let (user, before) = found.filter(|(user, session)| session.epoch == user.sign_in_epoch).ok_or_else(ended)?;

    let (mut session, mut tx) = (before.edit(), cx.tx());
    match session.renew(&crypto::sha256(token), tx.now) {
        Renewal::Allowed => {
            let issued = session::issue(&cx, &mut tx, &user, Some(&before), session, body.refresh_token.is_some())?;
            cx.store().commit(tx).await?;
            Ok(issued.answer(|tokens| tokens))
        }
        Renewal::Reused => {
            tx.delete(&before);
            tx.audit(user.id, &Actor::default(), AuditAction::RefreshTokenReused, json!({ "session_id": id }));
            cx.store().commit(tx).await?;
            Err(ended().into())
        }
        Renewal::Unknown => Err(ended().into()),
    }
}
