use schemars::{JsonSchema, SchemaGenerator};
use serde::Serialize;
use serde_json::{Value, json};
use shared::{
    domain::{
        Locale, Time,
        application::Origin,
        audit::AuditAction,
        external_id::ExternalId,
        host::{
            api_key::Scope,
            link::{Handover, Link, Token},
        },
        id::ApplicationId,
        parse::Invalid,
        refusal::{ErrorCode, Problems},
    },
    egress::Url,
    http::{Cx, Json, Path, Reply},
    input,
    input::{Input, Reader, Unchecked},
    route,
    settings::Settings,
};

use crate::host::keys::Host;

route! {
    name: "host-links", path: "/host/applications/{id}/links", size: Standard, needs: [Put, Check, Secret(LinkKeys)];
    POST create -> [201], "A link that opens the application's wizard once, within ten minutes. Scope applications:write";
}

const LONGEST_URL: usize = 2000;

input! {
    struct NewLink {
        /// Where the seller goes when they have finished, or leave. Its origin must be in `AllowedOrigins`.
        return_url: Option<Unchecked>,
        /// Where they go if the link or its session has ended. Make a new link there, and redirect to it.
        refresh_url: Option<Unchecked>,
        /// The language that the pages start in.
        locale: Option<Language>,
    }
}

#[derive(Serialize, JsonSchema)]
struct HostedLink {
    /// Redirect the seller to it. It is a credential.
    url: String,
    expires_at: Time,
    application_id: ApplicationId,
    external_id: Option<ExternalId>,
}

async fn create(cx: Cx, host: Host, Path((id,)): Path<(ApplicationId,)>, body: Json<(NewLink,)>) -> Reply<HostedLink> {
    host.key.check_scope(Scope::ApplicationsWrite)?;
    let (new, mut problems) = (body.read::<NewLink>()?, Problems::default());
    let [return_url, refresh_url] = [("return_url", new.return_url), ("refresh_url", new.refresh_url)]
        .map(|(name, typed)| problems.check(name, allowed(cx.settings(), &typed?.0)));
    problems.into_result()?;
    let application = cx.store().application(id).await?;
    if application.origin == Origin::Provider {
        return Err(ErrorCode::INVALID_TRANSITION
            .because("This seller applies in the payment provider's form.")
            .into());
    }

    let (token, locale, mut tx) = (Token::new(id), new.locale.map(|language| language.0), cx.tx());
    let handover = Handover { application: id, key: host.key.id, return_url, refresh_url, locale };
    let link = Link { token_hash: token.hash(), handover, issued_at: tx.now, is_used: false };
    tx.create(&link);
    tx.unchanged(&application);
    tx.audit(id, &host.actor(), AuditAction::LinkIssued, json!({}));
    let language = locale.map(|locale| format!("?lang={locale}")).unwrap_or_default();
    let url = cx.settings().link(&format!("/start/{}{language}", token.expose()))?;
    let external_id = application.value.external_id;
    cx.commit_sealed(tx, HostedLink { url, expires_at: link.expires_at(), application_id: id, external_id }).await
}

/// The URL as a browser will read it, if it leads to an allowed origin or to Gangway's own.
fn allowed(settings: &Settings, typed: &str) -> Result<String, Invalid> {
    if typed.len() > LONGEST_URL {
        return Err(Invalid::new("too_long", format!("must be at most {LONGEST_URL} characters")));
    }
    let is_plain = |url: &Url| url.has_host() && url.username().is_empty() && url.password().is_none();
    let url = Url::parse(typed.trim()).ok().filter(is_plain);
    let url =
        url.ok_or_else(|| Invalid::new("invalid_url", "must be a whole URL, such as https://shop.example/sell"))?;
    let listed = settings.get("ALLOWED_ORIGINS").unwrap_or_default().split(',').chain(settings.get("APP_URL"));
    let mut origins = listed.filter_map(|origin| Url::parse(origin.trim()).ok());
    match origins.any(|it| (it.scheme(), it.host_str(), it.port()) == (url.scheme(), url.host_str(), url.port())) {
        true => Ok(url.into()),
        false => {
            Err(Invalid::new("origin_not_allowed", "must be on an origin that the parameter AllowedOrigins lists"))
        }
    }
}

/// A locale, also when it is written with a region, as in `ar-SA`.
struct Language(Locale);

impl Input for Language {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let language = value.as_str().map(|tag| json!(tag.split(['-', '_']).next()));
        Locale::read(language.as_ref().unwrap_or(value), at).map(Self)
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        <Locale as Input>::schema(schemas)
    }
}
