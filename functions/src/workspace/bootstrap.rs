use shared::{
    auth::Person,
    domain::{
        application::{Origin, Status},
        refusal::{ErrorCode, Kind},
        user::Role,
    },
    http::{Answer, Cx, Reply},
    route,
};

use crate::user::action::Workspace;

route! {
    name: "bootstrap-workspace", path: "/client/bootstrap-merchant-workspace", size: Standard, needs: [Save];
    POST bootstrap -> [200], "Give an approved merchant their workspace, making it if they have none";
}

/// Only a merchant whom an admin has approved gets a workspace.
const NOT_APPROVED: ErrorCode = ErrorCode::new(Kind::Conflict, "NOT_APPROVED");

async fn bootstrap(cx: Cx, person: Person) -> Reply<Workspace> {
    let own = match person.user.application {
        Some(id) => Some(cx.store().application(id).await?),
        None => None,
    };
    let workspace = own.as_ref().and_then(|own| person.user.membership(own.provisioned.as_ref()?.organization));
    if let Some(membership) = workspace.or(person.user.memberships.first()) {
        return Ok(Answer::new(Workspace { tenant_id: membership.organization, created: false }));
    }

    // The role alone is no proof: someone who has left a team may still hold it.
    let approved = own.filter(|own| (own.origin, own.status) == (Origin::Account, Status::Approved));
    let before = approved
        .filter(|_| person.user.role == Role::Merchant)
        .ok_or_else(|| NOT_APPROVED.because("Only a merchant whom an admin has approved gets a workspace."))?;
    let (mut application, mut user, mut tx) = (before.edit(), person.user.edit(), cx.tx());
    let tenant_id = cx.store().make_workspace(&mut tx, &mut application, &mut user, &person.actor()).await?;
    tx.save_application(Some(&before), &application);
    tx.save_user(Some(&person.user), &user);
    cx.commit(tx, Workspace { tenant_id, created: true }).await
}
