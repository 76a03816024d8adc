//! Fetches a list from its publisher. Whatever goes wrong, the last good version stays and the cause is kept.

use std::time::Duration;

use screening::list::{self, Entry, File};
use shared::{
    App, Result,
    domain::{
        digest::clip,
        document::too_large,
        field::Slug,
        screening::{LARGEST_LIST, ListFailure},
    },
    egress,
    store::audit::Actor,
};

use super::lists::audit_load;

const TIMEOUT: Duration = Duration::from_secs(40);
const MOST_REDIRECTS: usize = 4;

pub(super) fn allows_loopback(app: &App) -> bool {
    app.settings().flag("WEBHOOK_ALLOW_LOOPBACK")
}

pub(super) async fn refresh(app: &App, name: &Slug) -> Result<()> {
    let (before, mut lists) = app.store().screening_lists().await?;
    let Some(list) = lists.lists.iter_mut().find(|list| list.name == *name && !list.source_urls.is_empty()) else {
        return Ok(());
    };
    let mut tx = app.tx();
    let failure = match entries(app, &list.source_urls).await {
        Ok(entries) => {
            let edition = app.edition(&entries)?;
            match list.load(edition.version.clone(), false) {
                Ok(true) => {
                    app.keep_edition(edition).await?;
                    audit_load(&mut tx, &Actor::system("List download"), list, false);
                    None
                }
                Ok(false) => None,
                Err(why) => Some(format!("The download {why}.")),
            }
        }
        Err(cause) => Some(cause),
    };
    if let Some(message) = failure {
        tracing::warn!(list = %name, "a list download was refused");
        list.failure = Some(ListFailure { at: tx.now, message: clip(&message, 500) });
    }
    tx.save_lists(before.as_ref(), &lists);
    app.store().commit(tx).await
}

async fn entries(app: &App, urls: &[String]) -> Result<Vec<Entry>, String> {
    let mut files = Vec::new();
    for (number, url) in (1..).zip(urls) {
        let fetched = fetch(app, url).await;
        let bytes = fetched.map_err(|cause| format!("File {number} {cause}."))?;
        files.push(File::read(&bytes, None).map_err(|error| format!("File {number} is refused: {error}."))?);
    }
    list::join(files).map_err(|error| format!("The download is refused: {error}."))
}

/// Publishers redirect to a storage service, so redirects are followed, and each one is checked like the first address.
async fn fetch(app: &App, url: &str) -> Result<Vec<u8>, String> {
    let client = egress::client(allows_loopback(app), TIMEOUT).map_err(|_| "could not be requested")?;
    let mut next = url.to_owned();
    for _ in 0..=MOST_REDIRECTS {
        let url =
            egress::check_url(&next, allows_loopback(app)).map_err(|why| format!("is at an address that {why}"))?;
        let mut response = client.get(url.clone()).send().await.map_err(|_| "could not be reached")?;
        let location = response.headers().get("location").and_then(|value| url.join(value.to_str().ok()?).ok());
        match (response.status(), location) {
            (status, Some(location)) if status.is_redirection() => next = location.into(),
            (status, _) if status != 200 => return Err(format!("was answered with {status}")),
            _ => {
                let mut bytes = Vec::new();
                while let Some(chunk) = response.chunk().await.map_err(|_| "broke off before its end")? {
                    bytes.extend_from_slice(&chunk);
                    if bytes.len() as u64 > LARGEST_LIST {
                        return Err(too_large(LARGEST_LIST).to_string());
                    }
                }
                return Ok(bytes);
            }
        }
    }
    Err("is redirected too many times".to_owned())
}
