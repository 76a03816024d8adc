use shared::{
    auth::Reviewer,
    domain::id::ApplicationId,
    http::{Cx, Listing, Page, Paged, Path, Query},
    route,
    store::{
        Range,
        audit::{AuditEvent, Entry, Head, Subject},
        keys,
    },
};

route! {
    name: "case-timeline", path: "/platform/signups/{id}/timeline", size: Standard, needs: [Read, Query];
    GET list -> [200], "Everything that has happened to a case, newest first";
}

async fn list(
    cx: Cx,
    _: Reviewer,
    Path((id,)): Path<(ApplicationId,)>,
    Query(Paged(window, _)): Query<Paged>,
) -> Listing<AuditEvent> {
    let subject = Subject::from(id);
    let total = cx.store().get::<Head>(keys::audit_head(&subject)).await?.map_or(0, |head| head.sequence);
    let entries =
        cx.store().page::<Entry>(vec![Range::under(keys::audit_entries(&subject)).descending()], &window).await?;
    Ok(Page::new(entries.map(|entry| entry.event), &window, total))
}
