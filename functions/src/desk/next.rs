use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::Staff,
    domain::{
        application::{Application, Assignee},
        audit::AuditAction,
        desk::work::{Work, WorkKind},
        id::ApplicationId,
        user::Role,
    },
    http::{Body, Cx, Reply},
    input, route,
    store::{keys, listing::Window},
};

route! {
    name: "work-next", path: "/platform/work/next", size: Standard, needs: [Read, Index, Save];
    POST take -> [200], "Take the case that has waited longest, of the caller's and of those that nobody has";
}

/// The index may still list cases that colleagues have just taken, so this many are tried.
const CANDIDATES: usize = 50;

input! {
    struct Next {
        /// Cases to pass over, such as the one that is open.
        skip: Option<Vec<ApplicationId>>,
    }
}

#[derive(Serialize, JsonSchema)]
struct NextCase {
    /// It is now assigned to the caller. Null when nothing waits for them.
    id: Option<ApplicationId>,
}

async fn take(cx: Cx, staff: Staff, Body(body): Body<Next>) -> Reply<NextCase> {
    let (store, me, skip) = (cx.store(), staff.user.id, body.skip.unwrap_or_default());
    let (window, holders) = (Window { page: 1, per_page: CANDIDATES, cursor: None }, [Some(me), None]);
    // Only an admin can erase.
    let is_admin = staff.user.role == Role::PlatformAdmin;
    let can_do = move |kind: &WorkKind| is_admin || *kind != WorkKind::RetentionEnded;
    let is_wanted = move |work: &Work| !skip.contains(&work.application) && work.waits.keys().any(can_do);
    let mut tx = cx.tx();
    for candidate in store.work(&holders, &window, is_wanted).await?.entries {
        let id = candidate.application;
        if store.row(keys::desk::work(id)).await?.is_none() {
            continue;
        }
        let before = store.application(id).await?;
        let holder = before.assignee.as_ref().map(|assignee| assignee.id);
        if !holders.contains(&holder) || before.check_reviewer(&staff.user, None).is_err() {
            continue;
        }
        // Of two who find the same case, the second fails this save, runs again and finds the next.
        if holder.is_none() {
            let assignee = Some(Assignee { id: me, name: staff.user.display_name() });
            tx.audit(id, &staff.actor(), AuditAction::Assigned, json!({ "assigned_to": assignee }));
            tx.save_application(Some(&before), &Application { assignee, ..before.edit() });
            tx.unchanged(&staff.user);
        }
        return cx.commit(tx, NextCase { id: Some(id) }).await;
    }
    cx.commit(tx, NextCase { id: None }).await
}
