use serde_json::json;
use shared::{
    auth::{Newcomer, Verified},
    domain::{audit::AuditAction, refusal::ErrorCode},
    http::{Cx, Reply},
    route,
};

use crate::wizard::{own_application, view::ApplicationView};

route! {
    name: "application-changes", path: "/application/changes", size: Standard, needs: [Read, Save];
    POST start -> [200], "Open a live business's answers, to report a change. The wizard's routes then edit and submit it";
    DELETE discard -> [200], "Take back a change that staff have not decided";
}

async fn start(cx: Cx, person: Verified<Newcomer>) -> Reply<ApplicationView> {
    let before = own_application(&cx, &person).await?;
    let (mut application, mut tx) = (before.edit(), cx.tx());
    if let Some(id) = application.organization()
        && cx.store().organization(id).await?.is_some_and(|it| it.holds().shut_out())
    {
        return Err(ErrorCode::SUSPENDED.because("This business is suspended or under review.").into());
    }
    if application.start_change()? {
        tx.save_application(Some(&before), &application);
    }
    cx.commit(tx, ApplicationView::of(&application, cx.now())).await
}

async fn discard(cx: Cx, person: Verified<Newcomer>) -> Reply<ApplicationView> {
    let before = own_application(&cx, &person).await?;
    let (mut application, mut tx) = (before.edit(), cx.tx());
    application.discard_change()?;
    if before.has_proposal() {
        tx.audit(application.id, &person.actor(), AuditAction::ProposalWithdrawn, json!({}));
    }
    tx.save_application(Some(&before), &application);
    cx.commit(tx, ApplicationView::of(&application, cx.now())).await
}
