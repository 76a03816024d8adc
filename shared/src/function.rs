//! How a Lambda function describes itself. `gangway generate` writes each one's binary, its resources and role in
//! template.yaml and its OpenAPI entry from this description.

use futures::future::BoxFuture;

use crate::{App, Result, http::openapi::Operation};

pub struct Function {
    /// In kebab case. It is also the name of the binary.
    pub name: &'static str,
    /// The module whose `main` starts it.
    pub module: &'static str,
    pub trigger: Trigger,
    pub needs: Vec<Need>,
    pub size: Size,
    pub handler: Handler,
    /// One per method of an HTTP function.
    pub operations: Vec<Operation>,
}

pub type HttpHandler = fn(App, lambda_http::Request) -> BoxFuture<'static, http::Response<lambda_http::Body>>;
pub type EventHandler = fn(App, serde_json::Value) -> BoxFuture<'static, Result<serde_json::Value>>;

/// What Lambda and the local runner both call.
#[derive(Clone, Copy)]
pub enum Handler {
    Http(HttpHandler),
    Event(EventHandler),
}

/// A list of needs, written with bare names: `needs![Read, Put, Secret(LinkKeys), Send(Queue::Mail)]`.
#[macro_export]
macro_rules! needs {
    ($($need:expr),* $(,)?) => {{
        #[allow(unused_imports, reason = "a function uses only some of these names")]
        use $crate::function::{Need::*, Queue, Secret::*};
        ::std::vec![$($need),*]
    }};
}

crate::choice! {
    /// An SQS queue fed by the outbox. Its URL is in the variable `QUEUE_<NAME>`.
    pub enum Queue {
        Mail = "mail",
        /// Facts published to the host platform.
        Events = "events",
        /// Attempts to deliver one event to one webhook endpoint.
        Deliveries = "deliveries",
        /// Changes to copy to the identity provider.
        Identity = "identity",
        Finix = "finix",
        /// What is left to remove after an erasure.
        Erasure = "erasure",
        Screening = "screening",
        /// Checks that look at other cases or call the operator's server.
        Checks = "checks",
        /// PDFs whose text a check needs.
        Documents = "documents",
        /// Cases for the operator's rules to run on.
        Rules = "rules",
        /// What to tidy after someone has lost a role.
        Authority = "authority",
    }
}

crate::choice! {
    /// A secret in Secrets Manager. Its ARN is in the variable `SECRET_<NAME>` of the functions that need it.
    pub enum Secret {
        /// Key ring for mail and stored replies, which may hold a one-time link.
        LinkKeys = "link_keys",
        /// Key ring for SSNs, personal ids and bank numbers.
        FieldKeys = "field_keys",
        /// Key ring for authenticator seeds.
        TotpKeys = "totp_keys",
        /// Key ring for the signing secrets of outgoing webhooks.
        WebhookKeys = "webhook_keys",
        /// Key for the keyed hashes that find repeated values. It is never rotated.
        FingerprintKey = "fingerprint_key",
        /// Proves that a request came through the CloudFront distribution.
        Origin = "origin",
        /// Shared secrets of outside issuers that sign with HS256. A JSON object, empty until an operator fills it.
        Issuers = "issuers",
        /// Clerk's API key and webhook secret. A JSON object, empty until an operator fills it.
        Clerk = "clerk",
        /// The client secret for signing in on the pages by OpenID Connect. A JSON object, empty until an operator fills it.
        Oidc = "oidc",
        /// Finix's API and webhook credentials. A JSON object, empty until an operator fills it.
        Finix = "finix",
    }
}

impl Queue {
    pub fn variable(self) -> String {
        format!("QUEUE_{}", self.as_str().to_ascii_uppercase())
    }
}

impl Secret {
    pub fn variable(self) -> String {
        format!("SECRET_{}", self.as_str().to_ascii_uppercase())
    }
}

/// One thing that a function's role lets it do.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    /// `GetItem` and `BatchGetItem` on the table.
    Read,
    /// `Query` on the table.
    Query,
    /// `Query` on the table's indexes.
    Index,
    /// `Scan` on the table. Never on a request path.
    Scan,
    /// Write whole items, as every audit event, outgoing message and stored reply does. Like the five that follow, it
    /// holds only inside a transaction.
    Put,
    /// Add to counters: `UpdateItem`.
    Count,
    Delete,
    /// Require that an item is unchanged, or still absent: `ConditionCheckItem`.
    Check,
    /// Count attempts against a limit: `Put` opens its window, and `Count` adds to it.
    Throttle,
    /// Change a user, application, organization or merchant: all four actions. Which of them a save takes depends on
    /// what changed, as markers, search terms and counters follow it.
    Save,
    /// Sign uploads: `PutObject` under `staging/`.
    StageUploads,
    /// Check uploads and keep them: `GetObject` under `staging/`, `PutObject` under `documents/`.
    KeepUploads,
    /// `GetObject` under the given prefix, such as `documents/`.
    GetObjects(&'static str),
    /// `PutObject` under the given prefix.
    PutObjects(&'static str),
    /// List the bucket's versions, and delete those under `documents/`, `staging/` and `exports/` for good.
    EraseObjects,
    Secret(Secret),
    /// `SendMessage` to the queue.
    Send(Queue),
    /// `SendEmail` through SES.
    SendMail,
    /// Granted only where the deployment's parameters turn the feature on.
    With(Feature, &'static Need),
}

crate::choice! {
    /// A part of the system that is off by default. template.yaml has the condition `Has<Name>` for each.
    pub enum Feature {
        /// Any of Clerk, Supabase and OIDC.
        OutsideSignIn = "outside_sign_in",
        ClerkSignIn = "clerk_sign_in",
        /// An issuer that signs with HS256. Whoever can read its secret can make its tokens.
        SharedSecretSignIn = "shared_secret_sign_in",
    }
}

/// What checking a bearer token takes, besides `Read`.
pub const CHECK_TOKENS: Need = Need::With(Feature::SharedSecretSignIn, &Need::Secret(Secret::Issuers));

/// What starts a function.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Trigger {
    /// These methods on this path under `/api/v1`. Parameters are written `{name}`.
    Http {
        path: &'static str,
        methods: &'static [&'static str],
    },
    Queue(Queue),
    /// Outbox items inserted in the table, from its stream.
    Outbox,
    /// Every so many minutes.
    Schedule {
        minutes: u32,
    },
    /// CloudFormation, as a custom resource, when the stack is created or its parameters change.
    Deploy,
}

/// How much memory and time a function gets.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Size {
    Standard,
    /// Hashes passwords or reads whole files.
    Large,
    /// A worker that runs for minutes: 15 on a schedule, and 4 for a message, so that a failed one soon comes again.
    Long,
}
