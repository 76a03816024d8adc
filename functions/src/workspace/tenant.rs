use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    domain::{
        Time,
        application::Origin,
        audit::AuditAction,
        country,
        event::{Event, PosConnection},
        field::{self, CompanyName, Country, Line, Text, tax::Holder},
        id::OrganizationId,
        merchant::{Merchant, TaxIdentity},
        organization::Organization,
        parse::Invalid,
        pos::{PosPreference, PosProfile, PosProvider},
        refusal::Refusal,
        role::Permission,
        sealed::TaxNumber,
    },
    http::{Answer, Cx, Json, Reply},
    input,
    input::{Patch, Unchecked},
    route,
    tenancy::Insider,
};

route! {
    name: "tenant-onboarding", path: "/client/tenants/{organization_id}/onboarding", size: Standard,
    needs: [Save, Secret(FieldKeys), Secret(FingerprintKey)];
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
                tax_id: headquarter.tax_identity_view().map(|identity| identity.tax_code),
                address_line: headquarter.address.clone(),
                city: headquarter.city.clone(),
                square_location_hint: pos.square_location_hint,
                clover_merchant_ref: pos.clover_merchant_ref,
                other_pos_notes: pos.other_pos_notes,
            },
        }
    }
}

/// A manager may be limited to other merchants.
pub(super) async fn headquarter_of(cx: &Cx, insider: &Insider) -> Result<Merchant> {
    let headquarter = cx.store().headquarter(&insider.organization).await?.value;
    if insider.reaches(headquarter.id) { Ok(headquarter) } else { Err(Refusal::forbidden().into()) }
}

async fn read(cx: Cx, insider: Insider) -> Reply<TenantOnboarding> {
    insider.check(Permission::ViewAllData)?;
    let headquarter = headquarter_of(&cx, &insider).await?;
    let (_, pos) = cx.store().pos_profile(&insider.organization).await?;
    Ok(Answer::new(TenantOnboarding::of(&insider.organization, &headquarter, pos)))
}

async fn update(cx: Cx, insider: Insider, body: Json<(Changes,)>) -> Reply<TenantOnboarding> {
    insider.check(Permission::ManageOrganization)?;
    let changes: Changes = body.read()?;
    let before = cx.store().headquarter(&insider.organization).await?;
    let (pos_before, mut pos) = cx.store().pos_profile(&insider.organization).await?;
    let (mut organization, mut headquarter, mut tx) = (insider.organization.edit(), before.edit(), insider.tx(&cx));

    if let Some(name) = changes.business_name.changed().map_err(|why| Refusal::invalid("businessName", why))? {
        organization.name.en = Some(name.into());
    }
    let country = changes.country.changed().map_err(|why| Refusal::invalid("country", why))?;
    let mut tax_id = Patch::Keep;
    changes.preference.apply(&mut pos.preference);
    if let Some(profile) = changes.profile {
        tax_id = profile.tax_id;
        profile.city.apply(&mut headquarter.city);
        profile.address_line.apply(&mut headquarter.address);
        profile.square_location_hint.apply(&mut pos.square_location_hint);
        profile.clover_merchant_ref.apply(&mut pos.clover_merchant_ref);
        profile.other_pos_notes.apply(&mut pos.other_pos_notes);
    }
    if let Some(country) = country.filter(|country| *country != before.country) {
        check_may_move(&cx, &organization, &headquarter, &tax_id).await?;
        (headquarter.country, headquarter.currency) = (country, country::currency(country));
        headquarter.tax_identity = None;
    }
    change_tax_id(&cx, &mut headquarter, tax_id).await?;
    if json!(headquarter) != json!(before.value) {
        tx.save_merchant(Some(&before), &headquarter);
    }
    if organization.name != insider.organization.name {
        organization = tx.save_organization(Some(&insider.organization), &organization);
    }

    if let Some(provider) = pos.drop_disallowed() {
        tx.publish(Event::PosDisconnected(PosConnection { organization_id: organization.id, provider }));
    }
    pos.updated_at = tx.now;
    tx.save(pos_before.as_ref(), &pos);
    tx.audit(
        organization.id,
        &insider.actor(),
        AuditAction::OnboardingUpdated,
        json!({ "pos_preference": pos.preference }),
    );
    cx.commit(tx, TenantOnboarding::of(&organization, &headquarter, pos)).await
}

fn typed(tax_id: &Patch<Unchecked>) -> Option<&str> {
    match tax_id {
        Patch::Set(Unchecked(text)) if !field::is_masked(text) => Some(text),
        _ => None,
    }
}

/// A merchant's country is fixed, except in the workspace of an account, which was made without asking for one.
async fn check_may_move(
    cx: &Cx,
    organization: &Organization,
    merchant: &Merchant,
    tax_id: &Patch<Unchecked>,
) -> Result<()> {
    let origin = match organization.application {
        Some(id) => Some(cx.store().application(id).await?.origin),
        None => None,
    };
    if origin != Some(Origin::Account) || !merchant.finance_accounts.is_empty() {
        let why = Invalid::new("fixed", "cannot change: add a merchant in the other country");
        return Err(Refusal::invalid("country", why).into());
    }
    if merchant.tax_identity.is_some() && typed(tax_id).is_none() && !matches!(tax_id, Patch::Clear) {
        let why = Invalid::new("required", "must be given again, or cleared, when the country changes");
        return Err(Refusal::invalid("profile.taxId", why).into());
    }
    Ok(())
}

async fn change_tax_id(cx: &Cx, merchant: &mut Merchant, tax_id: Patch<Unchecked>) -> Result<()> {
    if matches!(tax_id, Patch::Clear) {
        (merchant.tax_identity, merchant.e_invoice.enabled) = (None, false);
    }
    let had = merchant.tax_identity.as_ref().map(|identity| &identity.tax_code);
    let Some(text) = typed(&tax_id).filter(|text| !had.is_some_and(|had| had.is_sent_back(text))) else {
        return Ok(());
    };
    // This form does not ask for the business's type, so an EIN is taken at its word.
    let holder = if merchant.country.is_american() { Holder::Unknown } else { merchant.holder() };
    let tax_code = TaxNumber::registration(merchant.country, holder, text)
        .map_err(|why| Refusal::invalid("profile.taxId", why))?;
    merchant.tax_identity = Some(match merchant.tax_identity.take() {
        Some(had) => TaxIdentity { tax_code, ..had },
        None => TaxIdentity { legal_name: None, tax_code, vat_number: None },
    });
    cx.store().seal_tax_identity(merchant).await
}
