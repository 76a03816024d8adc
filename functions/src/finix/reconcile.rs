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
    let (started, mut checked, mut failed) = (Instant::now(), 0, 0);
    for seller in app.store().sellers_due(PER_SHARD).await? {
        if started.elapsed() > TIME_ALLOWED || failed >= MOST_FAILURES {
            break;
        }
        let facts = match finix.facts(&seller.form_id).await {
            Ok(facts) => facts,
            Err(Failure::RateLimited(_)) => break,
            // The seller still moves back in line, so that a fault with one holds nobody else up.
            Err(failure) => {
                tracing::warn!(user = %seller.user, %failure, "Finix could not describe a seller");
                failed += usize::from(!failure.is_not_found());
                Vec::new()
            }
        };
        match retry(|| app.store().update_seller(seller.user, facts.clone())).await {
            Ok(()) => checked += 1,
            Err(error) => {
                tracing::error!(user = %seller.user, %error, "a seller could not be brought up to date");
                failed += 1;
            }
        }
    }
    if failed > 0 {
        Err(Error::Internal(format!("{failed} sellers were not updated")))
    } else {
        Ok(json!({ "checked": checked }))
    }
}
