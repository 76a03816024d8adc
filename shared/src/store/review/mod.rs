//! Notes, and what a decision changes outside its application.

mod decision;

use serde_json::json;

use super::{
    Item, Key, Range, Store, Stored, Tx,
    application::provision::Plan,
    audit::Actor,
    keys,
    listing::{Slice, Window},
};
use crate::{
    Error, Result,
    domain::{
        application::{Application, Origin, Status, note::Note},
        audit::AuditAction,
        id::ApplicationId,
        organization::Organization,
        refusal::ErrorCode,
    },
    mail::Mail,
};

pub const NOTE_COUNT_KIND: &str = "note_count";
const NOTES: &str = "notes";

impl Item for Note {
    const KIND: &'static str = "note";

    fn key(&self) -> Key {
        keys::application::note(self)
    }
}

impl Tx {
    /// Suspends an organization or lifts that, as its application's status says.
    pub fn mirror_status(&mut self, before: &Stored<Organization>, application: &Application, actor: &Actor) {
        let mut organization = before.edit();
        organization.suspended = application.status == Status::Suspended;
        self.save_organization(Some(before), &organization);
        let action = if organization.suspended { AuditAction::Suspended } else { AuditAction::Reinstated };
        self.audit(organization.id, actor, action, json!({ "application_id": application.id }));
    }

    /// A note leaves its application untouched, so it never makes a colleague's decision stale.
    pub fn add_note(&mut self, note: &Note) {
        self.create(note);
        self.add(keys::application::note_count(note.application_id), NOTE_COUNT_KIND, NOTES, 1);
    }
}

impl Store<'_> {
    /// A page of a case's notes, newest first, and how many it has.
    pub async fn notes(self, id: ApplicationId, window: &Window) -> Result<(Slice<Note>, u64)> {
        let count = self.row(keys::application::note_count(id)).await?;
        let Some(total) = count.and_then(|row| row.counts.get(NOTES).copied()) else { return Ok((Slice::empty(), 0)) };
        let notes = self.page(vec![Range::under(keys::application::notes(id)).descending()], window).await?;
        Ok((notes, total.unsigned_abs()))
    }

    /// Provisions an application that its approval provisions, makes the applicant a merchant and tells them.
    ///
    /// Any other is left alone. The caller saves `application` in the same transaction. Needs `Secret(LinkKeys)`.
    pub async fn settle_approval(self, tx: &mut Tx, application: &mut Application, actor: &Actor) -> Result<()> {
        let is_due = application.status == Status::Approved && application.provisioned.is_none();
        let (true, Origin::Wizard | Origin::Account, Some(applicant)) =
            (is_due, application.origin, application.applicant)
        else {
            return Ok(());
        };
        if application.origin == Origin::Account {
            return self.admit_applicant(tx, application, actor).await;
        }
        let before = self.user(applicant).await?.ok_or_else(|| Error::internal("an applicant is missing"))?;
        let mut owner = before.edit();
        owner.stop_waiting();
        self.provision_for(tx, application, &mut owner, Plan::default(), actor).await?;
        tx.save_user(Some(&before), &owner);
        let url = self.app.settings().link("/dashboard")?;
        tx.mail_applicant(application, Mail::ApplicationApproved { company: application.company(), url });
        Ok(())
    }

    /// Copies a suspension, or its end, to the organization, which every member's request reads.
    pub async fn mirror_suspension(self, tx: &mut Tx, application: &Application, actor: &Actor) -> Result<()> {
        let Some(provisioned) = &application.provisioned else { return Ok(()) };
        let Some(before) = self.organization(provisioned.organization).await? else { return Ok(()) };
        if let Some(owner) = self.user(provisioned.owner).await? {
            let is_reinstated = application.origin == Origin::Provider && application.status == Status::Approved;
            if is_reinstated && owner.is_stopped_by_provider() {
                return Err(ErrorCode::INVALID_TRANSITION.because("Finix has stopped this seller.").into());
            }
            tx.unchanged(&owner);
            tx.sync_identity(&owner);
        }
        tx.mirror_status(&before, application, actor);
        Ok(())
    }
}
