//! Reads the text of registration documents, and does nothing else: a file may crash it, or use up its memory.

use std::time::Duration;

use serde_json::Value;
use shared::{
    App, Error, Result,
    domain::checks::PdfText,
    function::{Queue, Trigger},
    store::checks::ReadDocument,
    worker,
    worker::each_job,
};

use super::{pdf_text, settle};

worker! {
    name: "pdf-reader", trigger: Trigger::Queue(Queue::Documents), size: Long,
    needs: [Read, Put, GetObjects("documents/")], run: run
}

/// A message that comes more often than this has a file that kills the function. It is answered without being opened.
const MOST_TRIES: u32 = 2;
const PATIENCE: Duration = Duration::from_secs(20);
/// The parser recurses as deep as a file nests.
const STACK: usize = 32 * 1024 * 1024;

async fn run(app: App, event: Value) -> Result<Value> {
    // A `Long` worker gets one message at a time.
    let tries = event["Records"][0]["attributes"]["ApproximateReceiveCount"]
        .as_str()
        .and_then(|count| count.parse::<u32>().ok());
    let opens = tries.unwrap_or(1) <= MOST_TRIES;
    each_job(app, event, move |app, _, job| read(app, job, opens)).await
}

async fn read(app: App, ReadDocument { application: id, request }: ReadDocument, opens: bool) -> Result<()> {
    if app.store().stored_checks(id).await?.is_none_or(|checks| checks.awaiting(request).is_none()) {
        return Ok(());
    }
    let mut application = app.store().application(id).await?.value;
    application.guard_numbers();
    let text = match application.registration_document().filter(|_| opens) {
        Some((_, document)) => text_of(app.files().read(&document.key).await?).await?,
        None => None,
    };
    settle(&app, id, request, &application.judge_document(text.as_ref()), None).await
}

async fn text_of(bytes: Vec<u8>) -> Result<Option<PdfText>> {
    let (send, text) = tokio::sync::oneshot::channel();
    let parser = std::thread::Builder::new().stack_size(STACK);
    parser.spawn(move || drop(send.send(pdf_text::of(&bytes)))).map_err(Error::internal)?;
    Ok(tokio::time::timeout(PATIENCE, text).await.ok().and_then(|sent| sent.ok()).flatten())
}
