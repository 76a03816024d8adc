//! Calls to a URL that an admin typed. They may reach the public internet and nothing inside the account's network.

use std::{
    net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr},
    time::Duration,
};

pub use reqwest::Response;
use reqwest::dns::{Addrs, Name, Resolve, Resolving};
use url::Host;
pub use url::Url;

use crate::{
    Error, Result,
    domain::{field, parse::Invalid},
};

const LONGEST_URL: usize = 2000;

/// IANA's special-purpose IPv4 blocks, with multicast and the reserved block above it.
const NOT_PUBLIC_V4: [([u8; 4], u32); 14] = [
    ([0, 0, 0, 0], 8),
    ([10, 0, 0, 0], 8),
    ([100, 64, 0, 0], 10),
    ([127, 0, 0, 0], 8),
    ([169, 254, 0, 0], 16),
    ([172, 16, 0, 0], 12),
    ([192, 0, 0, 0], 24),
    ([192, 0, 2, 0], 24),
    ([192, 88, 99, 0], 24),
    ([192, 168, 0, 0], 16),
    ([198, 18, 0, 0], 15),
    ([198, 51, 100, 0], 24),
    ([203, 0, 113, 0], 24),
    ([224, 0, 0, 0], 3),
];

/// Within global unicast: protocol assignments and Teredo, documentation, and 6to4, which can carry any IPv4 address.
const NOT_PUBLIC_V6: [([u16; 2], u32); 4] =
    [([0x2001, 0], 23), ([0x2001, 0xdb8], 32), ([0x2002, 0], 16), ([0x3fff, 0], 20)];

/// Reads a URL that was typed and will be stored, and [`admit`]s it.
pub fn check_url(text: &str, allow_loopback: bool) -> Result<Url, Invalid> {
    let url = Url::parse(&field::clean(text))
        .map_err(|_| Invalid::new("invalid_url", "must be a whole URL, such as https://example.com/hook"))?;
    if url.as_str().len() > LONGEST_URL {
        return Err(Invalid::new("invalid_url", format!("must be at most {LONGEST_URL} characters")));
    }
    admit(url, allow_loopback)
}

/// Checks what can be told from the URL alone. [`client`] checks what its name resolves to, at each connection.
/// Any length will do, as a redirect to a signed URL carries a token of several thousand characters.
pub fn admit(url: Url, allow_loopback: bool) -> Result<Url, Invalid> {
    let (is_loopback, is_public) = match url.host() {
        Some(Host::Ipv4(address)) => (address.is_loopback(), is_public(address.into())),
        Some(Host::Ipv6(address)) => (address.is_loopback(), is_public(address.into())),
        Some(Host::Domain(name)) => (name == "localhost", is_public_name(name)),
        None => (false, false),
    };
    let is_local = is_loopback && allow_loopback;
    if url.scheme() != "https" && !(url.scheme() == "http" && is_local) {
        return Err(Invalid::new("https_required", "must start with https://"));
    }
    if !url.username().is_empty() || url.password().is_some() {
        return Err(Invalid::new("invalid_url", "cannot hold a user name or password"));
    }
    if !is_public && !is_local {
        return Err(Invalid::new("private_address", "must be an address on the public internet"));
    }
    Ok(url)
}

/// A client that follows no redirect, uses no proxy and connects only to public addresses.
pub fn client(allow_loopback: bool, timeout: Duration) -> Result<reqwest::Client> {
    let builder = reqwest::Client::builder().user_agent("gangway").timeout(timeout).no_proxy();
    let builder = builder.redirect(reqwest::redirect::Policy::none()).dns_resolver(PublicOnly { allow_loopback });
    builder.build().map_err(Error::internal)
}

/// The addresses that are checked are the ones connected to, so a name cannot change its answer in between.
struct PublicOnly {
    allow_loopback: bool,
}

impl Resolve for PublicOnly {
    fn resolve(&self, name: Name) -> Resolving {
        let allow_loopback = self.allow_loopback;
        Box::pin(async move {
            let found = tokio::net::lookup_host((name.as_str(), 0)).await?.collect();
            Ok(Box::new(admitted(found, allow_loopback)?.into_iter()) as Addrs)
        })
    }
}

fn admitted(found: Vec<SocketAddr>, allow_loopback: bool) -> Result<Vec<SocketAddr>, Invalid> {
    match found.iter().all(|address| is_public(address.ip()) || (allow_loopback && address.ip().is_loopback())) {
        true => Ok(found),
        false => Err(Invalid::new("private_address", "the name resolves to a private address")),
    }
}

fn is_public_name(name: &str) -> bool {
    let last = name.trim_end_matches('.').rsplit_once('.').map(|(_, last)| last);
    last.is_some_and(|last| !["localhost", "local", "internal", "localdomain", "arpa"].contains(&last))
}

fn is_public(address: IpAddr) -> bool {
    let within = |bits: u32, block: u32, length: u32| (bits ^ block) >> (32 - length) == 0;
    match address {
        IpAddr::V4(address) => !NOT_PUBLIC_V4
            .iter()
            .any(|(block, length)| within(address.to_bits(), Ipv4Addr::from(*block).to_bits(), *length)),
        IpAddr::V6(address) => {
            let top = (Ipv6Addr::to_bits(address) >> 96) as u32;
            let is_special = |([high, low], length): &([u16; 2], u32)| {
                within(top, u32::from(*high) << 16 | u32::from(*low), *length)
            };
            within(top, 0x2000_0000, 3) && !NOT_PUBLIC_V6.iter().any(is_special)
        }
    }
}

// These only parse and compare. Nothing is looked up or connected to.
#[cfg(test)]
mod tests {
    use super::*;

    fn reason(url: &str, allow_loopback: bool) -> Option<&'static str> {
        check_url(url, allow_loopback).err().map(|invalid| invalid.code)
    }

    #[test]
    fn a_private_address_is_refused_however_it_is_written() {
        let hosts = "127.0.0.1 127.1 2130706433 0x7f.0.0.1 0 10.1.2.3 172.31.0.1 192.168.1.1 169.254.1.1 100.64.0.1 \
            255.255.255.255 [::1] [::] [::ffff:10.0.0.1] [fd00::1] [fe80::1] [64:ff9b::a00:1] [2002:a00:1::] \
            localhost LOCALHOST. app.localhost db.internal printer.local intranet";
        for host in hosts.split_whitespace() {
            assert_eq!(reason(&format!("https://{host}/hook"), false), Some("private_address"), "{host}");
        }
    }

    #[test]
    fn only_https_without_credentials_is_taken() {
        assert_eq!(reason(" HTTPS://Hooks.example.com:8443/a?b=c ", false), None);
        assert_eq!(reason("https://172.32.0.1/", false), None);
        assert_eq!(reason("https://[2600::1]/", false), None);
        assert_eq!(reason("http://hooks.example.com/", true), Some("https_required"));
        assert_eq!(reason("file:///etc/hosts", true), Some("https_required"));
        assert_eq!(reason("https://user:pass@hooks.example.com/", false), Some("invalid_url"));
        assert_eq!(reason("hooks.example.com", false), Some("invalid_url"));
    }

    #[test]
    fn allowing_loopback_allows_nothing_else() {
        assert_eq!(reason("http://127.0.0.1:8000/", true), None);
        assert_eq!(reason("http://127.0.0.1:8000/", false), Some("https_required"));
        assert_eq!(reason("https://10.0.0.1/", true), Some("private_address"));
    }

    #[test]
    fn a_name_is_refused_if_any_of_its_addresses_is_private() {
        let found = |addresses: &[&str]| addresses.iter().map(|address| address.parse().unwrap()).collect();
        assert!(admitted(found(&["172.32.0.1:0"]), false).is_ok());
        assert!(admitted(found(&["172.32.0.1:0", "10.0.0.1:0"]), true).is_err());
        assert!(admitted(found(&["127.0.0.1:0"]), false).is_err());
    }
}
