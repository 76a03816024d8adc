use shared::{
    domain::{
        checks::{Check, CheckCode, CheckRequestId, CheckResult},
        field::{FactName, Text},
        host::api_key::Scope,
        id::ApplicationId,
        parse::Field,
        refusal::{ErrorCode, Refusal},
    },
    http::{Cx, Json, Path, Reply},
    input, route,
};

use super::{OwnAnswer, record};
use crate::host::{calls::OfSeller, keys::Host};

route! {
    name: "host-check", path: "/host/applications/{id}/checks/{code}", size: Standard, needs: [Put];
    POST answer -> [200], "Answer one of your own checks later, or correct its answer. Scope checks:write";
}

input! {
    struct LateAnswer {
        /// From the request that Gangway sent.
        request_id: CheckRequestId,
        result: CheckResult,
        /// Staff read this. The applicant does not.
        reason: Option<Text>,
    }
}

async fn answer(
    cx: Cx,
    host: Host,
    Path((id, code)): Path<(ApplicationId, FactName)>,
    body: Json<(LateAnswer,)>,
) -> Reply<OfSeller<Check>> {
    host.key.check_scope(Scope::ChecksWrite)?;
    let LateAnswer { request_id, result, reason } = body.read()?;
    let (code, missing) = (code.as_str(), || Refusal::not_found("check of your own on this application"));
    let before = cx.store().stored_checks(id).await?.filter(|_| CheckCode::parse(code).is_err()).ok_or_else(missing)?;
    if before.request(code).ok_or_else(missing)?.id != request_id {
        return Err(ErrorCode::VERSION_CONFLICT
            .because("The check has been requested again. Answer the latest request.")
            .into());
    }
    let mut tx = cx.tx();
    let checks = record(&mut tx, &before, code, OwnAnswer { result, reason }.verdict(), Some(&host.actor()));
    let check = checks.request(code).ok_or_else(missing)?.check.clone();
    let external_id = cx.store().external_ids(vec![id]).await?.remove(&id);
    cx.commit(tx, OfSeller { external_id, reply: check }).await
}
