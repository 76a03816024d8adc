//! The `main` of every function: logging, a runtime and the loop that talks to Lambda.

use std::convert::Infallible;

use lambda_runtime::{LambdaEvent, service_fn};
use tracing::{Instrument, Level};
use tracing_subscriber::{filter::Targets, fmt, prelude::*};

use crate::{
    App, Clock,
    function::{EventHandler, HttpHandler},
};

/// Writes JSON lines to standard error. Libraries are heard only when they fail, as their detail can quote a request.
pub fn init_logging() {
    let ours = ["shared", "functions", "gangway"].map(|target| (target, Level::INFO));
    let filter = Targets::new().with_default(Level::ERROR).with_targets(ours);
    let lines = fmt::layer().json().flatten_event(true).with_span_list(false).with_writer(std::io::stderr);
    tracing_subscriber::registry().with(lines).with(filter).init();
}

pub fn serve_http(handler: HttpHandler) {
    start(async |app| {
        let respond = |request| {
            let response = handler(app.clone(), request);
            async move { Ok::<_, Infallible>(response.await) }
        };
        lambda_http::run(service_fn(respond)).await
    });
}

pub fn serve_events(handler: EventHandler) {
    start(async |app| {
        let respond = |event: LambdaEvent<serde_json::Value>| {
            let span = tracing::info_span!("event", request_id = event.context.request_id);
            let outcome = handler(app.clone(), event.payload).instrument(span);
            async move { outcome.await.map_err(lambda_runtime::Error::from) }
        };
        lambda_runtime::run(service_fn(respond)).await
    });
}

fn start(serve: impl AsyncFnOnce(App) -> Result<(), lambda_runtime::Error>) {
    let app = App::new(std::env::vars().collect(), Clock::default());
    // A sandbox handles one request at a time, so more threads would only slow its start.
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().expect("a runtime starts");
    runtime.block_on(app.aws().connect());
    init_logging();
    if let Err(error) = runtime.block_on(serve(app)) {
        tracing::error!(%error, "the Lambda runtime stopped");
        std::process::exit(1);
    }
}
