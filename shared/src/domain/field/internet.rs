//! Mail and web addresses.

use email_address::EmailAddress;
use url::{Host, Url};

use crate::domain::parse::Invalid;

const EMAIL_LIMIT: usize = 254;
const WEBSITE_LIMIT: usize = 500;

text_field!(
    /// A mailbox in lower case, with an international domain in its ASCII form, so one person has one spelling.
    Email, { "type": "string", "format": "email", "maxLength": EMAIL_LIMIT }, email
);

text_field!(
    /// A public `http` or `https` address. A bare host name gets `https`.
    Website, { "type": "string", "maxLength": WEBSITE_LIMIT }, website
);

impl Email {
    pub fn domain(&self) -> &str {
        self.0.rsplit_once('@').map_or("", |(_, domain)| domain)
    }

    pub fn local_part(&self) -> &str {
        self.0.rsplit_once('@').map_or(&self.0, |(local, _)| local)
    }

    /// The mailbox behind the address, as far as its spelling shows: without a `+tag`, and in one form at the providers
    /// that take several. It is for comparing and counting, and never for sending to.
    pub fn mailbox(&self) -> String {
        let name = self.local_part().split('+').next().unwrap_or_default();
        match self.domain() {
            "gmail.com" | "googlemail.com" => format!("{}@gmail.com", name.replace('.', "")),
            "proton.me" | "protonmail.com" | "protonmail.ch" | "pm.me" => {
                format!("{}@proton.me", name.replace(['.', '-', '_'], ""))
            }
            "icloud.com" | "me.com" | "mac.com" => format!("{name}@icloud.com"),
            domain => match domain.strip_suffix(".fastmail.com") {
                Some(owner) => format!("{owner}@fastmail.com"),
                None => format!("{name}@{domain}"),
            },
        }
    }
}

fn email(text: &str) -> Result<String, Invalid> {
    let invalid = || Invalid::new("invalid_email", "must be an email address such as name@example.com");
    let (local, domain) = text.split_once('@').ok_or_else(invalid)?;
    // Quoted and non-ASCII local parts are legal, but SES cannot deliver to them.
    let plain = local.bytes().all(|b| b.is_ascii_graphic() && b != b'"');
    if local.is_empty() || !plain || !EmailAddress::is_valid_local_part(local) || domain.contains('%') {
        return Err(invalid());
    }
    match Host::parse(domain) {
        Ok(Host::Domain(domain)) if is_public_name(&domain) && local.len() + domain.len() < EMAIL_LIMIT => {
            Ok(format!("{}@{domain}", local.to_ascii_lowercase()))
        }
        _ => Err(invalid()),
    }
}

fn website(text: &str) -> Result<String, Invalid> {
    let invalid = || Invalid::new("invalid_url", "must be a web address such as https://shop.example");
    if text.contains(char::is_control) {
        return Err(invalid());
    }
    // `shop.example:8443` reads as a scheme too, but no real scheme here has a dot.
    let url = match Url::parse(text) {
        Ok(url) if !url.scheme().contains('.') => url,
        _ => Url::parse(&format!("https://{text}")).map_err(|_| invalid())?,
    };
    let signs_in = !url.username().is_empty() || url.password().is_some();
    if !matches!(url.scheme(), "http" | "https") || signs_in || !url.domain().is_some_and(is_public_name) {
        return Err(invalid());
    }
    if url.as_str().len() > WEBSITE_LIMIT {
        return Err(Invalid::new("too_long", format!("must be at most {WEBSITE_LIMIT} characters")));
    }
    Ok(url.into())
}

fn is_public_name(domain: &str) -> bool {
    let is_label = |label: &str| {
        (1..=63).contains(&label.len())
            && label.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-')
            && !label.starts_with('-')
            && !label.ends_with('-')
    };
    domain.rsplit_once('.').is_some_and(|(_, top)| top.len() >= 2) && domain.split('.').all(is_label)
}

#[cfg(test)]
mod tests {
    use super::{super::refusal, *};
    use crate::domain::parse::Field;

    #[test]
    fn one_mailbox_has_one_spelling() {
        let email = Email::parse(" Shop+x@Example.com\u{200E}").unwrap();
        assert_eq!(
            (email.as_str(), email.local_part(), email.domain()),
            ("shop+x@example.com", "shop+x", "example.com")
        );
        assert_eq!(Email::parse("d'test@bücher.example").unwrap().as_str(), "d'test@xn--bcher-kva.example");
    }

    #[test]
    fn an_address_that_mail_cannot_reach_is_refused() {
        for text in [
            "shop",
            "@x.example",
            "a@b",
            "a b@x.example",
            "a..b@x.example",
            "A <a@x.example>",
            "a@x.example,b@x.example",
            "a@1.2.3.4",
        ] {
            assert_eq!(refusal::<Email>(text), "invalid_email");
        }
    }

    #[test]
    fn a_website_is_completed_and_lower_cased() {
        for text in ["Https://Shop.example", "shop.example"] {
            assert_eq!(Website::parse(text).unwrap().as_str(), "https://shop.example/");
        }
        assert_eq!(Website::parse("shop.example:8443/A").unwrap().as_str(), "https://shop.example:8443/A");
    }

    #[test]
    fn only_web_addresses_are_websites() {
        for text in
            ["javascript:alert(1)", "data:text/html,x", "ftp://x.example", "me@shop.example", "shop", "my shop.example"]
        {
            assert_eq!(refusal::<Website>(text), "invalid_url");
        }
    }
}
