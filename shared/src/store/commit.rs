//! Sends a [`Tx`] to DynamoDB as one transaction, and runs work again when it loses a race.

use std::{collections::HashMap, time::Duration};

use aws_sdk_dynamodb::{
    operation::transact_write_items::TransactWriteItemsError,
    types::{CancellationReason, ConditionCheck, Delete, Put, TransactWriteItem, Update},
};
use futures::future::BoxFuture;

use super::{
    Store,
    item::{Attributes, COUNT_PREFIX, Key, number, text},
    tx::{Action, Effect, Expect, Tx},
};
use crate::{
    Error, Result,
    aws::failed,
    domain::{Time, refusal::Refusal},
};

/// DynamoDB's limit for one transaction.
const MOST_ACTIONS: usize = 100;
/// With the pauses below, about five seconds of waiting in all.
const MOST_ATTEMPTS: u32 = 24;

impl<'a> Store<'a> {
    pub fn commit(self, mut tx: Tx) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            self.follow_through(&mut tx).await?;
            tx.note_changes();
            tx.chart_events();
            self.chain_events(&mut tx).await?;
            self.post_letters(&mut tx).await?;
            if let Some(fault) = tx.fault {
                return Err(fault);
            }
            if tx.actions.is_empty() {
                return Ok(());
            }
            if tx.actions.len() > MOST_ACTIONS {
                return Err(Error::Internal(format!("a transaction has {} actions", tx.actions.len())));
            }

            let (mut items, mut refusals) = (Vec::new(), Vec::new());
            for (key, mut action) in tx.actions {
                refusals.push(action.otherwise.take());
                items.push(request(self.table()?, &key, action, tx.now)?);
            }
            // The SDK gives the call a token, so its own retry after a lost reply does not write twice.
            let call = self.app.aws().dynamodb().transact_write_items().set_transact_items(Some(items));
            let Err(error) = call.send().await else { return Ok(()) };
            Err(match error.as_service_error() {
                Some(TransactWriteItemsError::TransactionCanceledException(cancelled)) => {
                    why_cancelled(cancelled.cancellation_reasons(), refusals)
                }
                _ => failed("DynamoDB", "TransactWriteItems", &error),
            })
        })
    }
}

fn why_cancelled(reasons: &[CancellationReason], refusals: Vec<Option<Refusal>>) -> Error {
    let mut refused = None;
    for (reason, refusal) in reasons.iter().zip(refusals) {
        match (reason.code().unwrap_or("None"), refusal) {
            ("None", _) => {}
            ("ConditionalCheckFailed", Some(refusal)) => refused = refused.or(Some(refusal)),
            (code @ ("ValidationError" | "ItemCollectionSizeLimitExceeded"), _) => {
                return Error::Internal(format!("DynamoDB cancelled a transaction: {code}"));
            }
            // A lost race, a conflict or throttling. The SDK retries none of these.
            _ => return Error::Stale,
        }
    }
    refused.map_or(Error::Stale, Error::from)
}

fn request(table: &str, key: &Key, action: Action, now: Time) -> Result<TransactWriteItem> {
    let mut terms = Terms::default();
    let condition = terms.condition(&action.expect, now);
    let item = TransactWriteItem::builder();
    let item = match action.effect {
        Effect::Put(mut row) => {
            // Starting from the clock keeps an item that is removed and made again from reusing a version.
            row.version = match action.expect {
                Expect::Version(version) => version + 1,
                _ => now.timestamp_millis().unsigned_abs() * 1000 + fastrand::u64(..1000),
            };
            let put = Put::builder().table_name(table).set_item(Some(row.into_attributes()));
            let put = put.set_expression_attribute_names(terms.names).set_expression_attribute_values(terms.values);
            put.set_condition_expression(condition).build().map(|put| item.put(put))
        }
        Effect::Delete => (Delete::builder().table_name(table).set_key(Some(key.attributes())))
            .set_expression_attribute_names(terms.names)
            .set_expression_attribute_values(terms.values)
            .set_condition_expression(condition)
            .build()
            .map(|delete| item.delete(delete)),
        Effect::Check => (ConditionCheck::builder().table_name(table).set_key(Some(key.attributes())))
            .set_expression_attribute_names(terms.names)
            .set_expression_attribute_values(terms.values)
            .set_condition_expression(condition)
            .build()
            .map(|check| item.condition_check(check)),
        Effect::Add { kind, deltas } => {
            let labels = [terms.pair("kind", text(kind)).join(" = "), terms.pair("format", number(1)).join(" = ")];
            let add = |(count, delta)| terms.pair(&format!("{COUNT_PREFIX}{count}"), number(delta)).join(" ");
            let additions: Vec<String> = deltas.into_iter().map(add).collect();
            (Update::builder().table_name(table).set_key(Some(key.attributes())))
                .update_expression(format!("SET {} ADD {}", labels.join(", "), additions.join(", ")))
                .set_expression_attribute_names(terms.names)
                .set_expression_attribute_values(terms.values)
                .set_condition_expression(condition)
                .build()
                .map(|update| item.update(update))
        }
    };
    Ok(item.map_err(Error::internal)?.build())
}

/// The placeholders of one action's expressions.
#[derive(Default)]
struct Terms {
    names: Option<HashMap<String, String>>,
    values: Option<Attributes>,
}

impl Terms {
    fn pair(&mut self, name: &str, value: aws_sdk_dynamodb::types::AttributeValue) -> [String; 2] {
        let names = self.names.get_or_insert_default();
        let pair = [format!("#a{}", names.len()), format!(":a{}", names.len())];
        names.insert(pair[0].clone(), name.to_owned());
        self.values.get_or_insert_default().insert(pair[1].clone(), value);
        pair
    }

    fn condition(&mut self, expect: &Expect, now: Time) -> Option<String> {
        Some(match expect {
            Expect::Anything => return None,
            // DynamoDB may keep an expired item for days.
            Expect::Absent => {
                format!("attribute_not_exists(pk) OR {}", self.pair("expires", number(now.timestamp())).join(" <= "))
            }
            Expect::Version(version) => self.pair("version", number(version)).join(" = "),
            Expect::Below { version, count, limit } => {
                let same = self.pair("version", number(version)).join(" = ");
                format!("{same} AND {}", self.pair(&format!("{COUNT_PREFIX}{count}"), number(limit)).join(" < "))
            }
        })
    }
}

/// Runs `work` until it no longer loses a race. It must do its own reads, so that each attempt sees the winner's write.
pub async fn retry<T, F: Future<Output = Result<T>>>(mut work: impl FnMut() -> F) -> Result<T> {
    let mut setbacks = 0;
    loop {
        match work().await {
            Err(Error::Stale) => setbacks += 1,
            outcome => return outcome,
        }
        if !pause(setbacks).await {
            return Err(Error::Stale);
        }
    }
}

/// Waits a random, growing time. Gives false when it is time to give up.
pub(super) async fn pause(setbacks: u32) -> bool {
    if setbacks >= MOST_ATTEMPTS {
        return false;
    }
    let longest = (10 << setbacks.min(6)).min(500);
    tokio::time::sleep(Duration::from_millis(fastrand::u64(1..=longest))).await;
    true
}
