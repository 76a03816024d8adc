use shared::{
    domain::user::identity::{Login, Provider},
    function::Secret,
    http::{Answer, Anyone, Cx, Done, Raw, Reply},
    outside::{
        INVALID_EVENT, NOT_CONFIGURED,
        clerk::{Credentials, Event},
    },
    route,
};

route! {
    name: "clerk-webhook", path: "/webhooks/clerk", size: Standard, needs: [Read, Save, Secret(Clerk)];
    POST receive -> [200] Unkeyed, "Receive Clerk's signed user.created, user.updated and user.deleted";
}

/// A repeated or late event changes nothing, so none is remembered by its id.
async fn receive(cx: Cx, _: Anyone, Raw(body): Raw) -> Reply<Done> {
    let key = cx.credentials::<Credentials>(Secret::Clerk).await?.webhook_key();
    let missing = || NOT_CONFIGURED.because("Set ClerkIssuer, and webhook_secret in the clerk secret.");
    let (issuer, key) = cx.settings().get("CLERK_ISSUER").zip(key).ok_or_else(missing)?;
    key.check(cx.request().headers(), &body, cx.now())?;
    match Event::parse(&body).map_err(|_| INVALID_EVENT.because("The body is not an event of Clerk's."))? {
        Event::Saved(user) => drop(cx.store().absorb(&user.assertion(issuer)).await?),
        Event::Deleted { subject } => cx.store().forget_login(&Login::new(Provider::Clerk, issuer, &subject)).await?,
        Event::Other => {}
    }
    Ok(Answer::new(Done {}))
}
