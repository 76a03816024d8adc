//! One request, as a handler sees it.

use std::{
    net::{IpAddr, Ipv6Addr},
    ops::Deref,
    sync::{Arc, Mutex},
};

use lambda_http::{Request, RequestExt, request::RequestContext};
use percent_encoding::percent_decode_str;
use secrecy::ExposeSecret;

use super::{PREFIX, idempotency::Ticket};
use crate::{App, Result, crypto, function::Secret};

/// The request, and through it the [`App`].
#[derive(Clone)]
pub struct Cx(Arc<Parts>);

struct Parts {
    app: App,
    request: Request,
    route: &'static str,
    ticket: Mutex<Option<Ticket>>,
}

impl Deref for Cx {
    type Target = App;

    fn deref(&self) -> &App {
        &self.0.app
    }
}

impl Cx {
    pub(super) fn new(app: App, request: Request, route: &'static str) -> Self {
        Self(Arc::new(Parts { app, request, route, ticket: Mutex::new(None) }))
    }

    pub(crate) fn route(&self) -> &'static str {
        self.0.route
    }

    pub fn request(&self) -> &Request {
        &self.0.request
    }

    pub fn body(&self) -> &[u8] {
        self.0.request.body()
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        let value = std::str::from_utf8(self.0.request.headers().get(name)?.as_bytes()).ok()?;
        Some(value.trim()).filter(|value| !value.is_empty())
    }

    /// The token of a header written `Bearer <token>`.
    pub fn bearer(&self, name: &str) -> Option<&str> {
        let (scheme, token) = self.header(name)?.split_once(' ')?;
        scheme.eq_ignore_ascii_case("bearer").then(|| token.trim())
    }

    pub fn cookie(&self, name: &str) -> Option<&str> {
        self.header("cookie")?.split(';').find_map(|pair| pair.trim().strip_prefix(name)?.strip_prefix('='))
    }

    /// The names and decoded values of the path's parameters, in order.
    pub fn parameters(&self) -> impl Iterator<Item = (&'static str, String)> {
        let path = self.0.request.uri().path();
        let segments = self.0.route.split('/').zip(path.strip_prefix(PREFIX).unwrap_or(path).split('/'));
        segments.filter_map(|(pattern, value)| {
            let name = pattern.strip_prefix('{')?.strip_suffix('}')?;
            Some((name, percent_decode_str(value).decode_utf8_lossy().into_owned()))
        })
    }

    pub fn parameter(&self, name: &str) -> Option<String> {
        self.parameters().find(|(found, _)| *found == name).map(|(_, value)| value)
    }

    /// The caller's IP address. Needs `Secret(Origin)`.
    ///
    /// Anyone can send `CloudFront-Viewer-Address` straight to the API, so it counts only beside the distribution's secret.
    pub async fn address(&self) -> Result<String> {
        if let (Some(proof), Some(viewer)) = (self.header("x-gangway-origin"), self.header("cloudfront-viewer-address"))
            && crypto::same(proof, self.secret(Secret::Origin).await?.expose_secret())
        {
            let address = viewer.rsplit_once(':').map_or(viewer, |(address, _port)| address);
            return Ok(address.trim_matches(['[', ']']).to_owned());
        }
        Ok(self.gateway().and_then(|context| context.http.source_ip.clone()).unwrap_or_default())
    }

    /// The address that limits are counted by. One IPv6 subscriber has a whole /64 to send from.
    pub async fn network(&self) -> Result<String> {
        let address = self.address().await?;
        Ok(match address.parse::<IpAddr>().map(|address| address.to_canonical()) {
            Ok(IpAddr::V6(address)) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).to_string(),
            Ok(address) => address.to_string(),
            Err(_) => address,
        })
    }

    pub(super) fn gateway(&self) -> Option<&aws_lambda_events::apigw::ApiGatewayV2httpRequestContext> {
        match self.0.request.request_context_ref() {
            Some(RequestContext::ApiGatewayV2(context)) => Some(context),
            _ => None,
        }
    }

    pub(super) fn ticket_slot(&self) -> std::sync::MutexGuard<'_, Option<Ticket>> {
        self.0.ticket.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
    }
}
