use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    http::{Anyone, Bare, Cx},
    route,
    store::keys,
};

route! {
    name: "health", path: "/health", size: Standard, needs: [Read];
    GET check -> [200], "Whether the API can reach its table";
}

#[derive(Serialize, JsonSchema)]
struct Health {
    status: &'static str,
}

async fn check(cx: Cx, _: Anyone) -> Result<Bare<Health>> {
    cx.store().row(keys::throttle("health")).await?;
    Ok(Bare(Health { status: "ok" }))
}
