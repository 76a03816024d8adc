use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::Staff,
    domain::{
        Time,
        screening::{List, ListStatus},
    },
    http::{Answer, Cx, Reply},
    route,
    store::{
        Tx,
        audit::{Actor, Subject},
    },
};

route! {
    name: "screening-lists", path: "/platform/screening/lists", size: Standard, needs: [Read];
    GET show -> [200], "The sanctions lists, with the version and state of each";
}

#[derive(Serialize, JsonSchema)]
pub(super) struct ScreeningList {
    #[serde(flatten)]
    list: List,
    status: ListStatus,
}

impl ScreeningList {
    pub(super) fn of(list: &List, now: Time) -> Self {
        Self { list: list.clone(), status: list.status(now) }
    }
}

pub(super) fn trail() -> Subject {
    Subject::platform("screening_lists")
}

pub(super) fn audit_load(tx: &mut Tx, actor: &Actor, list: &List, accept_shrink: bool) {
    tx.audit(
        trail(),
        actor,
        "list_loaded",
        json!({ "list": list.name, "loaded": list.loaded, "accept_shrink": accept_shrink }),
    );
}

async fn show(cx: Cx, _: Staff) -> Reply<Vec<ScreeningList>> {
    let (_, lists) = cx.store().screening_lists().await?;
    Ok(Answer::new(lists.lists.iter().map(|list| ScreeningList::of(list, cx.now())).collect()))
}
