//! Asks Finix about each seller in turn, since it gives up on an event after a few attempts.

use std::time::{Duration, Instant};

use serde_json::{Value, json};
use shared::{App, Error, Result, function::Trigger, outside::Failure, store::retry, worker};

worker! {
    name: "finix-reconcile", trigger: Trigger::Schedule { minutes: 5 }, size: Long,
    needs: [Read, Index, Save, Secret(Finix), Secret(LinkKeys)], run: run,
}

const PER_SHARD: usize = 100;
/// This many in one run look like an outage, and the rest keep their place in line.
const MOST_FAILURES: usize = 3;
/// Ends before the next run starts. Whoever is left is first in line then.
const TIME_ALLOWED: Duration = Duration::from_secs(200);

async fn run(app: App, _: Value) -> Result<Value> {
    let Some(finix) = app.finix().await? else { return Ok(json!({ "checked": 0 })) };
    let (started, mut checked, mut failed, mut unknown) = (Instant::now(), 0, 0, 0);
    for seller in app.store().sellers_due(PER_SHARD).await? {
        if started.elapsed() > TIME_ALLOWED || failed >= MOST_FAILURES {
            break;
        }
        let mut facts = Vec::new();
        match finix.read_facts(&seller.form_id, &mut facts).await {
            Ok(()) => {}
            Err(Failure::RateLimited(_)) => break,
            // The seller still moves back in line, so that a fault with one holds nobody else up.
            Err(failure) => {
                tracing::error!(user = %seller.user, form = seller.form_id, %failure, "Finix could not describe a seller");
                *(if failure.is_not_found() { &mut unknown } else { &mut failed }) += 1;
            }
        }
        match retry(|| app.store().update_seller(seller.user, facts.clone())).await {
            Ok(()) => checked += 1,
            Err(error) => {
                tracing::error!(user = %seller.user, %error, "a seller could not be brought up to date");
                failed += 1;
            }
        }
    }
    match (failed, unknown) {
        (0, 0) => Ok(json!({ "checked": checked })),
        (_, 0) => Err(Error::Internal(format!("{failed} sellers were not updated"))),
        _ => Err(Error::Internal(format!(
            "{} sellers were not updated. Finix answered 404 for {unknown}: see that FinixApiUrl and the finix secret \
             are those that their forms were made with",
            failed + unknown
        ))),
    }
}
