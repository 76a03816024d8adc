//! Seals tax numbers: as they are typed, and where an earlier version stored them in clear.
//!
//! All of this needs `FieldKeys` and `FingerprintKey`.

use serde_json::Value;

use super::{Range, Store, keys, retry};
use crate::{
    Result,
    domain::{
        application::{Business, card::Card},
        case_file::approval::Approval,
        field::{self, tax::Holder},
        id::{ApplicationId, MerchantId, OrganizationId},
        merchant::Merchant,
        sealed::{Protected, TaxNumber},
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

    async fn seal(self, number: &mut TaxNumber) -> Result<bool> {
        let TaxNumber::Unsealed(clear) = number else { return Ok(false) };
        *number = TaxNumber::Personal(self.protect_number(PERSONAL_ID, clear.expose()).await?);
        Ok(true)
    }

    /// Gives whether there was anything to seal.
    pub async fn seal_business(self, business: &mut Business) -> Result<bool> {
        let mut has_sealed = false;
        for number in business.registration_number.iter_mut().chain(&mut business.vat_number) {
            has_sealed |= self.seal(number).await?;
        }
        Ok(has_sealed)
    }

    pub async fn seal_tax_identity(self, merchant: &mut Merchant) -> Result<()> {
        let Some(identity) = &mut merchant.tax_identity else { return Ok(()) };
        self.seal(&mut identity.tax_code).await?;
        if let Some(number) = &mut identity.vat_number {
            self.seal(number).await?;
        }
        Ok(())
    }

    /// Seals what one case holds in clear, and gives whether it held any. The version that clients send stays.
    pub async fn seal_stored_application(self, id: ApplicationId) -> Result<bool> {
        retry(|| async {
            let before = self.application(id).await?;
            let (mut application, mut tx) = (before.edit(), self.app.tx());
            application.guard_numbers();
            let mut has_sealed = self.seal_business(&mut application.business).await?;
            for (unsealed, value) in application.answers.exposed() {
                *value = unsealed.sealed_as(self.protect_number(unsealed.fingerprint_kind(), unsealed.expose()).await?);
                has_sealed = true;
            }
            if !has_sealed {
                return Ok(false);
            }
            tx.replace(&before, &application);
            tx.save_card(Some(Card::from(&*before)), Card::from(&application));
            if application.is_screened() {
                self.note_sightings(&mut tx, id, application.identifiers()).await?;
            }
            // An approval's text is hashed into the audit trail, so it is sealed whole and never rewritten.
            for stored in self.list::<Approval>(Range::under(keys::application::approvals(id)), usize::MAX).await? {
                let mut approval = stored.edit();
                if let Some(text) = approval.parts.get_mut("answers")
                    && serde_json::from_str::<Value>(text).is_ok()
                {
                    *text = self.app.seal(Secret::FieldKeys, text).await?.0;
                    tx.replace(&stored, &approval);
                }
            }
            self.commit(tx).await.map(|()| true)
        })
        .await
    }

    /// The same for one merchant. It is no change of identity, and publishes nothing.
    pub async fn seal_stored_merchant(self, organization: OrganizationId, id: MerchantId) -> Result<bool> {
        retry(|| async {
            let Some(before) = self.merchant(organization, id).await? else { return Ok(false) };
            let (mut merchant, mut tx) = (before.edit(), self.app.tx());
            let Some(identity) = &mut merchant.tax_identity else { return Ok(false) };
            identity.guard(before.country, self.stored_holder(&before).await?);
            self.seal_tax_identity(&mut merchant).await?;
            if merchant.tax_identity == before.tax_identity {
                return Ok(false);
            }
            tx.replace(&before, &merchant);
            self.commit(tx).await.map(|()| true)
        })
        .await
    }

    /// Provisioning called a headquarter a business because its number was not sealed, so that type proves nothing.
    async fn stored_holder(self, merchant: &Merchant) -> Result<Holder> {
        let mut doubted = merchant.tax_identity.clone();
        doubted.iter_mut().for_each(|identity| identity.guard(merchant.country, Holder::Unknown));
        if merchant.holder() == Holder::Company
            && doubted != merchant.tax_identity
            && let Some(id) = self.organization(merchant.organization).await?.and_then(|it| it.application)
        {
            let case = self.application(id).await?;
            if case.holder() != Holder::Company
                && case.provisioned.as_ref().is_some_and(|it| it.merchant == merchant.id)
            {
                return Ok(Holder::Unknown);
            }
        }
        Ok(merchant.holder())
    }
}
