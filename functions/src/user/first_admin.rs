//! Invites the address in `FirstAdminEmail`, while the deployment has no admin. CloudFormation calls it.

use serde_json::{Value, json};
use shared::{
    App, Error, Result,
    domain::{
        Locale,
        field::Email,
        parse::Field,
        refusal::Refusal,
        team::invite::{Invite, Offer},
        user::Role,
    },
    function::Trigger,
    store::{audit::Actor, keys, retry, user::directory::FirstAdminInvite},
    worker,
};

worker! { name: "first-admin", trigger: Trigger::Deploy, size: Standard, needs: [Read, Put, Delete, Secret(LinkKeys)], run: run }

async fn run(app: App, event: Value) -> Result<Value> {
    let address = event["ResourceProperties"]["FirstAdminEmail"].as_str().unwrap_or_default();
    let outcome = match event["RequestType"].as_str() {
        Some("Create" | "Update") => retry(|| invite(&app, address)).await,
        _ => Ok(()),
    };
    // Without an answer the stack would wait for its timeout, so a failure is answered too.
    let answer = json!({
        "Status": if outcome.is_ok() { "SUCCESS" } else { "FAILED" },
        "Reason": outcome.err().map(|error| error.to_string()).unwrap_or_default(),
        "PhysicalResourceId": "first-admin",
        "StackId": event["StackId"],
        "RequestId": event["RequestId"],
        "LogicalResourceId": event["LogicalResourceId"],
    });
    let sent = app.outside().web.put(event["ResponseURL"].as_str().unwrap_or_default(), answer.to_string()).await;
    sent.map(|()| answer).map_err(|failure| Error::Internal(format!("CloudFormation {failure}")))
}

async fn invite(app: &App, address: &str) -> Result<()> {
    if app.store().has_admin().await? {
        return Ok(());
    }
    let email = Email::parse(address).map_err(|why| Refusal::invalid("FirstAdminEmail", why))?;
    let (mut tx, earlier) = (app.tx(), app.store().get::<FirstAdminInvite>(keys::user::first_admin_invite()).await?);
    if let Some(earlier) = &earlier {
        // A deployment that is tried again must not end a link that is already on its way.
        let sent = app.store().get::<Invite>(keys::team::invite(earlier.invite)).await?;
        if sent.is_some_and(|sent| sent.email == email && sent.check_open(tx.now).is_ok()) {
            return Ok(());
        }
        // Correcting a mistyped address must end the link that went to it.
        tx.remove(keys::team::invite(earlier.invite));
    }
    let mut invite = Invite::new(email, Locale::default(), Offer::Staff(Role::PlatformAdmin), None, tx.now);
    super::invites::send(app, &mut tx, &mut invite, &Actor::system("deployment"))?;
    tx.save(earlier.as_ref(), &FirstAdminInvite { invite: invite.id });
    app.store().commit(tx).await
}
