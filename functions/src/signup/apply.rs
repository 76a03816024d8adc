use chrono::Duration;
use schemars::{JsonSchema, SchemaGenerator};
use serde::Serialize;
use serde_json::{Value, json};
use shared::{
    Result,
    domain::{
        Locale,
        account::ticket::Purpose,
        application::{Application, Business, Contact, Origin, Status},
        audit::AuditAction,
        country,
        field::{ArabicName, CompanyName, Country, Email, Name, Phone, tax::Holder},
        id::ApplicationId,
        module::Module,
        parse::{Field, Invalid},
        refusal::{ErrorCode, Kind},
        sealed::TaxNumber,
    },
    http::{Anyone, Body, Cx, Reply},
    input::{AtLeastOne, Input, Property, Reader, Unchecked, object_schema},
    mail::Mail,
    route,
    store::{Tx, audit::Actor, throttle::Limit},
};

route! {
    name: "signup", path: "/signup", size: Standard,
    needs: [Read, Put, Count, Throttle, Secret(LinkKeys), Secret(Origin), Secret(FieldKeys), Secret(FingerprintKey)];
    POST apply -> [201] KeyRequired, "Apply without an account";
}

/// The address has a signup that is not rejected.
const SIGNUP_DUPLICATE: ErrorCode = ErrorCode::new(Kind::Conflict, "SIGNUP_DUPLICATE");

#[derive(Serialize, JsonSchema)]
struct Receipt {
    id: ApplicationId,
    status: Status,
}

async fn apply(cx: Cx, _: Anyone, Body(form): Body<Form>) -> Reply<Receipt> {
    let mut tx = cx.tx();
    let most = cx.settings().number("SIGNUP_LIMIT")?;
    let limit = Limit { what: "signup", whose: cx.network().await?, most, window: Duration::hours(1) };
    // The limit comes first, so that an address that has reached it learns nothing about who has applied.
    cx.store().spend(&mut tx, &limit).await?;
    check_unused(&cx, &form.email).await?;

    let mut business = Business {
        name: Some(form.company_name),
        legal_name_ar: form.legal_name_ar,
        country: form.country,
        registration_number: Some(form.cr_number),
        vat_number: form.vat_number,
    };
    cx.store().seal_business(&mut business).await?;
    let contact = Contact { name: form.contact_name, email: Some(form.email.clone()), phone: Some(form.phone) };
    let stages = cx.settings().stages(Origin::Signup)?;
    let mut application = Application::open(Origin::Signup, &stages, contact, business, &form.modules, tx.now);
    application.form_locale = form.locale;
    application.move_to(Status::Submitted, tx.now);

    tx.save_application(None, &application);
    tx.audit(application.id, &Actor::default(), AuditAction::Submitted, json!({}));
    tx.network = Some(limit.whose);
    acknowledge(&cx, &mut tx, &application, &form.email).await?;
    cx.commit(tx, Receipt { id: application.id, status: application.status }).await
}

pub(crate) async fn check_unused(cx: &Cx, email: &Email) -> Result<()> {
    if cx.store().open_signup(email).await?.is_some() {
        let refusal = SIGNUP_DUPLICATE.because("This address has already signed up. Check your email, or sign in.");
        return Err(refusal.with_field("contact_email", Invalid::new("email_taken", "already has a signup")).into());
    }
    Ok(())
}

/// Mails the receipt, with a link for someone who did not apply.
pub(crate) async fn acknowledge(cx: &Cx, tx: &mut Tx, application: &Application, email: &Email) -> Result<()> {
    let disown_url = Some(cx.store().issue_ticket(tx, email, Purpose::Disown { application: application.id }).await?);
    let name = application.contact.name.as_ref().map(Name::to_string).unwrap_or_default();
    tx.mail(email, application.locale(), Mail::SignupReceived { name, company: application.company(), disown_url });
    Ok(())
}

struct Form {
    country: Country,
    company_name: Name,
    legal_name_ar: Option<ArabicName>,
    cr_number: TaxNumber,
    vat_number: Option<TaxNumber>,
    contact_name: Option<Name>,
    email: Email,
    phone: Phone,
    modules: Vec<Module>,
    locale: Option<Locale>,
}

// Written out because the country decides how four of the other members are checked.
impl Input for Form {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let body = at.object(value)?;
        let country = at.member::<Option<Country>>(body, "country").map(|country| country.unwrap_or(Country::SA));
        let company_name = at.member::<CompanyName>(body, "company_name");
        let company_name = company_name.and_then(|name| at.check("company_name", Name::parse(name.as_str())));
        let legal_name_ar = match country.is_some_and(|country| country::rules(country).needs_arabic_name) {
            true => at.member(body, "legal_name_ar").map(Some),
            false => at.member(body, "legal_name_ar"),
        };
        let contact_name = at.member(body, "contact_name");
        let email = at.member(body, "contact_email");
        let modules = at.member::<AtLeastOne<Module>>(body, "requested_modules");
        let locale = at.member(body, "locale");
        let cr_number = at.member::<Unchecked>(body, "cr_number");
        let vat_number = at.member::<Option<Unchecked>>(body, "vat_number");
        let phone = at.member::<Unchecked>(body, "contact_phone");

        let country = country?;
        let cr_number = cr_number
            .and_then(|typed| at.check("cr_number", TaxNumber::registration(country, Holder::Unknown, &typed.0)));
        let holder = if matches!(cr_number, Some(TaxNumber::Unsealed(_))) { Holder::Person } else { Holder::Unknown };
        let read_vat = |typed: Unchecked| TaxNumber::vat(country, holder, &typed.0);
        let vat_number = vat_number.and_then(|typed| at.check("vat_number", typed.map(read_vat).transpose()));
        let phone = phone.and_then(|typed| at.check("contact_phone", Phone::of_contact(country, &typed.0)));
        Some(Self {
            country,
            company_name: company_name?,
            legal_name_ar: legal_name_ar?,
            cr_number: cr_number?,
            vat_number: vat_number?,
            contact_name: contact_name?,
            email: email?,
            phone: phone?,
            modules: modules?.0,
            locale: locale?,
        })
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        object_schema(vec![
            Property::of::<Option<Country>>("country", "SA unless given.", schemas),
            Property::of::<CompanyName>("company_name", "", schemas),
            Property::of::<Option<ArabicName>>("legal_name_ar", "Required in SA.", schemas),
            Property::of::<Unchecked>(
                "cr_number",
                "The CR number, EIN, tax code or other registration number. Nine US digits are sealed as an SSN unless grouped as 12-3456789.",
                schemas,
            ),
            Property::of::<Option<Unchecked>>("vat_number", "", schemas),
            Property::of::<Option<Name>>("contact_name", "", schemas),
            Property::of::<Email>("contact_email", "", schemas),
            Property::of::<Unchecked>("contact_phone", "In SA, a mobile number.", schemas),
            Property::of::<AtLeastOne<Module>>("requested_modules", "", schemas),
            Property::of::<Option<Locale>>("locale", "The language of their mail, beside English.", schemas),
        ])
    }
}
