//! A stand-in on loopback for Clerk, Supabase and an OpenID Connect provider. It signs tokens without the library
//! that Gangway checks them with.

use std::{
    collections::{BTreeMap, VecDeque},
    sync::{Arc, LazyLock, Mutex, MutexGuard},
};

use aws_lc_rs::{
    hmac,
    rand::SystemRandom,
    rsa::KeySize,
    signature::{
        ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair, Ed25519KeyPair, KeyPair, RSA_PKCS1_SHA256, RSA_PSS_SHA256,
        RsaEncoding, RsaKeyPair,
    },
};
use axum::{
    Json, Router,
    body::Bytes,
    extract::State,
    http::{HeaderMap, Method, StatusCode, Uri},
    response::{IntoResponse, Response},
};
use data_encoding::BASE64URL_NOPAD;
use tokio::sync::oneshot;

use crate::support::*;

pub const SUPABASE_SECRET: &str = "a made-up secret of more than thirty-two characters";
pub const WEBHOOK_SECRET: &str = "whsec_bWFkZS11cCBrZXkgZm9yIHRlc3RzIG9ubHk=";
const CLERK_KEY: &str = "sk_test_made_up";

static RSA: LazyLock<[RsaKeyPair; 2]> =
    LazyLock::new(|| [0; 2].map(|_| RsaKeyPair::generate(KeySize::Rsa2048).unwrap()));
static EC: LazyLock<EcdsaKeyPair> = LazyLock::new(|| EcdsaKeyPair::generate(&ECDSA_P256_SHA256_FIXED_SIGNING).unwrap());
static ED: LazyLock<Ed25519KeyPair> = LazyLock::new(|| Ed25519KeyPair::generate().unwrap());

pub enum Signer<'a> {
    /// One of two keys. The provider publishes the first until it [rotates](Provider::rotate).
    Rsa(usize),
    Pss,
    Ec,
    Ed,
    Secret(&'a [u8]),
    Nobody,
}

pub fn sign(signer: &Signer, kid: &str, claims: &Value) -> String {
    sign_as("JWT", signer, kid, claims)
}

/// With this `typ` in the header.
pub fn sign_as(typ: &str, signer: &Signer, kid: &str, claims: &Value) -> String {
    let alg = match signer {
        Signer::Rsa(_) => "RS256",
        Signer::Pss => "PS256",
        Signer::Ec => "ES256",
        Signer::Ed => "EdDSA",
        Signer::Secret(_) => "HS256",
        Signer::Nobody => "none",
    };
    let header = json!({ "alg": alg, "typ": typ, "kid": kid, "cat": "cl_B7d4PD111AAA" });
    let message = [&header, claims].map(|part| encode(part.to_string())).join(".");
    let signature = match signer {
        Signer::Rsa(n) => with_rsa(&RSA[*n], &RSA_PKCS1_SHA256, &message),
        Signer::Pss => with_rsa(&RSA[0], &RSA_PSS_SHA256, &message),
        Signer::Ed => ED.sign(message.as_bytes()).as_ref().to_vec(),
        Signer::Ec => EC.sign(&SystemRandom::new(), message.as_bytes()).unwrap().as_ref().to_vec(),
        Signer::Secret(key) => {
            hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, key), message.as_bytes()).as_ref().to_vec()
        }
        Signer::Nobody => Vec::new(),
    };
    format!("{message}.{}", encode(signature))
}

fn with_rsa(key: &RsaKeyPair, padding: &'static dyn RsaEncoding, message: &str) -> Vec<u8> {
    let mut signature = vec![0; key.public_modulus_len()];
    key.sign(padding, &SystemRandom::new(), message.as_bytes(), &mut signature).unwrap();
    signature
}

pub fn rsa_public_key() -> &'static [u8] {
    RSA[0].public_key().as_ref()
}

pub fn now() -> i64 {
    chrono::Utc::now().timestamp()
}

fn encode(bytes: impl AsRef<[u8]>) -> String {
    BASE64URL_NOPAD.encode(bytes.as_ref())
}

/// A user as Clerk writes one. `status` is that of the address's verification.
pub fn clerk_user(id: &str, email: &str, status: &str) -> Value {
    json!({
        "id": id,
        "object": "user",
        "external_id": null,
        "first_name": "Testari",
        "last_name": null,
        "primary_email_address_id": "idn_2",
        "email_addresses": [
            { "id": "idn_1", "email_address": "secondary@mail.example", "verification": null },
            { "id": "idn_2", "email_address": email, "verification": { "status": status } },
        ],
        "phone_numbers": [],
        "public_metadata": {},
        "unsafe_metadata": {},
        "updated_at": 1_700_000_000_000_i64,
    })
}

#[derive(Default)]
pub struct Books {
    /// Clerk's users, by id.
    pub users: BTreeMap<String, Value>,
    /// What Supabase answers about any caller.
    pub supabase_user: Value,
    /// The status and the body with which Supabase refuses to.
    pub supabase_refusal: Option<(u16, Value)>,
    /// What the OpenID Connect provider answers about any caller. Null is a refusal.
    pub userinfo: Value,
    /// Clerk's instance wants a username, so it creates no user for us.
    pub wants_username: bool,
    /// The addresses that Clerk has invited.
    pub invitations: Vec<String>,
    /// Each as `METHOD /path`.
    pub requests: Vec<String>,
    /// Clerk's API answers with these, one a call, before it works again. A 200 lets its call work.
    pub failures: VecDeque<u16>,
    pub api_is_down: bool,
    pub keys_are_down: bool,
    published: usize,
    url: String,
}

pub struct Provider {
    pub url: String,
    books: Arc<Mutex<Books>>,
    _stop: oneshot::Sender<()>,
}

impl Provider {
    pub fn start() -> Self {
        // Making the keys can take longer than a function waits for them.
        LazyLock::force(&RSA);
        let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
        listener.set_nonblocking(true).unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let books = Arc::new(Mutex::new(Books { url: url.clone(), ..Books::default() }));
        let (router, (stop, stopped)) = (Router::new().fallback(answer).with_state(books.clone()), oneshot::channel());
        std::thread::spawn(move || {
            tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap().block_on(async {
                let serve = axum::serve(tokio::net::TcpListener::from_std(listener).unwrap(), router);
                tokio::select! { _ = serve.into_future() => {}, _ = stopped => {} }
            });
        });
        Self { url, books, _stop: stop }
    }

    /// A system that trusts all three issuers, has Clerk's keys, and takes admins from `platform.example`.
    pub fn world(&self, more_flags: &[&str]) -> World {
        let url = &self.url;
        let parameters = [
            format!("ClerkIssuer={url}/clerk"),
            format!("ClerkApiUrl={url}/v1"),
            format!("SupabaseIssuer={url}/auth/v1"),
            format!("OidcIssuer={url}/oidc/"),
            "ClerkAuthorizedParties=https://app.example, https://other.example".into(),
            "SupabasePublishableKey=sb_publishable_made_up".into(),
            "OidcAudience=gangway".into(),
            "AdminEmailDomain=platform.example".into(),
        ];
        let secrets = [
            format!("clerk={}", json!({ "secret_key": CLERK_KEY, "webhook_secret": WEBHOOK_SECRET })),
            format!("issuers={}", json!({ "supabase": SUPABASE_SECRET })),
        ];
        let flags =
            parameters.iter().flat_map(|it| ["--set", it]).chain(secrets.iter().flat_map(|it| ["--secret", it]));
        World::with(&flags.chain(more_flags.iter().copied()).collect::<Vec<_>>())
    }

    pub fn books(&self) -> MutexGuard<'_, Books> {
        self.books.lock().unwrap()
    }

    pub fn add_user(&self, user: Value) {
        self.books().users.insert(text(&user["id"]), user);
    }

    pub fn fail_next(&self, status: u16) {
        self.books().failures.push_back(status);
    }

    pub fn rotate(&self) {
        self.books().published = 1;
    }

    pub fn count(&self, request: &str) -> usize {
        self.books().requests.iter().filter(|made| *made == request).count()
    }

    pub fn clerk_claims(&self, subject: &str, changes: Value) -> Value {
        let claims =
            json!({ "iss": format!("{}/clerk", self.url), "azp": "https://app.example", "sid": "sess_1", "v": 2 });
        timed(claims, subject, changes)
    }

    pub fn supabase_claims(&self, subject: &str, changes: Value) -> Value {
        let claims = json!({
            "iss": format!("{}/auth/v1", self.url),
            "aud": "authenticated",
            "role": "authenticated",
            "is_anonymous": false,
            "email": "",
            "phone": "",
        });
        timed(claims, subject, changes)
    }

    pub fn clerk(&self, world: &World, subject: &str, changes: Value) -> Client {
        world.anonymous().bearer(&sign(&Signer::Rsa(0), "rsa-0", &self.clerk_claims(subject, changes)))
    }

    pub fn supabase(&self, world: &World, subject: &str, changes: Value) -> Client {
        world.anonymous().bearer(&sign(&Signer::Ec, "ec", &self.supabase_claims(subject, changes)))
    }

    /// Signs in with Supabase as `email`, asking for a role.
    pub fn asking_for(&self, world: &World, role: &str, email: &str) -> Client {
        self.books().supabase_user = json!({ "email": email, "email_confirmed_at": "2026-01-01T00:00:00Z" });
        self.supabase(world, email, json!({ "email": email, "user_metadata": { "requested_role": role } }))
    }

    pub fn oidc(&self, world: &World, subject: &str, changes: Value) -> Client {
        let claims = json!({ "iss": format!("{}/oidc/", self.url), "aud": ["another", "gangway"] });
        world.anonymous().bearer(&sign(&Signer::Rsa(0), "rsa-0", &timed(claims, subject, changes)))
    }
}

/// Long-lived, as tests move the clock.
fn timed(claims: Value, subject: &str, changes: Value) -> Value {
    merged(merged(claims, json!({ "sub": subject, "iat": now(), "nbf": now() - 10, "exp": now() + 86_400 })), changes)
}

/// Posts an event as Svix would, signed by the reference library.
pub fn deliver(world: &World, kind: &str, data: Value) -> Reply {
    let body = json!({ "object": "event", "type": kind, "data": data }).to_string();
    signed(world, WEBHOOK_SECRET, now(), &body).send("POST", "/webhooks/clerk", body)
}

pub fn signed(world: &World, secret: &str, at: i64, body: &str) -> Client {
    let signature = standardwebhooks::Webhook::new(secret).unwrap().sign("msg_1", at, body.as_bytes()).unwrap();
    world
        .anonymous()
        .with("svix-id", "msg_1")
        .with("svix-timestamp", &at.to_string())
        .with("svix-signature", &signature)
}

async fn answer(
    State(books): State<Arc<Mutex<Books>>>,
    method: Method,
    uri: Uri,
    headers: HeaderMap,
    body: Bytes,
) -> Response {
    let mut books = books.lock().unwrap();
    books.requests.push(format!("{method} {}", uri.path()));
    let has = |name: &str, value: &str| headers.get(name).is_some_and(|given| given == value);
    if let Some((status, body)) = books.supabase_refusal.clone().filter(|_| uri.path() == "/auth/v1/user") {
        return (StatusCode::from_u16(status).unwrap(), Json(body)).into_response();
    }
    if books.wants_username && method == Method::POST && uri.path() == "/v1/users" {
        let error = json!({ "code": "form_data_missing", "meta": { "param_names": ["username"] } });
        return (StatusCode::UNPROCESSABLE_ENTITY, Json(json!({ "errors": [error] }))).into_response();
    }
    let found = match uri.path() {
        path if path.starts_with("/v1/") => {
            let is_ours =
                has("authorization", &format!("Bearer {CLERK_KEY}")) && has("clerk-api-version", "2026-05-12");
            let failure = books
                .failures
                .pop_front()
                .filter(|status| *status != 200)
                .or(books.api_is_down.then_some(503))
                .or((!is_ours).then_some(401));
            let body = serde_json::from_slice(&body).unwrap_or_default();
            failure.map_or_else(|| clerk_api(&mut books, method.as_str(), &uri, &body), Err)
        }
        _ if books.keys_are_down => Err(503),
        "/clerk/.well-known/jwks.json" | "/auth/v1/.well-known/jwks.json" | "/oidc/keys" => {
            Ok(key_set(books.published))
        }
        "/oidc/.well-known/openid-configuration" => Ok(json!({
            "jwks_uri": format!("{}/oidc/keys", books.url),
            "authorization_endpoint": format!("{}/oidc/authorize?tenant=1", books.url),
            "token_endpoint": format!("{}/oidc/token", books.url),
            "userinfo_endpoint": format!("{}/oidc/userinfo", books.url),
        })),
        // The code is the ID token that it stands for.
        "/oidc/token" => match form_urlencoded::parse(&body).find(|(name, _)| name == "code") {
            Some((_, code)) if code.contains('.') => Ok(json!({ "id_token": code })),
            _ => return (StatusCode::BAD_REQUEST, Json(json!({ "error": "invalid_grant" }))).into_response(),
        },
        "/oidc/userinfo" if books.userinfo.is_null() => Err(401),
        "/oidc/userinfo" => Ok(books.userinfo.clone()),
        "/auth/v1/user" if has("apikey", "sb_publishable_made_up") => Ok(books.supabase_user.clone()),
        _ => Err(404),
    };
    found.map_or_else(refusal, |body| Json(body).into_response())
}

fn refusal(status: u16) -> Response {
    let code = match status {
        400 => "duplicate_record",
        422 => "form_identifier_exists",
        _ => "failed",
    };
    let body = Json(json!({ "errors": [{ "code": code }] }));
    (StatusCode::from_u16(status).unwrap(), [("retry-after", "600")], body).into_response()
}

fn clerk_api(books: &mut Books, method: &str, uri: &Uri, body: &Value) -> Result<Value, u16> {
    let users = &mut books.users;
    match (method, &uri.path().split('/').skip(2).collect::<Vec<_>>()[..]) {
        ("GET", ["users"]) => {
            let wanted = uri.query().and_then(|query| query.strip_prefix("external_id=")).unwrap_or_default();
            Ok(users.values().filter(|user| user["external_id"] == wanted).cloned().collect())
        }
        ("POST", ["users"]) => {
            let email = &body["email_address"][0];
            if users.values().any(|user| user["email_addresses"][1]["email_address"] == *email) {
                return Err(422);
            }
            let status =
                if body["email_address_identification_status"][0] == "reserved" { "unverified" } else { "verified" };
            let user = clerk_user(&format!("user_{}", new_id()), &text(email), status);
            let user = merged(user, json!({ "external_id": body["external_id"] }));
            users.insert(text(&user["id"]), user.clone());
            Ok(user)
        }
        ("POST", ["invitations"]) => {
            let email = text(&body["email_address"]);
            if books.invitations.contains(&email) {
                return Err(400);
            }
            books.invitations.push(email);
            Ok(json!({ "object": "invitation", "status": "pending" }))
        }
        ("GET", ["users", id]) => users.get(*id).cloned().ok_or(404),
        ("DELETE", ["users", id]) => users.remove(*id).map(|_| json!({ "deleted": true })).ok_or(404),
        ("PATCH", ["users", id, "metadata"]) => {
            let user = users.get_mut(*id).ok_or(404_u16)?;
            user["public_metadata"] = merged(user["public_metadata"].take(), body["public_metadata"].clone());
            Ok(user.clone())
        }
        _ => Err(404),
    }
}

fn key_set(published: usize) -> Value {
    let (rsa, point) = (RSA[published].public_key(), EC.public_key().as_ref());
    let [n, e] = [rsa.modulus(), rsa.exponent()].map(|number| encode(number.big_endian_without_leading_zero()));
    json!({ "keys": [
        { "kty": "a kind from the future", "kid": "new" },
        { "kty": "oct", "kid": "symmetric", "k": encode(SUPABASE_SECRET) },
        { "kty": "RSA", "kid": format!("rsa-{published}"), "alg": "RS256", "use": "sig", "n": n, "e": e },
        { "kty": "RSA", "kid": "pss", "n": n, "e": e },
        { "kty": "OKP", "kid": "ed", "crv": "Ed25519", "x": encode(ED.public_key()) },
        { "kty": "EC", "kid": "ec", "crv": "P-256", "x": encode(&point[1..33]), "y": encode(&point[33..]) },
    ] })
}
