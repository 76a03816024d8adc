use shared::{
    crypto,
    domain::refusal::ErrorCode,
    function::Secret,
    http::{Answer, Anyone, Cx, Done, Raw, Reply},
    outside::{
        INVALID_EVENT, NOT_CONFIGURED,
        finix::{Credentials, Event},
    },
    route,
    store::{finix::Received, keys},
};

route! {
    name: "finix-webhook", path: "/webhooks/finix", size: Standard, needs: [Read, Put, Secret(Finix)];
    POST receive -> [200] Unkeyed, "Receive Finix's events, with the Basic or Bearer credentials of its webhook";
}

async fn receive(cx: Cx, _: Anyone, Raw(body): Raw) -> Reply<Done> {
    let missing =
        || NOT_CONFIGURED.because("The finix secret needs webhook_token, or webhook_username and webhook_password.");
    let guard = cx.credentials::<Credentials>(Secret::Finix).await?.webhook_guard().ok_or_else(missing)?;
    if Event::is_test(&body) {
        return Ok(Answer::new(Done {}));
    }
    if !guard.admits(cx.request().headers()) {
        return Err(ErrorCode::UNAUTHENTICATED.because("The webhook's credentials are missing or wrong.").into());
    }
    guard.check_signature(cx.request().headers(), &body, cx.now())?;

    let event = Event::parse(&body).map_err(|_| INVALID_EVENT.because("The body is not an event of Finix's."))?;
    let (id, mut tx) = (event.id.unwrap_or_else(|| crypto::sha256(&body)), cx.tx());
    if !event.facts.is_empty() && cx.store().row(keys::finix::event(&id)).await?.is_none() {
        let received = Received { id, facts: event.facts, at: tx.now };
        tx.create(&received);
        tx.enqueue(received);
    }
    cx.commit(tx, Done {}).await
}
