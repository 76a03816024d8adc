//! An HTTP client that carries one caller's headers, and replies that can be asserted on.

use std::{collections::BTreeMap, sync::LazyLock, time::Duration};

use reqwest::header::HeaderMap;
use serde_json::Value;

static HTTP: LazyLock<reqwest::blocking::Client> = LazyLock::new(|| {
    let builder = reqwest::blocking::Client::builder().no_proxy().tls_certs_only([]).pool_max_idle_per_host(0);
    builder.redirect(reqwest::redirect::Policy::none()).timeout(Duration::from_secs(900)).build().unwrap()
});

#[derive(Clone)]
pub struct Client {
    base: String,
    headers: BTreeMap<String, String>,
}

impl Client {
    /// Paths are added to `base`. With an empty one, give whole URLs.
    pub fn new(base: impl Into<String>) -> Self {
        Self { base: base.into(), headers: BTreeMap::new() }
    }

    pub fn with(&self, name: &str, value: &str) -> Self {
        let mut client = self.clone();
        client.headers.insert(name.to_ascii_lowercase(), value.to_owned());
        client
    }

    pub fn without(&self, name: &str) -> Self {
        let mut client = self.clone();
        client.headers.remove(&name.to_ascii_lowercase());
        client
    }

    pub fn bearer(&self, token: &str) -> Self {
        self.with("authorization", &format!("Bearer {token}"))
    }

    /// As CloudFront would pass on a viewer at this IP address.
    pub fn from(&self, address: &str) -> Self {
        self.with("x-gangway-origin", "known-to-cloudfront")
            .with("cloudfront-viewer-address", &format!("{address}:443"))
    }

    pub fn keyed(&self, key: &str) -> Self {
        self.with("idempotency-key", key)
    }

    pub fn header(&self, name: &str) -> &str {
        &self.headers[name]
    }

    pub fn get(&self, path: &str) -> Reply {
        self.send("GET", path, Vec::new())
    }

    pub fn delete(&self, path: &str) -> Reply {
        self.send("DELETE", path, Vec::new())
    }

    pub fn post(&self, path: &str, body: Value) -> Reply {
        self.json("POST", path, body)
    }

    pub fn patch(&self, path: &str, body: Value) -> Reply {
        self.json("PATCH", path, body)
    }

    pub fn put(&self, path: &str, body: Value) -> Reply {
        self.json("PUT", path, body)
    }

    pub fn json(&self, method: &str, path: &str, body: Value) -> Reply {
        self.with("content-type", "application/json").send(method, path, body.to_string())
    }

    pub fn send(&self, method: &str, path: &str, body: impl Into<Vec<u8>>) -> Reply {
        let mut request = HTTP.request(method.parse().unwrap(), format!("{}{path}", self.base)).body(body.into());
        for (name, value) in &self.headers {
            request = request.header(name, value);
        }
        let response = request.send().unwrap_or_else(|error| panic!("{method} {path}: {error:?}"));
        let (status, headers) = (response.status().as_u16(), response.headers().clone());
        let bytes = response.bytes().unwrap().to_vec();
        let body = serde_json::from_slice(&bytes).unwrap_or(Value::Null);
        Reply { request: format!("{method} {path}"), status, headers, body, bytes }
    }
}

pub struct Reply {
    request: String,
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Value,
    pub bytes: Vec<u8>,
}

impl std::fmt::Debug for Reply {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} gave {} {}", self.request, self.status, String::from_utf8_lossy(&self.bytes))
    }
}

impl Reply {
    /// Asserts the status, and gives `data`.
    #[track_caller]
    pub fn expect(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{self:?}");
        self.body["data"].clone()
    }

    #[track_caller]
    pub fn ok(&self) -> Value {
        self.expect(200)
    }

    #[track_caller]
    pub fn created(&self) -> Value {
        self.expect(201)
    }

    /// Asserts the status, the code and the envelope's shape, and gives `error`.
    #[track_caller]
    pub fn refused(&self, status: u16, code: &str) -> Value {
        let error = &self.body["error"];
        assert_eq!((self.status, error["code"].as_str()), (status, Some(code)), "{self:?}");
        assert!(
            error["message"].is_string() && error["fields"].is_object() && error["request_id"].is_string(),
            "{self:?}"
        );
        error.clone()
    }

    /// Asserts a 422 that names exactly these fields, and gives `error.fields`.
    #[track_caller]
    pub fn invalid(&self, fields: &[&str]) -> Value {
        let found = self.refused(422, "VALIDATION")["fields"].clone();
        let mut expected = fields.to_vec();
        expected.sort_unstable();
        assert_eq!(found.as_object().unwrap().keys().collect::<Vec<_>>(), expected, "{self:?}");
        found
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).unwrap_or_else(|| panic!("no {name}: {self:?}")).to_str().unwrap()
    }
}
