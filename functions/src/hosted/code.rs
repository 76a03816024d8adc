use chrono::Duration;
use serde_json::json;
use shared::{
    domain::{
        Locale,
        audit::AuditAction,
        refusal::{ErrorCode, Refusal},
    },
    http::{Answer, Body, Cx, Done, Reply},
    input,
    input::Unchecked,
    mail::Mail,
    route,
    store::throttle::Limit,
};

use super::LinkSession;

route! {
    name: "hosted-code", path: "/hosted/session/code", size: Standard, needs: [Query, Put, Delete, Throttle, Secret(LinkKeys)];
    POST send -> [202], "Mail a code to whoever answers for the application";
    PUT enter -> [200] Unkeyed, "Prove that mailbox with the code, for the rest of the session";
}

input! {
    struct Sending {
        /// The language of the mail. Otherwise it is the link's, or the country's.
        locale: Option<Locale>,
    }

    struct Entered {
        code: Unchecked,
    }
}

/// Counted for the case, as the host can make any number of sessions.
fn limit(session: &LinkSession, what: &'static str, most: u32, window: Duration) -> Limit {
    Limit { what, whose: session.case.id.to_string(), most, window }
}

async fn send(cx: Cx, session: LinkSession, Body(body): Body<Sending>) -> Reply<Done> {
    let nobody =
        || ErrorCode::INVALID_TRANSITION.because("This application has no active owner with a proved address.");
    let to = cx.store().mailbox_of(&session.case).await?.ok_or_else(nobody)?;
    let (mut visit, mut tx) = (session.visit.edit(), cx.tx());
    cx.store().spend(&mut tx, &limit(&session, "link_code", 5, Duration::hours(1))).await?;
    let code = visit.draw_code(&session.token, to.clone(), tx.now);
    let locale = body.locale.or(visit.handover.locale).unwrap_or(session.case.locale());
    tx.replace(&session.visit, &visit);
    tx.mail(&to, locale, Mail::LinkCode { company: session.case.company(), code });
    cx.commit(tx, Done {}).await
}

async fn enter(cx: Cx, session: LinkSession, Body(body): Body<Entered>) -> Reply<Done> {
    if session.mailbox.is_some() {
        return Ok(Answer::new(Done {}));
    }
    let at_once = limit(&session, "link_guess", 5, Duration::minutes(10));
    let in_a_day = limit(&session, "link_guess_day", 15, Duration::days(1));
    cx.store().count_attempt(&[&at_once, &in_a_day]).await?;
    let (mut visit, mut tx) = (session.visit.edit(), cx.tx());
    visit.enter_code(&session.token, &body.code.0, tx.now).map_err(|why| Refusal::invalid("code", why))?;
    tx.replace(&session.visit, &visit);
    tx.forgive(&at_once);
    tx.forgive(&in_a_day);
    tx.audit(session.case.id, &LinkSession::actor(), AuditAction::MailboxProved, json!({}));
    cx.commit(tx, Done {}).await
}
