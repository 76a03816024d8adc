use shared::{
    Result,
    auth::Newcomer,
    domain::{
        application::{Application, Origin, Status},
        id::OrganizationId,
        lifecycle::Reference,
        refusal::ErrorCode,
        role::{MerchantRole, Permission},
    },
    http::{Answer, Body, Cx, Reply},
    input, route,
    tenancy::Insider,
};

use super::{applicant::Applicant, view::ApplicationView};

route! {
    name: "application", path: "/application", size: Standard, needs: [Read, Save];
    GET read -> [200], "Your application, or your organization's: its form, answers, steps and requirements";
    POST start -> [201, 200], "Start an application, unless you have one that stands";
}

input! {
    struct Start {
        /// Applies for this organization of yours, which passing review then approves. Without it, that makes a new one.
        organization_id: Option<OrganizationId>,
    }
}

async fn read(cx: Cx, person: Applicant) -> Reply<ApplicationView> {
    let (application, role) = person.visible_application(&cx).await?;
    let view = person.view(&application, cx.now());
    Ok(Answer::new(if role == MerchantRole::Owner { view } else { view.read_only() }))
}

async fn start(cx: Cx, person: Newcomer, Body(Start { organization_id }): Body<Start>) -> Reply<ApplicationView> {
    if person.user.role.is_staff() {
        return Err(ErrorCode::FORBIDDEN.because("The platform's staff cannot apply with their staff account.").into());
    }
    if let Some(id) = organization_id {
        return start_for(&cx, Insider::of(&cx, person.0, &Reference::new(id.to_string())).await?).await;
    }
    let current = cx.store().application_of(&person.user).await?;
    if let Some(application) =
        current.as_ref().filter(|it| it.status != Status::Rejected && !it.intrudes_on(&person.user))
    {
        return Ok(Answer::new(with_own_questions(&cx, application.edit()).await?).status(200));
    }
    let (mut user, mut tx) = (person.user.edit(), cx.tx());
    let mut draft = Application::wizard_draft(&user, &cx.settings().stages(Origin::Wizard)?, tx.now);
    if let Some(rejected) = current.filter(|it| it.can_be_retried()) {
        draft.start_from(&rejected);
    }
    let application = tx.open_draft(&mut user, draft);
    tx.save_user(Some(&person.user), &user);
    cx.commit(tx, with_own_questions(&cx, application).await?).await
}

async fn start_for(cx: &Cx, owner: Insider) -> Reply<ApplicationView> {
    owner.check(Permission::ManageOwners)?;
    if let Some(id) = owner.organization.application {
        let application = cx.store().application(id).await?;
        if application.status != Status::Rejected {
            return Ok(Answer::new(with_own_questions(cx, application.value).await?).status(200));
        }
    }
    let mut tx = owner.tx(cx);
    let application = cx.store().open_own_case(&mut tx, &owner.organization, &owner.user).await?;
    cx.commit(tx, with_own_questions(cx, application).await?).await
}

async fn with_own_questions(cx: &Cx, mut application: Application) -> Result<ApplicationView> {
    cx.store().ask_own_questions(&mut application).await?;
    Ok(ApplicationView::of(&application, cx.now()))
}
