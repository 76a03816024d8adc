//! Reads. Those from the table are strongly consistent, and none returns an expired item.

use std::collections::{BTreeSet, HashMap};

use aws_sdk_dynamodb::types::KeysAndAttributes;
use futures::future::BoxFuture;

use super::{
    commit::pause,
    item::{Index, Item, Key, Row, Stored, text},
    tx::{Effect, Tx},
};
use crate::{App, Error, Result, aws::failed};

/// DynamoDB's limit for one `BatchGetItem`.
const BATCH: usize = 100;

#[derive(Clone, Copy)]
pub struct Store<'a> {
    pub(super) app: &'a App,
}

/// A run of sort keys in one partition.
#[derive(Debug, Clone, Default)]
pub struct Range {
    pub index: Option<Index>,
    pub partition: String,
    pub prefix: String,
    /// Start beyond this sort key.
    pub after: Option<String>,
    /// Read no sort key above this one.
    pub up_to: Option<String>,
    pub descending: bool,
    /// Also gives what has expired, and is still in the table.
    pub with_expired: bool,
}

impl Range {
    /// The items of `key`'s partition whose sort key starts with `key`'s.
    pub fn under(key: Key) -> Self {
        Self { partition: key.pk, prefix: key.sk, ..Self::default() }
    }

    pub fn listed(index: Index, partition: impl Into<String>) -> Self {
        Self { index: Some(index), partition: partition.into(), ..Self::default() }
    }

    pub fn descending(self) -> Self {
        Self { descending: true, ..self }
    }

    /// Inclusive bounds, or `None` when `after` lies beyond the prefix.
    fn bounds(&self) -> Option<(String, String)> {
        // A key condition may not hold empty text, and no sort key starts below a space.
        let mut low = if self.prefix.is_empty() { " ".to_owned() } else { self.prefix.clone() };
        let mut high = format!("{}{}", self.prefix, char::MAX);
        if let Some(up_to) = &self.up_to {
            high = high.min(up_to.clone());
        }
        match (self.after.clone(), self.descending) {
            (Some(after), true) => high = high.min(after),
            (Some(after), false) => low = low.max(after),
            (None, _) => {}
        }
        (low <= high).then_some((low, high))
    }
}

/// The outcome of reading several keys at once.
#[derive(Default)]
pub struct Rows(pub HashMap<Key, Row>);

impl Rows {
    pub fn get<T: Item>(&self, key: &Key) -> Result<Option<Stored<T>>> {
        self.0.get(key).map(Row::open).transpose()
    }

    pub fn has(&self, key: &Key) -> bool {
        self.0.contains_key(key)
    }
}

// The SDK's futures are large. Boxing them here keeps every caller's small, and quick to compile.
impl<'a> Store<'a> {
    pub(crate) fn new(app: &'a App) -> Self {
        Self { app }
    }

    pub(super) fn table(self) -> Result<&'a str> {
        self.app.settings().required("TABLE_NAME")
    }

    pub async fn get<T: Item>(self, key: Key) -> Result<Option<Stored<T>>> {
        self.row(key).await?.as_ref().map(Row::open).transpose()
    }

    /// For an item that another one points at, whose absence is damage rather than a caller's mistake.
    pub async fn require<T: Item>(self, key: Key) -> Result<Stored<T>> {
        self.get(key).await?.ok_or_else(|| Error::Internal(format!("a {} that must exist is missing", T::KIND)))
    }

    /// Up to `limit` items of a range.
    pub async fn list<T: Item>(self, range: Range, limit: usize) -> Result<Vec<Stored<T>>> {
        self.query(range, limit).await?.iter().map(Row::open).collect()
    }

    pub fn row(self, key: Key) -> BoxFuture<'a, Result<Option<Row>>> {
        Box::pin(async move {
            let call = self.app.aws().dynamodb().get_item().table_name(self.table()?);
            let reply = call.set_key(Some(key.attributes())).consistent_read(true).send().await;
            let item = reply.map_err(|error| failed("DynamoDB", "GetItem", &error))?.item;
            Ok(item.map(Row::from_attributes).filter(|row| row.is_live(self.app.now())))
        })
    }

    /// Reads any number of keys, a hundred to a call.
    pub fn rows(self, keys: Vec<Key>) -> BoxFuture<'a, Result<Rows>> {
        Box::pin(async move {
            let table = self.table()?;
            let mut waiting: Vec<_> = BTreeSet::from_iter(keys).iter().map(Key::attributes).collect();
            let (mut found, mut setbacks) = (Rows::default(), 0);
            while !waiting.is_empty() {
                let batch = waiting.split_off(waiting.len().saturating_sub(BATCH));
                let batch = KeysAndAttributes::builder().set_keys(Some(batch)).consistent_read(true).build();
                let call = self.app.aws().dynamodb().batch_get_item();
                let reply = call.request_items(table, batch.map_err(Error::internal)?).send().await;
                let reply = reply.map_err(|error| failed("DynamoDB", "BatchGetItem", &error))?;
                let rows = reply.responses.into_iter().flatten().flat_map(|(_, items)| items).map(Row::from_attributes);
                found.0.extend(rows.filter(|row| row.is_live(self.app.now())).map(|row| (row.key.clone(), row)));

                let left: Vec<_> = reply.unprocessed_keys.into_iter().flatten().flat_map(|(_, it)| it.keys).collect();
                if !left.is_empty() {
                    setbacks += 1;
                    if !pause(setbacks).await {
                        let cause = "keys stayed unprocessed".to_owned();
                        return Err(Error::Unavailable { service: "DynamoDB", operation: "BatchGetItem", cause });
                    }
                    waiting.extend(left);
                }
            }
            Ok(found)
        })
    }

    /// The same, as they will be once `tx` has committed.
    pub async fn rows_after(self, tx: &Tx, keys: Vec<Key>) -> Result<Rows> {
        let (mut written, mut untouched) = (Vec::new(), Vec::new());
        for key in keys {
            match tx.actions.get(&key).map(|action| &action.effect) {
                Some(Effect::Put(row)) => written.push((key, row.clone())),
                Some(Effect::Delete) => {}
                _ => untouched.push(key),
            }
        }
        let mut rows = self.rows(untouched).await?;
        rows.0.extend(written);
        Ok(rows)
    }

    /// The same, and `tx` then commits only if they are still so.
    pub(super) async fn rows_held(self, tx: &mut Tx, keys: Vec<Key>) -> Result<Rows> {
        let rows = self.rows_after(tx, keys.clone()).await?;
        tx.hold(&rows, keys);
        Ok(rows)
    }

    /// Up to `limit` rows of a range. Fewer means that the range has ended.
    pub fn query(self, range: Range, limit: usize) -> BoxFuture<'a, Result<Vec<Row>>> {
        Box::pin(async move {
            let Some((low, high)) = range.bounds() else { return Ok(Vec::new()) };
            let index = range.index.map_or("", Index::as_str);
            let call = (self.app.aws().dynamodb().query().table_name(self.table()?))
                .set_index_name(range.index.map(|index| index.to_string()))
                .consistent_read(range.index.is_none())
                .scan_index_forward(!range.descending)
                .key_condition_expression(format!("{index}pk = :partition AND {index}sk BETWEEN :low AND :high"))
                .expression_attribute_values(":partition", text(&range.partition))
                .expression_attribute_values(":low", text(low))
                .expression_attribute_values(":high", text(high));
            let (mut rows, mut start) = (Vec::new(), None);
            while rows.len() < limit {
                // The bounds are inclusive, so the row at `after` may come back and be dropped.
                let wanted = (limit - rows.len()).min(1000) + usize::from(range.after.is_some());
                let reply = call.clone().limit(wanted as i32).set_exclusive_start_key(start).send().await;
                let reply = reply.map_err(|error| failed("DynamoDB", "Query", &error))?;
                let is_new = |row: &Row| range.after.as_deref() != Some(row.position(range.index));
                let page = reply.items.into_iter().flatten().map(Row::from_attributes);
                rows.extend(page.filter(|row| is_new(row) && (range.with_expired || row.is_live(self.app.now()))));
                start = reply.last_evaluated_key;
                if start.is_none() {
                    break;
                }
            }
            rows.truncate(limit);
            Ok(rows)
        })
    }

    /// One page of the whole table, and the key to go on from. For operators' commands, never for a request.
    pub fn scan(self, after: Option<Key>) -> BoxFuture<'a, Result<(Vec<Row>, Option<Key>)>> {
        Box::pin(async move {
            let call = self.app.aws().dynamodb().scan().table_name(self.table()?).consistent_read(true).limit(1000);
            let reply = call.set_exclusive_start_key(after.map(|key| key.attributes())).send().await;
            let reply = reply.map_err(|error| failed("DynamoDB", "Scan", &error))?;
            let rows = reply.items.into_iter().flatten().map(Row::from_attributes);
            let next = reply.last_evaluated_key.map(|key| Row::from_attributes(key).key);
            Ok((rows.filter(|row| row.is_live(self.app.now())).collect(), next))
        })
    }
}
