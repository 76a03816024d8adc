use shared::{
    domain::{
        Time,
        application::Application,
        field::Line,
        parse::Invalid,
        refusal::Refusal,
        wizard::{APPLICATION_LOCKED, FieldKind, Form, covers},
    },
    files::{Slot, UploadTicket},
    http::{Answer, Body, Cx, Reply},
    input,
    input::Whole,
    route,
};

use super::applicant::Applicant;

route! {
    name: "application-upload", path: "/application/uploads", size: Standard, needs: [Read, StageUploads];
    POST sign -> [200] Unkeyed, "A URL to upload one of the application's documents to";
}

input! {
    pub struct Upload {
        /// The path of a `file` field, such as `bank.proof`.
        field: Line,
        /// The file's size in bytes. If given, it is checked now and signed into the URL.
        size: Option<Whole>,
    }
}

async fn sign(cx: Cx, person: Applicant, Body(upload): Body<Upload>) -> Reply<UploadTicket> {
    let application = person.application_to_change(&cx, upload.field.as_str()).await?;
    stage(&cx, &application, upload.field.as_str(), upload.size).await
}

pub(crate) async fn stage(cx: &Cx, application: &Application, field: &str, size: Option<Whole>) -> Reply<UploadTicket> {
    let slot = slot(application, field, cx.now())?;
    if size == Some(Whole(0)) {
        return Err(Refusal::invalid("size", Invalid::new("empty_file", "is that of an empty file")).into());
    }
    cx.files().stage(slot, size.map(|size| size.0)).await.map(Answer::new)
}

/// Where a document for this field goes, if the field takes one now.
pub(crate) fn slot(application: &Application, field: &str, now: Time) -> Result<Slot, Refusal> {
    application.check_editable()?;
    let answers = application.working_answers();
    answers.check_own([field])?;
    let form = Form::of(&answers);
    if form.find(field).is_none_or(|question| question.kind != FieldKind::File) {
        return Err(Refusal::invalid(
            "field",
            Invalid::new("unknown_field", "is not a file field of this application"),
        ));
    }
    if !answers.unlocked(&form, application.lock(), application.today(now)).iter().any(|open| covers(open, field)) {
        return Err(APPLICATION_LOCKED.because("Only the documents that staff asked about can be replaced."));
    }
    Ok(Slot::new(application.id, field))
}
