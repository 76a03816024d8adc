use std::collections::BTreeMap;

use serde_json::json;
use shared::{
    auth::{Newcomer, Verified},
    domain::{application::Origin, audit::AuditAction, refusal::ErrorCode, wizard::Form},
    http::{Body, Cx, Reply},
    input,
    input::Whole,
    mail::Mail,
    route,
};

use super::{applicant::Applicant, view::ApplicationView};

route! {
    name: "application-submit", path: "/application/submit", size: Standard, needs: [Read, Save, Secret(LinkKeys)];
    POST submit -> [200], "Freeze the answers and send them for review";
}

input! {
    struct Submit {
        /// The `version` whose summary was shown. If an answer has changed since, nothing is submitted.
        version: Option<Whole>,
    }
}

async fn submit(cx: Cx, person: Applicant<Verified<Newcomer>>, Body(body): Body<Submit>) -> Reply<ApplicationView> {
    let before = person.own_application(&cx).await?;
    before.check_editable()?;
    if body.version.is_some_and(|seen| before.working_answers().changed_since(seen.0)) {
        return Err(ErrorCode::VERSION_CONFLICT
            .because("Some answers were changed elsewhere. Check them first.")
            .into());
    }
    if before.is_live() {
        let mut tx = cx.tx();
        let application = tx.submit_proposal(&before, &person.proposer()?)?;
        return cx.commit(tx, person.view(&application, cx.now())).await;
    }
    let (mut application, mut tx) = (before.edit(), cx.tx());
    application.submit(tx.now)?;
    let signer = person.signer(&cx, &mut tx, &application).await?;
    application.applicant = Some(signer.id);
    application.provisioned.iter_mut().for_each(|provisioned| provisioned.owner = signer.id);
    if application.origin == Origin::Wizard {
        application.contact.email.clone_from(&signer.email);
    }

    let answers = &application.answers;
    let changed: Vec<String> = answers.changes(&Form::of(answers)).into_iter().map(|change| change.field).collect();
    let data = json!({ "consents": answers.consents().collect::<BTreeMap<_, _>>(), "changed": changed });
    tx.audit(
        application.id,
        &(&signer).into(),
        if answers.is_reopened() { AuditAction::Resubmitted } else { AuditAction::Submitted },
        data,
    );
    tx.mail_applicant(&application, Mail::ApplicationSubmitted { company: application.company() });
    tx.save_application(Some(&before), &application);
    cx.commit(tx, person.view(&application, cx.now())).await
}
