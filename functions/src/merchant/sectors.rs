use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    domain::{
        merchant::{Industry, Sector},
        names::Names,
    },
    http::{Answer, Anyone, Cx, Reply},
    route,
};

route! {
    name: "sectors", path: "/sectors", size: Standard, needs: [];
    GET list -> [200], "The business sectors that a merchant can have";
}

#[derive(Serialize, JsonSchema)]
struct SectorEntry {
    sector: Sector,
    industry: Industry,
    name: Names,
}

async fn list(_: Cx, _: Anyone) -> Reply<Vec<SectorEntry>> {
    let entry = |&sector: &Sector| {
        let (industry, wording) = sector.describe();
        SectorEntry { sector, industry, name: Names::worded(wording) }
    };
    Ok(Answer::new(Sector::ALL.iter().map(entry).collect()))
}
