use serde_json::json;
use shared::{
    domain::{
        audit::AuditAction,
        event::{Event, PosConnection},
        pos::PosProvider,
        role::Permission,
    },
    http::{Cx, Json, Reply},
    input, route,
    tenancy::Insider,
};

use super::tenant::{TenantOnboarding, headquarter_of};

route! {
    name: "pos-connection", path: "/client/tenants/{organization_id}/pos-connection", size: Standard, needs: [Put, Check];
    POST connect -> [200], "Ask the platform to connect a POS provider that the preference allows";
}

input! {
    struct Connection {
        provider: PosProvider,
    }
}

/// The provider's own sign-in is the host platform's to run. It hears of the request through its webhook.
async fn connect(cx: Cx, insider: Insider, body: Json<(Connection,)>) -> Reply<TenantOnboarding> {
    insider.check(Permission::ChangeSettings)?;
    let headquarter = headquarter_of(&cx, &insider).await?;
    let (provider, organization) = (body.read::<Connection>()?.provider, &insider.organization);
    let (before, mut pos) = cx.store().pos_profile(organization).await?;
    let mut tx = insider.tx(&cx);
    pos.connect(provider)?;
    pos.updated_at = tx.now;
    tx.save(before.as_ref(), &pos);
    let connection = PosConnection { organization_id: organization.id, provider };
    tx.audit(organization.id, &insider.actor(), AuditAction::PosConnectionRequested, json!(connection));
    tx.publish(Event::PosConnectionRequested(connection));
    cx.commit(tx, TenantOnboarding::of(organization, &headquarter, pos)).await
}
