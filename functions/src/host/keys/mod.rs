//! API keys. A key is written `gwk_<id>_<secret>`.

pub mod list;
pub mod revoke;

use futures::future::BoxFuture;
use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result, crypto,
    domain::{
        Time,
        field::Name,
        host::api_key::{ApiKey, ApiKeyId, Scope},
        parse::Field,
        refusal::ErrorCode,
    },
    function::Need,
    http::{Access, Caller, Cx},
    store::{
        audit::{Actor, Subject},
        keys,
    },
};

const PREFIX: &str = "gwk_";

/// One of the host's servers. Each handler asks for the scope that it needs.
pub struct Host {
    pub key: ApiKey,
}

impl Host {
    pub fn actor(&self) -> Actor {
        Actor { id: Some(self.key.id.to_string()), name: Some(format!("API key {}", self.key.name)) }
    }
}

impl Caller for Host {
    const ACCESS: Access = Access::Host;
    const NEEDS: &'static [Need] = &[Need::Read];

    fn identify(cx: &Cx) -> BoxFuture<'_, Result<Self>> {
        Box::pin(async {
            let refused = || ErrorCode::UNAUTHENTICATED.because("Send a current API key as Authorization: Bearer.");
            let sent = cx.bearer("authorization").ok_or_else(refused)?;
            let id = sent.strip_prefix(PREFIX).and_then(|rest| ApiKeyId::parse(rest.split_once('_')?.0).ok());
            let key = cx.store().get::<ApiKey>(keys::host::api_key(id.ok_or_else(refused)?)).await?;
            let key = key.filter(|key| key.revoked_at.is_none() && crypto::same(&key.hash, crypto::sha256(sent)));
            Ok(Self { key: key.ok_or_else(refused)?.value })
        })
    }

    fn scope(&self) -> String {
        self.key.id.to_string()
    }
}

#[derive(Serialize, JsonSchema)]
struct ApiKeyDetail {
    id: ApiKeyId,
    name: Name,
    scopes: Vec<Scope>,
    created_at: Time,
    revoked_at: Option<Time>,
    /// The key itself. Only the reply that makes it has this.
    #[serde(skip_serializing_if = "Option::is_none")]
    key: Option<String>,
}

impl From<ApiKey> for ApiKeyDetail {
    fn from(ApiKey { id, name, scopes, created_at, revoked_at, .. }: ApiKey) -> Self {
        Self { id, name, scopes, created_at, revoked_at, key: None }
    }
}

fn trail() -> Subject {
    Subject::platform("api_keys")
}
