use shared::{
    auth::Staff,
    domain::screening::{OFFICIAL_LISTS, OfficialList},
    http::{Answer, Cx, Reply},
    route,
};

route! {
    name: "official-lists", path: "/platform/screening/official-lists", size: Standard, needs: [Read];
    GET show -> [200], "The published lists that an admin can choose, with the addresses to download them from";
}

async fn show(_: Cx, _: Staff) -> Reply<Vec<OfficialList>> {
    Ok(Answer::new(OFFICIAL_LISTS.to_vec()))
}
