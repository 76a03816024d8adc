//! Asks the operator's server for one of their own checks.

use std::{collections::BTreeMap, time::Duration};

use serde_json::{Value, json};
use shared::{
    App, Result,
    domain::{
        application::Application,
        checks::{CheckRequestId, CheckResult::NotRun, OwnCheck, Verdict},
        id::ApplicationId,
        sealed::TaxNumber,
        wizard::{Form, Question},
    },
    http::PREFIX,
    input,
    store::audit::Actor,
};

use super::{OwnAnswer, settle};
use crate::host::webhooks::signed;

const PATIENCE: Duration = Duration::from_secs(10);
const LARGEST_REPLY: usize = 64 * 1024;

pub(super) async fn ask(app: &App, id: ApplicationId, request: CheckRequestId) -> Result<()> {
    let checks = app.store().stored_checks(id).await?;
    let Some(requested) = checks.as_ref().and_then(|checks| checks.awaiting(request)) else { return Ok(()) };
    let (settings, application) = futures::try_join!(app.store().check_settings(), app.store().application(id))?;
    let own = settings.enabled().find(|own| own.code.as_str() == requested.check.code);
    let verdict = match own {
        None => Some(NotRun.because("The check was switched off before it ran.")),
        // Its answers may be half changed by now. It is asked again when it comes back.
        Some(_) if !application.is_screened() => Some(NotRun.because("The case left review before the check ran.")),
        Some(own) => call(app, own, request, &question(app, own, request, application.value)?).await?,
    };
    match verdict {
        Some(verdict) => settle(app, id, request, &verdict, Some(&Actor::system("Checks"))).await,
        None => Ok(()),
    }
}

/// What the server is told. Sealed numbers stay masked, and a document is only its name.
fn question(app: &App, own: &OwnCheck, request: CheckRequestId, mut application: Application) -> Result<String> {
    application.guard_numbers();
    let (answers, business) = (application.current_answers(), &application.business);
    let form = Form::of(&answers);
    let shown = |question: &Question| Some((question.path.clone(), answers.get(&question.path)?.shown(Some(question))));
    let answer_path = format!("{PREFIX}/host/applications/{}/checks/{}", application.id, own.code);
    let data = json!({
        "request_id": request,
        "code": own.code,
        "application_id": application.id,
        "external_id": application.external_id,
        "origin": application.origin,
        "business": {
            "legal_name": business.name,
            "legal_name_ar": business.legal_name_ar,
            "country": business.country,
            "registration_number": business.registration_number.as_ref().map(TaxNumber::shown),
            "vat_number": business.vat_number.as_ref().map(TaxNumber::shown),
        },
        "contact": application.contact,
        "answers": form.questions().filter_map(shown).collect::<BTreeMap<_, _>>(),
        "answer_url": app.settings().link(&answer_path)?,
    });
    Ok(json!({ "type": "check.requested", "timestamp": app.now(), "data": data }).to_string())
}

/// Gives nothing when the server will answer later.
async fn call(app: &App, own: &OwnCheck, request: CheckRequestId, payload: &str) -> Result<Option<Verdict>> {
    let down = |why: &str| Ok(Some(NotRun.because(format!("The check's server gave no result. {why}"))));
    let mut reply = match signed::post(app, &own.endpoint, &request.to_string(), payload, PATIENCE).await? {
        Ok(reply) => reply,
        Err(why) => return down(&why),
    };
    match reply.status().as_u16() {
        202 => return Ok(None),
        200 | 201 => {}
        status => return down(&format!("It replied with the status {status}.")),
    }
    let mut body = Vec::new();
    loop {
        match reply.chunk().await {
            Ok(None) => break,
            Ok(Some(chunk)) if body.len() + chunk.len() <= LARGEST_REPLY => body.extend_from_slice(&chunk),
            Ok(Some(_)) => return down("Its reply is larger than 64 KB."),
            Err(_) => return down("Its reply broke off."),
        }
    }
    let json = serde_json::from_slice::<Value>(body.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&body));
    match json.ok().and_then(|json| input::read::<OwnAnswer>(&json).ok()) {
        Some(answer) => Ok(Some(answer.verdict())),
        None => down(
            "Its reply is not JSON with a result of pass, warn, fail or not_run and a reason of up to 2,000 characters.",
        ),
    }
}
