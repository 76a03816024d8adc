use serde_json::json;
use shared::{
    auth::Admin,
    domain::{
        audit::AuditAction,
        field::Slug,
        parse::Invalid,
        refusal::{Problems, Refusal},
        screening::{ListKind, MOST_LIST_FILES, Threshold},
    },
    egress,
    http::{Body, Cx, Done, Path, Reply},
    input,
    input::{Unchecked, Whole},
    route,
    store::screening::ScreeningJob,
};

use super::{
    download,
    lists::{ScreeningList, trail, without_queries},
};

route! {
    name: "screening-list", path: "/platform/screening/lists/{name}", size: Standard, needs: [Read, Put];
    PUT configure -> [200], "Set a list's kind, threshold, source and greatest age";
    DELETE remove -> [200], "Stop screening against a list";
}

input! {
    struct ListSettings {
        /// HTTPS addresses of the list's files, downloaded now and every hour. Empty stops the downloads.
        source_urls: Option<Vec<Unchecked>>,
        /// 30 for a new list.
        max_age_days: Option<Whole<1, 3650>>,
        /// `sanctions` for a new list.
        kind: Option<ListKind>,
        /// The least score that is a hit. 0.8 for a new list.
        threshold: Option<Threshold>,
    }
}

async fn configure(
    cx: Cx,
    admin: Admin,
    Path((name,)): Path<(Slug,)>,
    Body(settings): Body<ListSettings>,
) -> Reply<ScreeningList> {
    let (before, mut lists) = cx.store().screening_lists().await?;
    let (list, mut tx) = (lists.find_or_add(&name)?, cx.tx());
    if let Some(urls) = settings.source_urls {
        let mut problems = Problems::default();
        if urls.len() > MOST_LIST_FILES {
            problems
                .add("source_urls", Invalid::new("too_many", format!("may hold at most {MOST_LIST_FILES} addresses")));
        }
        let checked = urls
            .iter()
            .filter_map(|url| problems.check("source_urls", egress::check_url(&url.0, download::allows_loopback(&cx))));
        (list.source_urls, list.failure) = (checked.map(String::from).collect(), None);
        problems.into_result()?;
    }
    list.max_age_days = settings.max_age_days.map_or(list.max_age_days, |days| days.0 as u32);
    (list.kind, list.threshold) = (settings.kind.or(list.kind), settings.threshold.unwrap_or(list.threshold));
    if !list.source_urls.is_empty() {
        tx.enqueue(ScreeningJob::Download { list: name.clone() });
    }
    let sources = without_queries(&list.source_urls);
    let data = json!({ "list": name, "source_urls": sources, "max_age_days": list.max_age_days,
        "kind": list.kind(), "threshold": list.threshold });
    tx.audit(trail(), &admin.actor(), AuditAction::ListConfigured, data);
    let shown = ScreeningList::of(list, tx.now);
    tx.save_lists(before.as_ref(), &lists);
    cx.commit(tx, shown).await
}

async fn remove(cx: Cx, admin: Admin, Path((name,)): Path<(Slug,)>) -> Reply<Done> {
    let (before, mut lists) = cx.store().screening_lists().await?;
    lists.find(&name).ok_or_else(|| Refusal::not_found("list"))?;
    lists.lists.retain(|list| list.name != name);
    let mut tx = cx.tx();
    tx.audit(trail(), &admin.actor(), AuditAction::ListRemoved, json!({ "list": name }));
    tx.save_lists(before.as_ref(), &lists);
    cx.commit(tx, Done {}).await
}
