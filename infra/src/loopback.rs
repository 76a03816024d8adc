//! Plain HTTP on this machine.

use std::net::Ipv4Addr;

use anyhow::Result;
use bytes::Bytes;
use http::uri::Authority;
use http::{HeaderMap, Request, Response, header};
use http_body_util::{BodyExt, Full};
use hyper_util::client::legacy::{self, connect::HttpConnector};

/// Whether the request was addressed to this machine by its own name. A page that has rebound its domain to
/// 127.0.0.1 still sends that domain.
pub fn names_this_machine(headers: &HeaderMap) -> bool {
    let authority = headers.get(header::HOST).and_then(|host| Authority::try_from(host.as_bytes()).ok());
    let names = ["localhost", "[::1]", "host.docker.internal"];
    authority.is_some_and(|authority| {
        let host = authority.host();
        host.parse().is_ok_and(|address: Ipv4Addr| address.is_loopback())
            || names.iter().any(|name| host.eq_ignore_ascii_case(name))
    })
}

/// A client without TLS or proxies, which costs nothing to make.
#[derive(Clone)]
pub struct Client(legacy::Client<HttpConnector, Full<Bytes>>);

impl Client {
    pub fn new() -> Self {
        let mut connector = HttpConnector::new();
        connector.set_nodelay(true);
        Self(legacy::Client::builder(hyper_util::rt::TokioExecutor::new()).build(connector))
    }

    pub async fn send(&self, request: Request<Bytes>) -> Result<Response<Bytes>> {
        let (head, body) = self.0.request(request.map(Full::new)).await?.into_parts();
        Ok(Response::from_parts(head, body.collect().await?.to_bytes()))
    }
}
