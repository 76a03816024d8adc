use serde_json::json;
use shared::{
    domain::{audit::AuditAction, wizard::Edit},
    http::{Answer, Anyone, Body, Cx, Done, Reply},
    mail::Mail,
    route,
};

use super::visit::{OwnerForm, Visit};
use crate::wizard::autosave::Typing;

// Unkeyed, as a stored reply would outlive the link and lie outside the case.
route! {
    name: "owner-form", path: "/owner-links/{token}", size: Standard,
    needs: [Read, Save, Secret(FieldKeys), Secret(FingerprintKey), Secret(LinkKeys), Secret(Origin)];
    GET read -> [200], "The identity details that are asked of the person whom this link was mailed to";
    PATCH save -> [200] Unkeyed, "Save some of your own identity details, however unfinished";
    POST finish -> [200] Unkeyed, "Say that your details are complete, which ends the link";
}

async fn read(cx: Cx, _: Anyone) -> Reply<OwnerForm> {
    Ok(Answer::new(Visit::of(&cx).await?.form(cx.now())))
}

async fn save(cx: Cx, _: Anyone, Body(body): Body<Typing>) -> Reply<OwnerForm> {
    let (mut visit, mut tx) = (Visit::of(&cx).await?, cx.tx());
    let edits: Vec<_> =
        body.answers.into_iter().map(|(name, value)| Edit { path: visit.field(&name), value }).collect();
    if cx.store().answer(&mut visit.application, edits, None, cx.address().await?).await? {
        tx.save_application(Some(&visit.before), &visit.application);
    }
    cx.commit(tx, visit.form(cx.now())).await
}

async fn finish(cx: Cx, _: Anyone) -> Reply<Done> {
    let (mut visit, mut tx) = (Visit::of(&cx).await?, cx.tx());
    let today = visit.application.today(tx.now);
    visit.application.revise(None, tx.now, |answers, _| answers.finish_link(&visit.person, today))?;
    let application = &visit.application;
    tx.save_application(Some(&visit.before), application);
    tx.audit(application.id, &Visit::actor(), AuditAction::OwnerDetailsGiven, json!({ "person": visit.person }));
    tx.mail_applicant(application, Mail::OwnerDetailsGiven { name: visit.full_name(), company: application.company() });
    cx.commit(tx, Done {}).await
}
