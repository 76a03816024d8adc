use schemars::{JsonSchema, SchemaGenerator};
use serde::Serialize;
use serde_json::{Value, json};
use shared::{
    domain::{
        Time,
        application::{Application, Figures, KycStatus, Origin, Status},
        audit::AuditAction,
        external_id::ExternalId,
        field::{Currency, Email},
        host::api_key::Scope,
        id::{ApplicationId, MerchantId, OrganizationId, UserId},
        parse::Invalid,
        refusal::{ErrorCode, Refusal},
        wizard::{APPLICATION_LOCKED, Requirements},
    },
    http::{Answer, Cx, Json, Path, Reply},
    input,
    input::{Input, Reader, Whole},
    route,
};

use super::{
    OfSeller,
    answers::{StepAnswers, in_body_terms},
};
use crate::host::keys::Host;

route! {
    name: "host-application", path: "/host/applications/{id}", size: Standard,
    needs: [Save, Secret(FieldKeys), Secret(FingerprintKey)];
    GET read -> [200], "An application's status. Scope status:read";
    PATCH change -> [200], "Report a business's figures (scope reports:write), or add answers to a draft of yours (applications:write)";
}

input! {
    struct Report {
        /// In minor units.
        monthly_volume: Whole,
        currency: Currency,
        /// In percent.
        chargeback_rate: Option<Rate>,
    }

    struct Amendment {
        /// By step. They replace what is there, and the seller has to attest again.
        answers: Option<StepAnswers>,
        /// Corrects the seller's address.
        email: Option<Email>,
    }
}

#[derive(Serialize, JsonSchema)]
pub(super) struct HostApplication {
    id: ApplicationId,
    /// Your id for the seller, if you started it.
    external_id: Option<ExternalId>,
    origin: Origin,
    status: Status,
    status_since: Time,
    kyc_status: KycStatus,
    /// What the seller has yet to give, and what is wrong with the answers so far.
    requirements: Requirements,
    /// Null until its address is proved.
    user_id: Option<UserId>,
    organization_id: Option<OrganizationId>,
    merchant_id: Option<MerchantId>,
    figures: Option<Figures>,
}

impl HostApplication {
    pub(super) fn of(mut application: Application, now: Time) -> Self {
        application.upkeep.catch_up(now);
        Self {
            id: application.id,
            origin: application.origin,
            status: application.status,
            status_since: application.status_since,
            kyc_status: application.kyc_status(),
            requirements: application.as_sent().requirements(application.today(now)),
            user_id: application.applicant,
            organization_id: application.organization(),
            merchant_id: application.provisioned.as_ref().map(|it| it.merchant),
            external_id: application.external_id,
            figures: application.figures,
        }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
enum Patched {
    Reported(OfSeller<Figures>),
    Amended(Box<HostApplication>),
}

async fn read(cx: Cx, host: Host, Path((id,)): Path<(ApplicationId,)>) -> Reply<HostApplication> {
    // A key that starts applications can read those that were started so.
    if !host.key.scopes.contains(&Scope::ApplicationsWrite) {
        host.key.check_scope(Scope::StatusRead)?;
    }
    let application = cx.store().application(id).await?.value;
    if application.external_id.is_none() {
        host.key.check_scope(Scope::StatusRead)?;
    }
    Ok(Answer::new(HostApplication::of(application, cx.now())))
}

async fn change(
    cx: Cx,
    host: Host,
    Path((id,)): Path<(ApplicationId,)>,
    body: Json<(Report, Amendment)>,
) -> Reply<Patched> {
    let Amendment { answers, email } = body.read()?;
    if answers.is_none() && email.is_none() {
        host.key.check_scope(Scope::ReportsWrite)?;
        return report(&cx, id, body.read()?).await;
    }
    host.key.check_scope(Scope::ApplicationsWrite)?;
    if body.read::<Report>().is_ok() {
        let why = Invalid::new("not_allowed", "must be reported in a request of its own, without answers or email");
        return Err(Refusal::invalid("monthly_volume", why).into());
    }
    amend(&cx, &host, id, Amendment { answers, email }).await
}

async fn amend(cx: &Cx, host: &Host, id: ApplicationId, Amendment { answers, email }: Amendment) -> Reply<Patched> {
    let before = cx.store().application(id).await?;
    if before.external_id.is_none() {
        return Err(ErrorCode::FORBIDDEN.because("You can add only to an application that you started.").into());
    }
    if !before.takes_prefill() {
        return Err(APPLICATION_LOCKED
            .because("The application is no longer a first draft, so only its owner can change it.")
            .into());
    }
    let (mut application, actor, mut tx) = (before.edit(), host.actor(), cx.tx());
    let edits = answers.unwrap_or_default().0;
    let mut has_changed = cx.store().prefill(&mut tx, &mut application, edits, &actor).await.map_err(in_body_terms)?;
    if email.is_some() && email != application.contact.email {
        (application.contact.email, has_changed) = (email, true);
        tx.audit(id, &actor, AuditAction::Prefilled, json!({ "fields": ["email"] }));
    }
    if has_changed {
        tx.save_application(Some(&before), &application);
    }
    cx.commit(tx, Patched::Amended(Box::new(HostApplication::of(application, cx.now())))).await
}

/// It keeps the case's version and is not audited: a daily report would refuse staff's decisions and bury the timeline.
async fn report(cx: &Cx, id: ApplicationId, report: Report) -> Reply<Patched> {
    let Report { monthly_volume, currency, chargeback_rate } = report;
    let (before, mut tx) = (cx.store().application(id).await?, cx.tx());
    let chargeback_rate = chargeback_rate.map(|rate| rate.0);
    let figures = Figures { monthly_volume: monthly_volume.0, currency, chargeback_rate, reported_at: tx.now };
    tx.save_application(Some(&before), &Application { figures: Some(figures.clone()), ..before.edit() });
    cx.commit(tx, Patched::Reported(OfSeller { external_id: before.value.external_id, reply: figures })).await
}

struct Rate(f64);

impl Input for Rate {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        match value.as_f64().or_else(|| at.wrong_type("a number"))? {
            rate @ 0.0..=100.0 => Some(Self(rate)),
            _ => at.refuse(Invalid::new("out_of_range", "must be from 0 to 100")),
        }
    }

    fn schema(_: &mut SchemaGenerator) -> Value {
        json!({ "type": "number", "minimum": 0, "maximum": 100 })
    }
}
