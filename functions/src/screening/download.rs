//! Fetches a list from its publisher. Whatever goes wrong, the last good version stays and the cause is kept.

use std::time::{Duration, Instant};

use screening::list::Contents;
use shared::{
    App, Result,
    domain::{
        digest::clip,
        document::too_large,
        field::Slug,
        screening::{LARGEST_LIST, List, ListFailure},
    },
    egress,
    store::{audit::Actor, retry},
};

use super::{lists::audit_load, reading::Reading, search};

/// For all of a list's files. The worker needs the rest of its four minutes to read and keep them.
const TIME_ALLOWED: Duration = Duration::from_secs(160);
/// Reading more than this needs the memory in which the screener keeps its lists.
const LARGE_FILE: usize = 8 << 20;
const MOST_REDIRECTS: usize = 4;

pub(super) fn allows_loopback(app: &App) -> bool {
    app.settings().flag("WEBHOOK_ALLOW_LOOPBACK")
}

pub(super) async fn refresh(app: &App, name: &Slug) -> Result<()> {
    let (_, lists) = app.store().screening_lists().await?;
    let Some(list) = lists.find(name).filter(|list| !list.source_urls.is_empty()) else { return Ok(()) };
    let mut reading = Reading::new(&lists, name);
    let fetched = match contents(app, &list.source_urls, &mut reading).await {
        Ok(contents) => {
            let edition = app.edition(contents)?;
            let version = edition.version.clone();
            if reading.load(&mut lists.clone(), &version, false)? == Ok(true) {
                app.keep_edition(edition).await?;
            }
            Ok(version)
        }
        Err(cause) => Err(cause),
    };
    // The lists are all downloaded in the same minute, so only the write is tried again when another comes first.
    retry(|| async {
        let (before, mut lists) = app.store().screening_lists().await?;
        let is_as_read = |now: &&List| now.source_urls == list.source_urls && now.loaded == list.loaded;
        if lists.find(name).filter(is_as_read).is_none() {
            return Ok(());
        }
        let loaded = match &fetched {
            Ok(version) => reading.load(&mut lists, version, false)?.map_err(|why| format!("The download {why}.")),
            Err(cause) => Err(cause.clone()),
        };
        let (list, mut tx) = (lists.find_or_add(name)?, app.tx());
        match loaded {
            Ok(true) => audit_load(&mut tx, &Actor::system("List download"), list, false),
            Ok(false) => {}
            Err(message) => {
                tracing::warn!(list = %name, "a list download was refused");
                list.failure = Some(ListFailure { at: tx.now, message: clip(&message, 500) });
            }
        }
        tx.save_lists(before.as_ref(), &lists);
        app.store().commit(tx).await
    })
    .await
}

async fn contents(app: &App, urls: &[String], reading: &mut Reading<'_>) -> Result<Contents, String> {
    let started = Instant::now();
    for (number, url) in (1..).zip(urls) {
        let fetched = fetch(app, url, TIME_ALLOWED.saturating_sub(started.elapsed())).await;
        let bytes = fetched.map_err(|cause| format!("File {number} {cause}."))?;
        if bytes.len() > LARGE_FILE {
            search::forget_lists();
        }
        reading.add(&bytes, None).map_err(|why| format!("File {number} {why}."))?;
    }
    reading.contents().map_err(|why| format!("The download {why}."))
}

/// Publishers redirect to a storage service, so redirects are followed, and each one is checked like the first address.
async fn fetch(app: &App, url: &str, time_left: Duration) -> Result<Vec<u8>, String> {
    let client = egress::client(allows_loopback(app), time_left).map_err(|_| "could not be requested")?;
    let refused = |why| format!("is at an address that {why}");
    let mut url = egress::check_url(url, allows_loopback(app)).map_err(refused)?;
    for _ in 0..=MOST_REDIRECTS {
        let mut response = client.get(url.clone()).send().await.map_err(|_| "could not be reached")?;
        let location = response.headers().get("location").and_then(|value| url.join(value.to_str().ok()?).ok());
        match (response.status(), location) {
            (status, Some(location)) if status.is_redirection() => {
                url = egress::admit(location, allows_loopback(app)).map_err(refused)?;
            }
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
