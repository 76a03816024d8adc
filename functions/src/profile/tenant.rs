use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    domain::{
        Time,
        application::Origin,
        country,
        field::{self, CompanyName, Country, Line, Text},
        id::OrganizationId,
        merchant::{Merchant, TaxIdentity},
        organization::Organization,
        parse::Invalid,
        profile::pos::{PosPreference, PosProfile, PosProvider},
        refusal::Refusal,
        sealed::TaxNumber,
    },
    http::{Answer, Cx, Json, Reply},
    input,
    input::{Patch, Unchecked},
    route,
    tenancy::Teammate,
};

route! {
    name: "tenant-onboarding", path: "/client/tenants/{organization_id}/onboarding", size: Standard,
    needs: [Write, Secret(FieldKeys), Secret(FingerprintKey)];
    GET read -> [200], "A workspace's profile, its POS preference and the providers that it may connect";
    PATCH update -> [200], "Merge changes into it: a member that is left out stays, and null clears one";
}

input! {
    struct Changes {
        preference as "posProviderPreference": Patch<PosPreference>,
        business_name as "businessName": Patch<CompanyName>,
        country: Patch<Country>,
        profile: Option<ProfileChanges>,
    }

    struct ProfileChanges {
        /// Checked by the country's rules. Sending back the masked value keeps it.
        tax_id as "taxId": Patch<Unchecked>,
        address_line as "addressLine": Patch<Line>,
        city: Patch<Line>,
        square_location_hint as "squareLocationHint": Patch<Line>,
        clover_merchant_ref as "cloverMerchantRef": Patch<Line>,
        other_pos_notes as "otherPosNotes": Patch<Text>,
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct TenantOnboarding {
    tenant_id: OrganizationId,
    business_name: String,
    country: Country,
    pos_provider_preference: Option<PosPreference>,
    allowed_pos_providers: &'static [PosProvider],
    /// The provider that the platform has been asked to connect.
    pos_connection: Option<PosProvider>,
    profile: TenantProfile,
    updated_at: Time,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct TenantProfile {
    /// Masked when it is a person's own id.
    tax_id: Option<String>,
    address_line: Option<Line>,
    city: Option<Line>,
    square_location_hint: Option<Line>,
    clover_merchant_ref: Option<Line>,
    other_pos_notes: Option<Text>,
}

impl TenantOnboarding {
    pub fn of(organization: &Organization, headquarter: &Merchant, pos: PosProfile) -> Self {
        Self {
            tenant_id: organization.id,
            business_name: organization.name.any().to_owned(),
            country: headquarter.country,
            pos_provider_preference: pos.preference,
            allowed_pos_providers: pos.allowed(),
            pos_connection: pos.connection,
            updated_at: pos.updated_at,
            profile: TenantProfile {
                tax_id: headquarter.tax_identity.as_ref().map(|identity| identity.tax_code.shown()),
                address_line: pos.address_line,
                city: headquarter.city.clone(),
                square_location_hint: pos.square_location_hint,
                clover_merchant_ref: pos.clover_merchant_ref,
                other_pos_notes: pos.other_pos_notes,
            },
        }
    }
}

async fn read(cx: Cx, teammate: Teammate) -> Reply<TenantOnboarding> {
    let headquarter = cx.store().headquarter(&teammate.organization).await?;
    let (_, pos) = cx.store().pos_profile(&teammate.organization).await?;
    Ok(Answer::new(TenantOnboarding::of(&teammate.organization, &headquarter, pos)))
}

async fn update(cx: Cx, teammate: Teammate, body: Json<(Changes,)>) -> Reply<TenantOnboarding> {
    teammate.check_owner()?;
    let changes: Changes = body.read()?;
    let before = cx.store().headquarter(&teammate.organization).await?;
    let (pos_before, mut pos) = cx.store().pos_profile(&teammate.organization).await?;
    let (mut organization, mut headquarter, mut tx) = (teammate.organization.edit(), before.edit(), cx.tx());

    if let Some(name) = changes.business_name.changed().map_err(|why| Refusal::invalid("businessName", why))? {
        organization.name.en = Some(name.into());
    }
    let country = changes.country.changed().map_err(|why| Refusal::invalid("country", why))?;
    let mut tax_id = Patch::Keep;
    changes.preference.apply(&mut pos.preference);
    if let Some(profile) = changes.profile {
        tax_id = profile.tax_id;
        profile.city.apply(&mut headquarter.city);
        profile.address_line.apply(&mut pos.address_line);
        profile.square_location_hint.apply(&mut pos.square_location_hint);
        profile.clover_merchant_ref.apply(&mut pos.clover_merchant_ref);
        profile.other_pos_notes.apply(&mut pos.other_pos_notes);
    }
    if change_legal_facts(&cx, &mut headquarter, country, tax_id).await? {
        check_not_reviewed(
            &cx,
            &organization,
            if headquarter.country == before.country { "profile.taxId" } else { "country" },
        )
        .await?;
        tx.save_merchant(Some(&before), &headquarter);
    } else if headquarter.city != before.city {
        tx.save_merchant(Some(&before), &headquarter);
    }
    match organization.name == teammate.organization.name {
        true => tx.unchanged(&teammate.organization),
        false => organization = tx.save_organization(Some(&teammate.organization), &organization),
    }

    if let Some(provider) = pos.drop_disallowed() {
        tx.publish("pos.disconnected", json!({ "organization_id": organization.id, "provider": provider }));
    }
    pos.updated_at = tx.now;
    tx.save(pos_before.as_ref(), &pos);
    tx.audit(organization.id, &teammate.actor(), "onboarding_updated", json!({ "pos_preference": pos.preference }));
    cx.commit(tx, TenantOnboarding::of(&organization, &headquarter, pos)).await
}

/// Gives whether the country or the tax id changed.
async fn change_legal_facts(
    cx: &Cx,
    merchant: &mut Merchant,
    country: Option<Country>,
    tax_id: Patch<Unchecked>,
) -> Result<bool> {
    let refuse = |why| Refusal::invalid("profile.taxId", why);
    let (had, moved_to) = (merchant.tax_identity.clone(), country.filter(|country| *country != merchant.country));
    if let Some(country) = moved_to {
        (merchant.country, merchant.currency) = (country, country::currency(country));
    }
    let rules = country::rules(merchant.country);
    let tax_code = match tax_id {
        Patch::Clear => None,
        Patch::Set(typed) if !field::is_masked(&typed.0) => {
            let number = rules.registration_number(&typed.0).map_err(refuse)?;
            Some(match rules.is_personal_id(&number) {
                true => TaxNumber::Personal(cx.store().protect_number("personal_id", &number).await?),
                false => TaxNumber::Public(number),
            })
        }
        _ if moved_to.is_some() && had.is_some() => {
            return Err(
                refuse(Invalid::new("required", "must be given again, or cleared, when the country changes")).into()
            );
        }
        _ => return Ok(moved_to.is_some()),
    };
    let comparable = |number: &TaxNumber| match number {
        TaxNumber::Public(number) => number.clone(),
        TaxNumber::Personal(protected) => protected.fingerprint.clone(),
    };
    let is_same = had.as_ref().map(|had| comparable(&had.tax_code)) == tax_code.as_ref().map(comparable);
    merchant.tax_identity = tax_code.map(|tax_code| match had {
        Some(had) => TaxIdentity { tax_code, ..had },
        None => TaxIdentity { legal_name: None, tax_code, vat_number: None },
    });
    Ok(moved_to.is_some() || !is_same)
}

/// What staff or Finix checked before approving is not for a setup form to replace.
async fn check_not_reviewed(cx: &Cx, organization: &Organization, field: &str) -> Result<()> {
    let Some(id) = organization.application else { return Ok(()) };
    match cx.store().application(id).await?.origin {
        Origin::Account => Ok(()),
        _ => {
            Err(Refusal::invalid(field, Invalid::new("locked", "was checked in review, and cannot be changed here"))
                .into())
        }
    }
}
