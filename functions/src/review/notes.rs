use serde_json::json;
use shared::{
    auth::Reviewer,
    domain::{
        application::{
            Assignee,
            note::{Note, NoteId},
        },
        audit::AuditAction,
        field::Text,
        id::ApplicationId,
        wizard::WizardStep,
    },
    http::{Body, Cx, Listing, Page, Paged, Path, Query, Reply},
    input, route,
};

route! {
    name: "case-notes", path: "/platform/signups/{id}/notes", size: Standard, needs: [Read, Query, Put, Count];
    GET list -> [200], "A case's internal notes, newest first";
    POST add -> [201], "Add an internal note";
}

input! {
    struct NewNote {
        text: Text,
        step: Option<WizardStep>,
    }
}

async fn list(
    cx: Cx,
    _: Reviewer,
    Path((id,)): Path<(ApplicationId,)>,
    Query(Paged(window, _)): Query<Paged>,
) -> Listing<Note> {
    let (notes, total) = cx.store().notes(id, &window).await?;
    Ok(Page::new(notes, &window, total))
}

async fn add(cx: Cx, staff: Reviewer, Path((id,)): Path<(ApplicationId,)>, Body(body): Body<NewNote>) -> Reply<Note> {
    let mut tx = cx.tx();
    let note = Note {
        id: NoteId::generate(tx.now),
        application_id: id,
        author: Assignee { id: staff.user.id, name: staff.user.display_name() },
        text: body.text,
        step: body.step,
        created_at: tx.now,
    };
    tx.add_note(&note);
    tx.audit(id, &staff.actor(), AuditAction::NoteAdded, json!({ "note_id": note.id, "step": note.step }));
    cx.commit(tx, note).await
}
