use schemars::SchemaGenerator;
use serde_json::{Value, json};
use shared::{
    domain::{application::Application, external_id::ExternalId, field::Email, host::api_key::Scope},
    http::{Cx, Json, Listing, Paged, Query, Reply},
    input,
    input::{Input, Reader},
    route,
    store::host::{changes::Listed, start::refuse_consents},
};

use super::{
    answers::{StepAnswers, in_body_terms},
    application::HostApplication,
    changes::{self, ChangeFilter, ChangeMeta, Dated},
};
use crate::host::keys::Host;

route! {
    name: "host-applications", path: "/host/applications", size: Standard,
    needs: [Index, Save, Secret(FieldKeys), Secret(FingerprintKey)];
    GET list -> [200], "Applications by time of change, or the one with an external id. Scope status:read";
    POST start -> [201, 200], "Start a seller's application, or get the one that has this external id. Scope applications:write";
}

input! {
    struct Start {
        /// Your own id for the seller.
        external_id: SellerId,
        /// The seller's address. Whoever proves it becomes the owner.
        email: Email,
        /// What you know, by step. Once the seller has changed anything, a repeat fills only what is still blank.
        answers: Option<StepAnswers>,
    }
}

async fn start(cx: Cx, host: Host, body: Json<(Start,)>) -> Reply<HostApplication> {
    host.key.check_scope(Scope::ApplicationsWrite)?;
    let Start { external_id: SellerId(external_id), email, answers } = body.read()?;
    let (store, actor, mut tx) = (cx.store(), host.actor(), cx.tx());
    let before = store.by_external_id(&external_id).await?;
    let mut application = match &before {
        Some(before) => before.edit(),
        None => store.open_for_host(&mut tx, external_id, email, &actor)?,
    };
    let mut edits = answers.unwrap_or_default().0;
    refuse_consents(&application, &edits).map_err(in_body_terms)?;
    // A host sends this each time that its seller comes back, which must not undo their corrections.
    edits.retain(|edit| application.is_as_prefilled() || application.answers.is_untouched(&edit.path));
    let has_changed = application.takes_prefill()
        && store.prefill(&mut tx, &mut application, edits, &actor).await.map_err(in_body_terms)?;
    if has_changed || before.is_none() {
        tx.save_application(before.as_ref(), &application);
    }
    let reply = cx.commit(tx, HostApplication::of(application, cx.now())).await?;
    Ok(reply.status(if before.is_some() { 200 } else { 201 }))
}

async fn list(
    cx: Cx,
    host: Host,
    Query(Paged(window, filter)): Query<Paged<ChangeFilter>>,
) -> Listing<Dated<HostApplication>, ChangeMeta> {
    // Starting it again would give the same.
    if !(filter.external_id.is_some() && host.key.scopes.contains(&Scope::ApplicationsWrite)) {
        host.key.check_scope(Scope::StatusRead)?;
    }
    let (found, meta) = changes::page::<Application>(&cx, Listed::Applications, &filter, &window).await?;
    Ok(changes::dated(found, meta, |application| HostApplication::of(application, cx.now())))
}

/// Many hosts number their sellers, and send the number as one.
struct SellerId(ExternalId);

impl Input for SellerId {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        match value.as_u64() {
            Some(number) => ExternalId::read(&json!(number.to_string()), at).map(Self),
            None => ExternalId::read(value, at).map(Self),
        }
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        <ExternalId as Input>::schema(schemas)
    }
}
