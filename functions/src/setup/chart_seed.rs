use serde_json::json;
use shared::{
    Result,
    domain::{
        accounting::ChartTemplate,
        audit::AuditAction,
        organization::Organization,
        refusal::{ErrorCode, Kind},
        role::Permission,
        setup::Chart,
    },
    http::{Body, Cx, Reply},
    input, route,
    tenancy::Insider,
};

route! {
    name: "chart-seed", path: "/accounting/coa/seed", size: Standard, needs: [Read, Put];
    POST seed -> [201], "Make the chart of accounts from a template";
}

/// The chart of accounts exists.
const ALREADY_SEEDED: ErrorCode = ErrorCode::new(Kind::Conflict, "ALREADY_SEEDED");

input! {
    struct Seed {
        /// Unless given, the one chosen at provisioning, or else the country's.
        template: Option<ChartTemplate>,
    }
}

async fn seed(cx: Cx, owner: Insider, Body(seed): Body<Seed>) -> Reply<Chart> {
    owner.check(Permission::ManageOrganization)?;
    let template = match seed.template {
        Some(template) => template,
        None => default_template(&cx, &owner.organization).await?,
    };
    let mut tx = cx.tx();
    let chart = Chart {
        organization_id: owner.organization.id,
        merchant_id: owner.organization.headquarter,
        template,
        seeded_at: tx.now,
        accounts: template.accounts(),
    };
    tx.claim(&chart, ALREADY_SEEDED.because("The chart of accounts has already been seeded."));
    tx.audit(chart.organization_id, &owner.actor(), AuditAction::ChartSeeded, json!({ "template": template }));
    cx.commit(tx, chart).await
}

async fn default_template(cx: &Cx, organization: &Organization) -> Result<ChartTemplate> {
    if let Some(id) = organization.application
        && let Some(chosen) = cx.store().application(id).await?.provisioned.as_ref().and_then(|it| it.chart_template)
    {
        return Ok(chosen);
    }
    Ok(ChartTemplate::for_country(cx.store().headquarter(organization).await?.country))
}
