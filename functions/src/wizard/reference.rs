use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    domain::{
        field::Country,
        wizard::mcc::{self, MerchantCategory},
    },
    http::{Answer, Anyone, Cx, Reply},
    route,
};

route! {
    name: "reference", path: "/reference", size: Standard, needs: [];
    GET read -> [200], "The countries and merchant categories that forms offer";
}

#[derive(Serialize, JsonSchema)]
struct Reference {
    countries: Vec<Country>,
    merchant_categories: Vec<MerchantCategory>,
}

async fn read(_: Cx, _: Anyone) -> Reply<Reference> {
    let reference = Reference { countries: Country::all().collect(), merchant_categories: mcc::all().collect() };
    Ok(Answer::new(reference).header("cache-control", "public, max-age=3600"))
}
