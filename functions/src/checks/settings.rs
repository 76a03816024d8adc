use std::collections::{BTreeMap, BTreeSet};

use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::Admin,
    domain::{
        audit::AuditAction,
        checks::{CheckCode, CheckSettings, MOST_OWN_CHECKS, OwnCheck},
        field::{FactName, Line, Mcc},
        host::webhook::{Endpoint, EndpointId},
        parse::{Field, Invalid},
        refusal::{ErrorCode, Problems, Refusal},
    },
    egress::{self, Url},
    function::Secret,
    http::{Answer, Body, Cx, Reply},
    input,
    input::{Unchecked, Whole},
    route,
    store::{Stored, audit::Subject, keys},
};

use crate::host::webhooks::{allows_loopback, signature};

route! {
    name: "check-settings", path: "/admin/checks", size: Standard, needs: [Put, Secret(WebhookKeys)];
    GET read -> [200], "The restricted merchant categories, and your own checks";
    PUT replace -> [200], "Replace either list. A new check's signing secret is shown this once";
}

input! {
    struct NewSettings {
        /// The `version` that was last read. If the settings have changed since, nothing is saved.
        version: Option<Whole>,
        /// Left out, they stay.
        restricted_categories: Option<Vec<Mcc>>,
        /// Left out, they stay. A check that keeps its code keeps its secret.
        own_checks: Option<Vec<NewCheck>>,
    }

    struct NewCheck {
        code: FactName,
        /// HTTPS, on the public internet.
        url: Unchecked,
        description: Option<Line>,
        /// True, unless given.
        enabled: Option<bool>,
        /// Makes a new secret. Requests carry the old one's signature too for 24 hours.
        rotate_secret: Option<bool>,
    }
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "CheckSettings")]
struct SettingsView {
    version: u64,
    restricted_categories: Vec<Mcc>,
    own_checks: Vec<OwnCheckView>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "OwnCheck")]
struct OwnCheckView {
    code: FactName,
    url: String,
    description: Option<Line>,
    enabled: bool,
    /// The signing secret. Only the reply that makes or rotates it has this.
    #[serde(skip_serializing_if = "Option::is_none")]
    secret: Option<String>,
}

impl SettingsView {
    fn of(settings: &CheckSettings, secrets: &BTreeMap<String, String>) -> Self {
        let view = |OwnCheck { code, endpoint }: &OwnCheck| OwnCheckView {
            code: code.clone(),
            url: endpoint.url.clone(),
            description: endpoint.description.clone(),
            enabled: endpoint.enabled,
            secret: secrets.get(code.as_str()).cloned(),
        };
        let (version, restricted_categories) = (settings.version, settings.restricted_categories.clone());
        Self { version, restricted_categories, own_checks: settings.own.iter().map(view).collect() }
    }
}

async fn read(cx: Cx, _: Admin) -> Reply<SettingsView> {
    Ok(Answer::new(SettingsView::of(&cx.store().check_settings().await?, &BTreeMap::new())))
}

async fn replace(cx: Cx, admin: Admin, Body(new): Body<NewSettings>) -> Reply<SettingsView> {
    let urls = checked_urls(&cx, new.own_checks.as_deref().unwrap_or_default())?;
    let before = cx.store().get::<CheckSettings>(keys::application::check_settings()).await?;
    let (mut settings, mut tx) = (before.as_ref().map(Stored::edit).unwrap_or_default(), cx.tx());
    if new.version.is_some_and(|seen| seen.0 != settings.version) {
        return Err(ErrorCode::VERSION_CONFLICT.because("The checks were changed elsewhere. Read them again.").into());
    }
    settings.version += 1;
    if let Some(mut categories) = new.restricted_categories {
        categories.sort();
        categories.dedup();
        settings.restricted_categories = categories;
    }
    let mut secrets = BTreeMap::new();
    if let Some(checks) = new.own_checks {
        let known = std::mem::take(&mut settings.own);
        for (check, url) in checks.into_iter().zip(&urls) {
            let secret = signature::new_secret();
            let sealed = cx.seal(Secret::WebhookKeys, &secret).await?;
            let old = known.iter().find(|old| old.code == check.code).map(|old| old.endpoint.clone());
            let rotates = old.is_some() && check.rotate_secret == Some(true);
            if old.is_none() || rotates {
                secrets.insert(check.code.to_string(), secret);
            }
            let mut endpoint = old.unwrap_or_else(|| Endpoint {
                id: EndpointId::generate(tx.now),
                url: String::new(),
                description: None,
                topics: Vec::new(),
                enabled: true,
                secret: sealed.clone(),
                retired_secret: None,
                created_at: tx.now,
            });
            if rotates {
                endpoint.rotate(sealed, tx.now);
            }
            (endpoint.url, endpoint.description) = (url.to_string(), check.description);
            endpoint.enabled = check.enabled.unwrap_or(true);
            settings.own.push(OwnCheck { code: check.code, endpoint });
        }
    }
    cx.store().keep_rules_whole("own_checks", &settings, &cx.store().questionnaire().await?).await?;
    tx.save(before.as_ref(), &settings);
    // The host alone is recorded, as a path or query can be a credential.
    let recorded = |OwnCheck { code, endpoint }: &OwnCheck| {
        let host = Url::parse(&endpoint.url).ok().and_then(|url| url.host_str().map(str::to_owned));
        json!({ "code": code, "host": host, "enabled": endpoint.enabled, "new_secret": secrets.contains_key(code.as_str()) })
    };
    let own: Vec<_> = settings.own.iter().map(recorded).collect();
    let data = json!({ "version": settings.version, "restricted_categories": settings.restricted_categories, "own_checks": own });
    tx.audit(Subject::platform("checks"), &admin.actor(), AuditAction::ChecksConfigured, data);
    cx.commit_once(tx, SettingsView::of(&settings, &secrets), SettingsView::of(&settings, &BTreeMap::new())).await
}

/// Each check's URL, or all that is wrong with the list.
fn checked_urls(cx: &Cx, checks: &[NewCheck]) -> Result<Vec<Url>, Refusal> {
    let (mut problems, mut codes, mut urls) = (Problems::default(), BTreeSet::new(), Vec::new());
    if checks.len() > MOST_OWN_CHECKS {
        problems.add("own_checks", Invalid::new("too_many", format!("may have at most {MOST_OWN_CHECKS} entries")));
    }
    for (index, check) in checks.iter().enumerate() {
        if CheckCode::parse(check.code.as_str()).is_ok() || !codes.insert(check.code.as_str()) {
            problems.add(&format!("own_checks.{index}.code"), Invalid::new("taken", "is another check's code"));
        }
        urls.extend(
            problems.check(&format!("own_checks.{index}.url"), egress::check_url(&check.url.0, allows_loopback(cx))),
        );
    }
    problems.into_result().map(|()| urls)
}
