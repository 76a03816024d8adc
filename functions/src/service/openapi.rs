use shared::{
    Result,
    http::{Anyone, Cx, Serialized},
    route,
};

route! {
    name: "openapi", path: "/openapi.json", size: Standard, needs: [];
    GET document -> [200], "This document";
}

/// `gangway generate` writes it. Building it here would link every other function into this one.
const DOCUMENT: &str = include_str!("../../../docs/openapi.json");

async fn document(_: Cx, _: Anyone) -> Result<Serialized> {
    // No JSON string spans lines, so this takes out only the layout.
    Ok(Serialized(DOCUMENT.lines().map(str::trim_ascii_start).collect()))
}
