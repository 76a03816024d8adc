use schemars::{JsonSchema, SchemaGenerator};
use serde::Serialize;
use serde_json::{Value, json};
use shared::{
    domain::{
        Time,
        application::{Application, Figures, KycStatus, Origin, Status},
        field::Currency,
        host::api_key::Scope,
        id::{ApplicationId, MerchantId, OrganizationId, UserId},
        parse::Invalid,
    },
    http::{Answer, Cx, Json, Path, Reply},
    input,
    input::{Input, Reader, Whole},
    route,
};

use crate::host::keys::Host;

route! {
    name: "host-application", path: "/host/applications/{id}", size: Standard, needs: [Save];
    GET read -> [200], "An application's status. Scope status:read";
    PATCH report -> [200], "Report a business's monthly volume and chargeback rate. Scope reports:write";
}

input! {
    struct Report {
        /// In minor units.
        monthly_volume: Whole,
        currency: Currency,
        /// In percent.
        chargeback_rate: Option<Rate>,
    }
}

#[derive(Serialize, JsonSchema)]
struct HostApplication {
    id: ApplicationId,
    origin: Origin,
    status: Status,
    status_since: Time,
    kyc_status: KycStatus,
    user_id: Option<UserId>,
    organization_id: Option<OrganizationId>,
    merchant_id: Option<MerchantId>,
    figures: Option<Figures>,
}

async fn read(cx: Cx, host: Host, Path((id,)): Path<(ApplicationId,)>) -> Reply<HostApplication> {
    host.key.check_scope(Scope::StatusRead)?;
    let application = cx.store().application(id).await?.value;
    Ok(Answer::new(HostApplication {
        id,
        origin: application.origin,
        status: application.status,
        status_since: application.status_since,
        kyc_status: application.kyc_status(),
        user_id: application.applicant,
        organization_id: application.organization(),
        merchant_id: application.provisioned.as_ref().map(|it| it.merchant),
        figures: application.figures,
    }))
}

/// It keeps the case's version and is not audited: a daily report would refuse staff's decisions and bury the timeline.
async fn report(cx: Cx, host: Host, Path((id,)): Path<(ApplicationId,)>, body: Json<(Report,)>) -> Reply<Figures> {
    host.key.check_scope(Scope::ReportsWrite)?;
    let Report { monthly_volume, currency, chargeback_rate } = body.read()?;
    let (before, mut tx) = (cx.store().application(id).await?, cx.tx());
    let chargeback_rate = chargeback_rate.map(|rate| rate.0);
    let figures = Figures { monthly_volume: monthly_volume.0, currency, chargeback_rate, reported_at: tx.now };
    tx.save_application(Some(&before), &Application { figures: Some(figures.clone()), ..before.edit() });
    cx.commit(tx, figures).await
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
