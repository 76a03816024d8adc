//! Reads the facts that an organization's holds follow from, as a transaction will leave them.

use serde_json::json;

use crate::{
    Error, Result,
    domain::{
        Time,
        alert::AlertKind,
        application::{Application, Origin, Status},
        audit::AuditAction,
        merchant::Merchant,
        organization::Organization,
        seller::Seller,
        standing::{
            CaseFacts,
            identity::{Identity, IdentityReview},
        },
    },
    store::{Item, Key, Store, Stored, Tx, keys, screening::Screened},
};

impl Item for IdentityReview {
    const KIND: &'static str = "identity_review";

    fn key(&self) -> Key {
        keys::application::identity_review(self.application)
    }
}

pub struct Dossier {
    pub application: Stored<Application>,
    pub screened: Screened,
    /// Absent until the case is approved.
    pub review: Option<IdentityReview>,
    /// The business as it is. Of its owners, only those who were reviewed are named.
    pub live: Identity,
    stored_review: Option<Stored<IdentityReview>>,
    provider_stop: Option<Time>,
}

impl Dossier {
    pub(super) fn facts(&self) -> CaseFacts<'_> {
        CaseFacts {
            application: &self.application,
            screening: &self.screened.case,
            provider_stop: self.provider_stop,
            has_changed_identity: self.review.as_ref().is_some_and(|review| !review.changed.is_empty()),
        }
    }

    /// Compares the business with what was reviewed, and saves the outcome with its alert and its trace on the case.
    pub fn keep_identity(&mut self, tx: &mut Tx) {
        let Some(review) = &mut self.review else { return };
        review.observe(&self.live, tx.now);
        let known = self.stored_review.as_ref().map(Stored::edit).or_else(|| IdentityReview::of(&self.application));
        let Some(known) = known.filter(|known| known != review) else { return };
        tx.save(self.stored_review.as_ref(), review);
        tx.save_alert(review.application, AlertKind::IdentityChange, known.alert_since, review.alert_since);
        let actor = tx.actor();
        if review.changed.iter().any(|part| !known.changed.contains(part)) {
            tx.audit(review.application, &actor, AuditAction::IdentityChanged, json!({ "changed": review.changed }));
        } else if !known.changed.is_empty() && known.reviewed.changes(&self.live).is_empty() {
            tx.audit(review.application, &actor, AuditAction::IdentityRestored, json!({}));
        }
    }
}

impl Store<'_> {
    /// `None` for an organization without a case. The transaction then rests on all that was read.
    pub async fn dossier(self, tx: &mut Tx, organization: &Organization) -> Result<Option<Dossier>> {
        let Some(id) = organization.application else { return Ok(None) };
        let (application, review) = (keys::application::application(id), keys::application::identity_review(id));
        let headquarter = keys::merchant::merchant(organization.id, organization.headquarter);
        let held = vec![application.clone(), review.clone(), headquarter.clone(), keys::screening::case(id)];
        let rows = self.rows_after(tx, [held.clone(), Screened::keys(id)].concat()).await?;
        tx.hold(&rows, held);

        let missing = || Error::internal("an organization's case or headquarter is missing");
        let application = rows.get::<Application>(&application)?.ok_or_else(missing)?;
        let headquarter = rows.get::<Merchant>(&headquarter)?.ok_or_else(missing)?.value;
        let stored_review = rows.get::<IdentityReview>(&review)?;
        let review = stored_review.as_ref().map(Stored::edit).or_else(|| IdentityReview::of(&application));

        let seat = |owner: &_| keys::team::owner(organization.id, *owner);
        let mut owners = review.as_ref().map(|review| review.last_seen().owners.clone()).unwrap_or_default();
        let seller = application.applicant.filter(|_| application.origin == Origin::Provider).map(keys::finix::seller);
        let people = self.rows_held(tx, owners.iter().map(seat).chain(seller.clone()).collect()).await?;
        owners.retain(|owner| people.has(&seat(owner)));
        let seller = seller.map(|key| people.get::<Seller>(&key)).transpose()?.flatten();
        Ok(Some(Dossier {
            screened: Screened::from_rows(&rows, id)?,
            live: Identity { headquarter: headquarter.id, tax_identity: headquarter.tax_identity, owners },
            provider_stop: seller.filter(|seller| seller.status() == Status::Suspended).map(|seller| seller.updated_at),
            application,
            review,
            stored_review,
        }))
    }
}
