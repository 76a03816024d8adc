use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::Person,
    domain::{
        Locale,
        audit::AuditAction,
        country,
        field::{ArabicName, Currency, MonthDay, Name, Slug},
        id::OrganizationId,
        merchant::Merchant,
        organization::Organization,
        parse::{Field, Invalid},
        refusal::Refusal,
        role::Permission,
    },
    http::{Answer, Cx, Json, Path, Reply},
    input, route,
    tenancy::Insider,
};

route! {
    name: "company", path: "/companies/{id}", size: Standard, needs: [Read, Save];
    GET read -> [200], "The company profile";
    PATCH update -> [200], "Change the company profile";
}

input! {
    struct Changes {
        name_ar: Option<ArabicName>,
        name_en: Option<Name>,
        default_locale: Option<Locale>,
        /// The currency of the headquarter's country.
        default_currency: Option<Currency>,
        fiscal_year_start: Option<MonthDay>,
    }

    struct Money {
        default_currency: Option<Currency>,
    }
}

/// Names and language are the organization's. Currency and fiscal year are its headquarter's.
#[derive(Serialize, JsonSchema)]
struct Company {
    id: OrganizationId,
    slug: Slug,
    name_ar: Option<Name>,
    name_en: Option<Name>,
    default_locale: Locale,
    default_currency: Currency,
    fiscal_year_start: Option<MonthDay>,
}

async fn read(cx: Cx, person: Person, Path((id,)): Path<(OrganizationId,)>) -> Reply<Company> {
    let organization = Insider::member_of(&cx, person, Some(id)).await?.organization.value;
    let headquarter = cx.store().headquarter(&organization).await?.value;
    Ok(Answer::new(company(organization, headquarter)))
}

async fn update(
    cx: Cx,
    person: Person,
    Path((id,)): Path<(OrganizationId,)>,
    body: Json<(Changes,)>,
) -> Reply<Company> {
    let owner = Insider::member_of(&cx, person, Some(id)).await?;
    owner.check(Permission::ManageOrganization)?;
    let stored = cx.store().headquarter(&owner.organization).await?;
    let changes = read_changes(&body, &stored)?;
    let given = [
        ("name_ar", changes.name_ar.is_some()),
        ("name_en", changes.name_en.is_some()),
        ("default_locale", changes.default_locale.is_some()),
        ("default_currency", changes.default_currency.is_some()),
        ("fiscal_year_start", changes.fiscal_year_start.is_some()),
    ];
    let fields: Vec<&str> = given.iter().filter(|(_, is_given)| *is_given).map(|(name, _)| *name).collect();
    if fields.is_empty() {
        let why = format!("must have one of: {}", given.map(|(name, _)| name).join(", "));
        return Err(Refusal::invalid("body", Invalid::new("required", why)).into());
    }

    let (mut organization, mut headquarter, mut tx) = (owner.organization.edit(), stored.edit(), cx.tx());
    headquarter.currency = changes.default_currency.unwrap_or(headquarter.currency);
    headquarter.fiscal_year_start = changes.fiscal_year_start.or(headquarter.fiscal_year_start);
    organization.name.en = changes.name_en.or(organization.name.en);
    organization.name.ar = changes.name_ar.and_then(|name| Name::parse(name.as_str()).ok()).or(organization.name.ar);
    organization.locale = changes.default_locale.unwrap_or(organization.locale);
    organization.setup.profile_completed_at.get_or_insert(tx.now);

    tx.save_organization(Some(&owner.organization), &organization);
    if (&headquarter.currency, &headquarter.fiscal_year_start) != (&stored.currency, &stored.fiscal_year_start) {
        tx.save_merchant(Some(&stored), &headquarter);
    }
    tx.audit(id, &owner.actor(), AuditAction::ProfileUpdated, json!({ "fields": fields }));
    cx.commit(tx, company(organization, headquarter)).await
}

/// The currencies on offer depend on the merchant, and a wrong one is reported together with the other bad fields.
fn read_changes(body: &Json<(Changes,)>, headquarter: &Merchant) -> Result<Changes, Refusal> {
    let supported = country::currency(headquarter.country);
    let currency = body.read::<Money>().ok().and_then(|money| money.default_currency);
    let changes = body.read::<Changes>();
    if currency.is_none_or(|currency| currency == supported || currency == headquarter.currency) {
        return changes;
    }
    let mut problems = changes.err().map(|refusal| refusal.problems).unwrap_or_default();
    problems.add("default_currency", Invalid::not_one_of(&[supported.as_str()]));
    Err(problems.into())
}

fn company(organization: Organization, headquarter: Merchant) -> Company {
    Company {
        id: organization.id,
        slug: organization.slug,
        name_ar: organization.name.ar,
        name_en: organization.name.en,
        default_locale: organization.locale,
        default_currency: headquarter.currency,
        fiscal_year_start: headquarter.fiscal_year_start,
    }
}
