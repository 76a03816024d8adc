use futures::future::try_join_all;
use shared::{
    Error,
    domain::{host::api_key::Scope, organization::Organization},
    http::{Cx, Listing, Paged, Query},
    route,
    store::host::changes::Listed,
};

use super::{
    changes::{self, ChangeFilter, ChangeMeta, Dated},
    organization::HostOrganization,
};
use crate::host::keys::Host;

route! {
    name: "host-organizations", path: "/host/organizations", size: Standard, needs: [Index];
    GET list -> [200], "Organizations by time of change, or the one with an external id. Scope status:read";
}

async fn list(
    cx: Cx,
    host: Host,
    Query(Paged(window, filter)): Query<Paged<ChangeFilter>>,
) -> Listing<Dated<HostOrganization>, ChangeMeta> {
    host.key.check_scope(Scope::StatusRead)?;
    let (found, meta) = changes::page::<Organization>(&cx, Listed::Organizations, &filter, &window).await?;
    let mut showing = Vec::new();
    for (mut organization, at) in found {
        let cx = &cx;
        showing.push(async move {
            cx.store().complete(&mut organization).await?;
            Ok::<_, Error>((HostOrganization::of(cx, organization).await?, at))
        });
    }
    Ok(changes::dated(try_join_all(showing).await?, meta, |organization| organization))
}
