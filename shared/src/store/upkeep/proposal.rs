//! Sending a live business's proposal, and staff's decision on it.

use serde_json::json;

use crate::{
    Result,
    domain::{
        Time,
        application::{Application, evidence::KycReview},
        audit::AuditAction,
        case_file::amendment::Amendment,
        digest::digest,
        event::{CaseIds, Event},
        id::ApplicationId,
        merchant::{Merchant, TaxIdentity},
        refusal::ErrorCode,
        standing::identity::IdentityReview,
        user::User,
    },
    mail::{Mail, Notice},
    store::{Item, Key, Range, Store, Stored, Tx, audit::Actor, keys},
};

impl Item for Amendment {
    const KIND: &'static str = "amendment";

    fn key(&self) -> Key {
        keys::application::amendment(self.application, self.version)
    }
}

impl Tx {
    /// Sends a live business's edits to staff. Every owner is told, as any one of them may send it.
    pub fn submit_proposal(&mut self, before: &Stored<Application>, actor: &Actor) -> Result<Application> {
        let mut application = before.edit();
        application.submit(self.now)?;
        let changed: Vec<String> = application.proposed_changes().into_iter().map(|change| change.field).collect();
        self.audit(application.id, actor, AuditAction::ProposalSubmitted, json!({ "changed": changed }));
        self.mail_applicant(&application, Mail::Upkeep { company: application.company(), notice: Notice::Submitted });
        self.save_application(Some(before), &application);
        // Staff must see a hit on a new name before they accept it.
        if let Some(organization) = application.organization().filter(|_| !application.proposed_parties().is_empty()) {
            self.names_due(organization).business = true;
        }
        Ok(application)
    }
}

impl Store<'_> {
    /// Accepts or refuses what waits, and files it. Needs `Secret(LinkKeys)`.
    pub async fn decide_proposal(
        self,
        tx: &mut Tx,
        before: &Stored<Application>,
        KycReview { verified, notes, at }: KycReview,
        deadline: Option<Time>,
        staff: &User,
    ) -> Result<Application> {
        before.check_reviewer(staff, None)?;
        let proposal = before.proposal().ok_or_else(|| ErrorCode::INVALID_TRANSITION.because("Nothing was sent."))?;
        let (mut application, id) = (before.edit(), before.id);
        let (action, notice) = if verified {
            self.check_proposed_names(tx, before).await?;
            application.accept_proposal(at);
            self.carry_to_headquarter(tx, before, &application).await?;
            if !proposal.changes.is_empty() {
                tx.publish(Event::Amended(CaseIds { application_id: id, organization_id: before.organization() }));
            }
            (AuditAction::ProposalAccepted, Notice::Accepted)
        } else {
            application.refuse_proposal(notes.clone(), deadline, at)?;
            let reason = notes.as_ref().map(ToString::to_string).unwrap_or_default();
            (AuditAction::ProposalRefused, Notice::Refused { reason })
        };
        let changed: Vec<&String> = proposal.changes.iter().map(|change| &change.field).collect();
        let data =
            json!({ "changed": changed, "notes": notes, "version": before.revision, "sha256": digest(&proposal) });
        tx.audit(id, &staff.into(), action, data);
        let (version, decided_by) = (before.revision, staff.id);
        tx.create(&Amendment {
            application: id,
            version,
            proposal,
            accepted: verified,
            notes,
            decided_by,
            decided_at: at,
        });
        tx.mail_applicant(&application, Mail::Upkeep { company: application.company(), notice });
        tx.save_application(Some(before), &application);
        tx.tell_owners(&application);
        Ok(application)
    }

    /// Newest first.
    pub async fn amendments(self, id: ApplicationId, limit: usize) -> Result<Vec<Amendment>> {
        let found = self.list::<Amendment>(Range::under(keys::application::amendments(id)).descending(), limit).await?;
        Ok(found.into_iter().map(|amendment| amendment.value).collect())
    }

    /// A new name passes the gate that an applicant's does. A renewed document does not wait for a list.
    async fn check_proposed_names(self, tx: &mut Tx, application: &Application) -> Result<()> {
        let proposed = application.proposed_parties();
        if !proposed.is_empty() {
            let screened = self.screened(application.id).await?;
            screened.case.check_current(application, &screened.lists, tx.now)?;
            screened.case.check_no_hits(|hit| proposed.iter().any(|party| party.digest == hit.party))?;
            tx.rests_on(&screened);
        }
        Ok(())
    }

    /// The reviewed headquarter takes the legal details that staff accept, so that they do not read as a changed identity.
    async fn carry_to_headquarter(self, tx: &mut Tx, before: &Application, after: &Application) -> Result<()> {
        let Some(provisioned) = &after.provisioned else { return Ok(()) };
        let (was, is) = (before.tax_identity(), after.tax_identity());
        let address =
            after.answers.business_address().filter(|it| before.answers.business_address().as_ref() != Some(it));
        if was == is && address.is_none() {
            return Ok(());
        }
        let review = self.get::<IdentityReview>(keys::application::identity_review(after.id)).await?;
        if let Some(stored) = &review {
            let mut review = stored.edit();
            carry(&mut review.reviewed.tax_identity, was.as_ref(), is.as_ref());
            tx.replace(stored, &review);
        }
        let id = review.map_or(provisioned.merchant, |review| review.reviewed.headquarter);
        if let Some(stored) = self.merchant(provisioned.organization, id).await? {
            let registered_address = address.or_else(|| stored.registered_address.clone());
            let mut headquarter = Merchant { registered_address, ..stored.edit() };
            carry(&mut headquarter.tax_identity, was.as_ref(), is.as_ref());
            tx.save_merchant(Some(&stored), &headquarter);
        }
        Ok(())
    }
}

/// Changes in `held` the parts in which `is` differs from `was`.
fn carry(held: &mut Option<TaxIdentity>, was: Option<&TaxIdentity>, is: Option<&TaxIdentity>) {
    let Some(is) = is.filter(|is| was != Some(*is)) else { return };
    let held = held.get_or_insert_with(|| is.clone());
    if was.is_none_or(|was| was.legal_name != is.legal_name) {
        held.legal_name.clone_from(&is.legal_name);
    }
    if was.is_none_or(|was| was.tax_code != is.tax_code) {
        held.tax_code.clone_from(&is.tax_code);
    }
    if was.map_or(is.vat_number.is_some(), |was| was.vat_number != is.vat_number) {
        held.vat_number.clone_from(&is.vat_number);
    }
}
