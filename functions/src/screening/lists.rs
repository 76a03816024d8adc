use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::Staff,
    domain::{
        Time,
        audit::AuditAction,
        screening::{List, ListStatus},
        user::Role,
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
        Self { list: List { kind: Some(list.kind()), ..list.clone() }, status: list.status(now) }
    }
}

pub(super) fn trail() -> Subject {
    Subject::platform("screening_lists")
}

pub(super) fn audit_load(tx: &mut Tx, actor: &Actor, list: &List, accept_shrink: bool) {
    tx.audit(
        trail(),
        actor,
        AuditAction::ListLoaded,
        json!({ "list": list.name, "kind": list.kind(), "threshold": list.threshold, "loaded": list.loaded, "accept_shrink": accept_shrink }),
    );
}

/// A query may hold a credential.
pub(super) fn without_queries(urls: &[String]) -> Vec<String> {
    urls.iter().filter_map(|url| url.split('?').next()).map(str::to_owned).collect()
}

async fn show(cx: Cx, staff: Staff) -> Reply<Vec<ScreeningList>> {
    let (_, mut lists) = cx.store().screening_lists().await?;
    if staff.user.role != Role::PlatformAdmin {
        lists.lists.iter_mut().for_each(|list| list.source_urls = without_queries(&list.source_urls));
    }
    Ok(Answer::new(lists.lists.iter().map(|list| ScreeningList::of(list, cx.now())).collect()))
}
