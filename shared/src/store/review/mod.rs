//! Notes, and what a decision changes outside its application.

mod by_rule;
mod decision;

use super::{
    Item, Key, Range, Store, Tx,
    application::provision::Plan,
    audit::Actor,
    keys,
    listing::{Slice, Window},
};
use crate::{
    Error, Result,
    domain::{
        application::{Application, Origin, note::Note},
        id::ApplicationId,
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

    /// Does what follows at once from an approval: gives the case its organization or approves that, and tells them.
    ///
    /// The caller saves `application` in the same transaction. Needs `Secret(LinkKeys)`.
    async fn settle_approval(self, tx: &mut Tx, application: &mut Application, actor: &Actor) -> Result<()> {
        match (application.organization(), application.origin, application.applicant) {
            (Some(_), ..) => self.approve_organization(tx, application).await?,
            (None, Origin::Account, _) => return self.admit_applicant(tx, application, actor).await,
            (None, Origin::Wizard, Some(applicant)) => {
                let before = self.user(applicant).await?.ok_or_else(|| Error::internal("an applicant is missing"))?;
                let mut owner = before.edit();
                owner.stop_waiting();
                self.provision_for(tx, application, &mut owner, Plan::default(), actor).await?;
                tx.save_user(Some(&before), &owner);
            }
            _ => return Ok(()),
        }
        let url = self.app.settings().link("/dashboard")?;
        tx.mail_applicant(application, Mail::ApplicationApproved { company: application.company(), url });
        Ok(())
    }
}
