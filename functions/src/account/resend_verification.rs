use shared::{
    auth::Newcomer,
    domain::{account::ticket::Purpose, refusal::ErrorCode},
    http::{Cx, Done, Reply},
    route,
};

route! {
    name: "resend-verification", path: "/auth/verify-email/resend", size: Standard,
    needs: [Put, Throttle, Secret(Origin), Secret(LinkKeys)];
    POST resend -> [202], "Mail a new link that verifies the caller's address";
}

async fn resend(cx: Cx, caller: Newcomer) -> Reply<Done> {
    let user = &caller.user;
    let nothing = || ErrorCode::INVALID_TRANSITION.because("The account has no address that waits to be verified.");
    let email =
        user.pending_email.as_ref().or(user.contact_email().filter(|_| !user.email_verified)).ok_or_else(nothing)?;
    let mut tx = super::mailing_tx(&cx).await?;
    cx.store().mail_ticket(&mut tx, email, user.locale, Purpose::Verify { user: user.id }).await?;
    cx.commit(tx, Done {}).await
}
