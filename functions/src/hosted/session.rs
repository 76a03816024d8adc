use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    domain::{Time, field::Email, id::ApplicationId},
    http::{Answer, Cx, Done, Reply},
    route,
};

use super::LinkSession;

route! {
    name: "hosted-session", path: "/hosted/session", size: Standard, needs: [Query, Delete];
    GET read -> [200], "What a link's session may do, and where it leads back to";
    DELETE end -> [200] Unkeyed, "End a link's session";
}

#[derive(Serialize, JsonSchema)]
struct HostedSession {
    application_id: ApplicationId,
    /// Where a code goes, masked unless it is the address that the host gave. Null if no owner can be mailed.
    mailbox: Option<String>,
    /// Whether its code has been entered.
    is_proved: bool,
    /// Nothing opens before the code, as the host did not start this application.
    is_shut_out: bool,
    /// The bank step opens only after the code, as the business is live.
    is_payout_account_withheld: bool,
    return_url: Option<String>,
    refresh_url: Option<String>,
    expires_at: Time,
}

async fn read(cx: Cx, session: LinkSession) -> Reply<HostedSession> {
    let is_known = session.case.takes_prefill() || session.mailbox.is_some();
    let mailbox = cx.store().mailbox_of(&session.case).await?;
    Ok(Answer::new(HostedSession {
        application_id: session.case.id,
        mailbox: mailbox.map(|email| if is_known { email.to_string() } else { masked(&email) }),
        is_proved: session.mailbox.is_some(),
        is_shut_out: session.is_shut_out(),
        is_payout_account_withheld: session.is_payout_account_withheld(),
        return_url: session.visit.handover.return_url.clone(),
        refresh_url: session.visit.handover.refresh_url.clone(),
        expires_at: session.visit.expires_at,
    }))
}

fn masked(email: &Email) -> String {
    format!("{}•••@{}", email.as_str().chars().take(1).collect::<String>(), email.domain())
}

async fn end(cx: Cx, session: LinkSession) -> Reply<Done> {
    let mut tx = cx.tx();
    tx.delete(&session.visit);
    cx.commit(tx, Done {}).await
}
