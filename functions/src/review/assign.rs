use serde_json::json;
use shared::{
    auth::Reviewer,
    domain::{
        application::Assignee, audit::AuditAction, id::ApplicationId, parse::Invalid, refusal::Refusal,
        user::UserStatus,
    },
    http::{Body, Cx, Path, Reply},
    input,
    input::Patch,
    route,
};

use super::{
    detail::{CaseDetail, commit_and_show},
    queue::AssigneeChoice,
};

route! {
    name: "case-assign", path: "/platform/signups/{id}/assign", size: Standard,
    needs: [Read, Query, Save, GetObjects("documents/"), Secret(LinkKeys)];
    POST assign -> [200], "Give a case to a member of staff, or to nobody";
}

input! {
    struct Assign {
        /// A user's id. Left out, it is the caller; null is nobody.
        user_id: Patch<AssigneeChoice>,
    }
}

async fn assign(
    cx: Cx,
    staff: Reviewer,
    Path((id,)): Path<(ApplicationId,)>,
    Body(body): Body<Assign>,
) -> Reply<CaseDetail> {
    let before = &staff.case;
    let chosen = match body.user_id {
        Patch::Keep => Some(staff.user.id),
        Patch::Clear => None,
        Patch::Set(choice) => choice.resolve(&staff),
    };

    let (mut application, mut tx) = (before.edit(), cx.tx());
    application.assignee = None;
    if let Some(id) = chosen {
        let user = cx.store().user(id).await?.filter(|user| user.role.is_staff() && user.status == UserStatus::Active);
        let user = user.ok_or_else(|| {
            Refusal::invalid("user_id", Invalid::new("not_staff", "is not an active member of staff"))
        })?;
        before.check_reviewer(&user, None)?;
        tx.unchanged(&user);
        application.assignee = Some(Assignee { id, name: user.display_name() });
    }
    if application.assignee != before.assignee {
        tx.save_application(Some(before), &application);
        tx.audit(id, &staff.actor(), AuditAction::Assigned, json!({ "assigned_to": application.assignee }));
    }
    commit_and_show(&cx, &staff, tx, &application).await
}
