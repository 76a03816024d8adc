use shared::{
    auth::Newcomer,
    domain::{
        application::{Origin, Status},
        refusal::ErrorCode,
    },
    http::{Answer, Cx, Reply},
    route,
};

use super::{own_application, view::ApplicationView};

route! {
    name: "application", path: "/application", size: Standard, needs: [Read, Save];
    GET read -> [200], "Your application: its form, answers, steps and requirements";
    POST start -> [201, 200], "Start an application, unless you have one that stands";
}

async fn read(cx: Cx, person: Newcomer) -> Reply<ApplicationView> {
    let application = own_application(&cx, &person).await?;
    Ok(Answer::new(ApplicationView::of(&application, cx.now())))
}

async fn start(cx: Cx, person: Newcomer) -> Reply<ApplicationView> {
    if person.user.role.is_staff() {
        return Err(ErrorCode::FORBIDDEN.because("The platform's staff cannot apply with their staff account.").into());
    }
    let current = cx.store().application_of(&person.user).await?.filter(|it| it.status != Status::Rejected);
    if let Some(application) = current {
        return Ok(Answer::new(ApplicationView::of(&application, cx.now())).status(200));
    }
    let (mut user, mut tx) = (person.user.edit(), cx.tx());
    let application = tx.open_wizard(&mut user, &cx.settings().stages(Origin::Wizard)?);
    tx.save_user(Some(&person.user), &user);
    cx.commit(tx, ApplicationView::of(&application, cx.now())).await
}
