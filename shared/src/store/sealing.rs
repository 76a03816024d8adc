//! Seals tax numbers: as they are typed, and where an earlier version stored them in clear.
//!
//! All of this needs `FieldKeys` and `FingerprintKey`.

use std::collections::BTreeSet;

use super::{Item, Key, Range, Store, Stored, Tx, keys};
use crate::{
    Result,
    domain::{
        application::{Application, Business, Provisioned, card::Card},
        case_file::approval::Approval,
        field,
        merchant::{Merchant, TaxIdentity},
        organization::Organization,
        sealed::{Protected, TaxNumber},
        standing::identity::IdentityReview,
    },
    function::Secret,
};

pub(super) const PERSONAL_ID: &str = "personal_id";

impl Store<'_> {
    /// Seals a number. Its fingerprint ignores grouping, so an SSN matches itself as a tax id and as an owner's id.
    pub(super) async fn protect_number(self, kind: &str, number: &str) -> Result<Protected> {
        let fingerprint = self.app.fingerprint(kind, &field::digits(number)).await?;
        Ok(Protected { fingerprint, ..self.app.protect(kind, number).await? })
    }

    async fn seal(self, numbers: Vec<&mut TaxNumber>) -> Result<()> {
        for number in numbers {
            if let TaxNumber::Unsealed(clear) = number {
                *number = TaxNumber::Personal(self.protect_number(PERSONAL_ID, clear.expose()).await?);
            }
        }
        Ok(())
    }

    pub async fn seal_business(self, business: &mut Business) -> Result<()> {
        self.seal(business.numbers().collect()).await
    }

    pub async fn seal_tax_identity(self, merchant: &mut Merchant) -> Result<()> {
        self.seal(merchant.tax_identity.iter_mut().flat_map(TaxIdentity::numbers).collect()).await
    }

    /// Seals what a stored merchant holds in clear, and gives whether it held any. Its version stays.
    pub async fn seal_stored_merchant(self, tx: &mut Tx, before: &Stored<Merchant>) -> Result<bool> {
        let mut merchant = before.edit();
        merchant.guard_numbers();
        if merchant.tax_identity == before.tax_identity {
            return Ok(false);
        }
        let organization = self.require::<Organization>(keys::organization::organization(before.organization)).await?;
        if let Some(case) = organization.application.filter(|_| organization.headquarter == before.id) {
            return self.seal_copies(tx, &self.application(case).await?, vec![before.key()]).await;
        }
        self.seal_tax_identity(&mut merchant).await?;
        tx.replace(before, &merchant);
        Ok(true)
    }

    /// The same for a case.
    pub async fn seal_stored_application(self, tx: &mut Tx, before: &Stored<Application>) -> Result<bool> {
        let mut application = before.edit();
        application.guard_numbers();
        let is_exposed = application.business.numbers().any(|number| matches!(number, TaxNumber::Unsealed(_)));
        if !is_exposed && application.answers.exposed(&BTreeSet::new()).is_empty() {
            return Ok(false);
        }
        let mut merchants = Vec::new();
        if let Some(Provisioned { organization: id, merchant, .. }) = before.provisioned {
            let headquarter = self.require::<Organization>(keys::organization::organization(id)).await?.headquarter;
            merchants
                .extend(BTreeSet::from([merchant, headquarter]).into_iter().map(|it| keys::merchant::merchant(id, it)));
        }
        self.seal_copies(tx, before, merchants).await
    }

    /// A case's numbers are copied to its headquarter and to its reviewed identity. What is personal in one is sealed
    /// in all at once, or they would differ, and that would read as a changed identity.
    async fn seal_copies(self, tx: &mut Tx, before: &Stored<Application>, merchants: Vec<Key>) -> Result<bool> {
        let review = keys::application::identity_review(before.id);
        let rows = self.rows_held(tx, [&merchants[..], std::slice::from_ref(&review)].concat()).await?;
        let (stored_review, mut stored) = (rows.get::<IdentityReview>(&review)?, Vec::new());
        for key in &merchants {
            stored.extend(rows.get::<Merchant>(key)?);
        }
        let (mut application, mut review) = (before.edit(), stored_review.as_ref().map(Stored::edit));
        let mut merchants: Vec<_> = stored.iter().map(Stored::edit).collect();
        application.guard_numbers();
        merchants.iter_mut().for_each(Merchant::guard_numbers);

        let mut identities: Vec<_> = merchants.iter_mut().map(|merchant| &mut merchant.tax_identity).collect();
        if let Some(IdentityReview { reviewed, before_upgrade, .. }) = &mut review {
            identities.extend([reviewed].into_iter().chain(before_upgrade).map(|seen| &mut seen.tax_identity));
        }
        let copies = identities.into_iter().flatten().flat_map(TaxIdentity::numbers);
        let mut numbers: Vec<_> = application.business.numbers().chain(copies).collect();
        let personal = TaxNumber::guard_copies(&mut numbers);
        self.seal(numbers).await?;
        for (unsealed, value) in application.answers.exposed(&personal) {
            *value = unsealed.sealed_as(self.protect_number(unsealed.fingerprint_kind(), unsealed.expose()).await?);
        }

        tx.replace(before, &application);
        tx.save_card(Some(Card::from(&**before)), Card::from(&application));
        stored.iter().zip(&merchants).for_each(|(before, merchant)| tx.replace(before, merchant));
        stored_review.iter().zip(&review).for_each(|(before, review)| tx.replace(before, review));
        if application.is_screened() {
            self.note_sightings(tx, before.id, application.identifiers()).await?;
        }
        // An approval's text is hashed into the audit trail, so it is sealed whole and never rewritten.
        for stored in self.list::<Approval>(Range::under(keys::application::approvals(before.id)), usize::MAX).await? {
            let mut approval = stored.edit();
            if let Some(text) = approval.parts.get_mut("answers").filter(|text| text.starts_with('{')) {
                *text = self.app.seal(Secret::FieldKeys, text).await?.0;
                tx.replace(&stored, &approval);
            }
        }
        Ok(true)
    }
}
