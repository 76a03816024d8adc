use std::sync::LazyLock;

use serde_json::Value;
use shared::{
    Result,
    http::{Anyone, Bare, Cx, openapi},
    route,
};

route! {
    name: "openapi", path: "/openapi.json", size: Standard, needs: [];
    GET document -> [200], "This document";
}

async fn document(_: Cx, _: Anyone) -> Result<Bare<&'static Value>> {
    static DOCUMENT: LazyLock<Value> = LazyLock::new(|| openapi::document(&crate::all()));
    Ok(Bare(&DOCUMENT))
}
