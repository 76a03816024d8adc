use serde_json::json;
use shared::{
    domain::profile::pos::PosProvider,
    http::{Cx, Json, Reply},
    input, route,
    tenancy::Teammate,
};

use super::tenant::TenantOnboarding;

route! {
    name: "pos-connection", path: "/client/tenants/{organization_id}/pos-connection", size: Standard, needs: [Write];
    POST connect -> [200], "Ask the platform to connect a POS provider that the preference allows";
}

input! {
    struct Connection {
        provider: PosProvider,
    }
}

/// The provider's own sign-in is the host platform's to run. It hears of the request through its webhook.
async fn connect(cx: Cx, teammate: Teammate, body: Json<(Connection,)>) -> Reply<TenantOnboarding> {
    teammate.check_owner()?;
    let (provider, organization) = (body.read::<Connection>()?.provider, &teammate.organization);
    let (before, mut pos) = cx.store().pos_profile(organization).await?;
    let mut tx = cx.tx();
    pos.connect(provider)?;
    pos.updated_at = tx.now;
    tx.save(before.as_ref(), &pos);
    let data = json!({ "organization_id": organization.id, "provider": provider });
    tx.audit(organization.id, &teammate.actor(), "pos_connection_requested", data.clone());
    tx.publish("pos.connection_requested", data);
    let headquarter = cx.store().headquarter(organization).await?;
    cx.commit(tx, TenantOnboarding::of(organization, &headquarter, pos)).await
}
