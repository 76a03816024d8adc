use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::password,
    domain::{Locale, accounting::ChartTemplate, country, field::Country, module::Module},
    http::{Answer, Anyone, Cx, Reply},
    route,
};

route! {
    name: "config", path: "/config", size: Standard, needs: [];
    GET read -> [200], "The brand, links and choices that a client shows";
}

#[derive(Serialize, JsonSchema)]
struct Config {
    brand_name: String,
    brand_logo_url: Option<String>,
    brand_color: Option<String>,
    support_email: Option<String>,
    /// The working days that a review usually takes.
    review_days: u32,
    terms_version: Option<String>,
    terms_url: Option<String>,
    /// The host platform's own pages.
    transactions_url: Option<String>,
    payouts_url: Option<String>,
    /// What to call the OpenID Connect provider, if the pages sign in there.
    sso_name: Option<String>,
    password_sign_in: bool,
    locales: &'static [Locale],
    modules: &'static [Module],
    chart_templates: &'static [ChartTemplate],
    /// The countries whose signup needs `legal_name_ar`.
    arabic_name_countries: Vec<Country>,
}

async fn read(cx: Cx, _: Anyone) -> Reply<Config> {
    let setting = |name: &str| cx.settings().get(name).map(str::to_owned);
    let with_own_rules = [Country::SA, Country::US, Country::VN].into_iter();
    let config = Config {
        brand_name: cx.settings().brand().to_owned(),
        brand_logo_url: setting("BRAND_LOGO_URL"),
        brand_color: setting("BRAND_COLOR"),
        support_email: setting("SUPPORT_EMAIL"),
        review_days: cx.settings().number("REVIEW_DAYS")?,
        terms_version: setting("TERMS_VERSION"),
        terms_url: setting("TERMS_URL"),
        transactions_url: setting("TRANSACTIONS_URL"),
        payouts_url: setting("PAYOUTS_URL"),
        sso_name: setting("OIDC_CLIENT_ID").map(|_| setting("OIDC_NAME").unwrap_or_else(|| "SSO".to_owned())),
        password_sign_in: password::is_offered(cx.settings()),
        locales: Locale::ALL,
        modules: Module::ALL,
        chart_templates: ChartTemplate::ALL,
        arabic_name_countries: with_own_rules.filter(|it| country::rules(*it).needs_arabic_name).collect(),
    };
    Ok(Answer::new(config).header("cache-control", "public, max-age=60"))
}
