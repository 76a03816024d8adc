//! Reads the table's stream for one function, with Lambda's filtering, retries and failure destination.

use std::collections::{BTreeMap, VecDeque};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::Result;
use serde_json::{Value, json};

use super::invoker::Invoker;
use super::workers::failures;
use crate::disk;
use crate::services::Services;
use crate::services::dynamodb::Table;
use crate::template::{StreamSpec, list, text};

pub struct StreamReader {
    spec: StreamSpec,
    arn: String,
    file: PathBuf,
    /// For each shard, the last record that was read. It is saved once all before it are dealt with.
    positions: BTreeMap<String, String>,
    unsaved: bool,
    /// Each shard's next page. They are kept, as the embedded database walks the whole stream to describe it.
    iterators: Vec<(String, Value)>,
    pending: VecDeque<Value>,
    /// How often the first pending record has failed, and when it is tried next.
    retry: Option<(u64, Instant)>,
}

impl StreamReader {
    pub async fn open(spec: StreamSpec, table: &Table, file: PathBuf) -> Result<Self> {
        let described = table.call("DescribeTable", json!({"TableName": table.name})).await?;
        if table.is_new {
            disk::remove(&file)?;
        }
        let (arn, positions) = (text(&described["Table"]["LatestStreamArn"]), disk::load(&file)?.unwrap_or_default());
        let (iterators, pending) = (Vec::new(), VecDeque::new());
        Ok(Self { spec, arn, file, positions, unsaved: false, iterators, pending, retry: None })
    }

    pub fn retry_now(&mut self) {
        self.retry = self.retry.map(|(count, _)| (count, Instant::now()));
    }

    /// Delivers until the stream is empty or a failed record has to wait.
    pub async fn drain(&mut self, function: &Arc<Invoker>, services: &Services) -> Result<()> {
        while self.retry.is_none_or(|(_, due)| due <= Instant::now()) {
            if !self.pending.is_empty() {
                self.deliver(function, services).await?;
                continue;
            }
            if std::mem::take(&mut self.unsaved) {
                disk::save(&self.file, &self.positions)?;
            }
            self.read(&services.table).await?;
            if !self.unsaved {
                break;
            }
        }
        Ok(())
    }

    async fn read(&mut self, table: &Table) -> Result<()> {
        // After a failure there are none, so the next read starts again from the positions.
        let mut iterators = std::mem::take(&mut self.iterators);
        if iterators.is_empty() {
            iterators = self.find_shards(table).await?;
        }
        for (shard, iterator) in &mut iterators {
            let mut page = table.call("GetRecords", json!({"ShardIterator": iterator})).await?;
            *iterator = page["NextShardIterator"].take();
            for record in list(&page["Records"]) {
                self.positions.insert(shard.clone(), sequence(record));
                self.unsaved = true;
                if self.spec.filters.is_empty() || self.spec.filters.iter().any(|filter| matches(filter, record)) {
                    let mut record = record.clone();
                    record["eventSourceARN"] = self.arn.as_str().into();
                    self.pending.push_back(record);
                }
            }
        }
        // A shard that has closed has a successor to look for.
        if iterators.iter().all(|(_, iterator)| iterator.is_string()) {
            self.iterators = iterators;
        }
        Ok(())
    }

    async fn find_shards(&self, table: &Table) -> Result<Vec<(String, Value)>> {
        let stream = table.call("DescribeStream", json!({"StreamArn": self.arn})).await?;
        let mut iterators = Vec::new();
        for shard in list(&stream["StreamDescription"]["Shards"]).iter().map(|shard| text(&shard["ShardId"])) {
            let mut request = json!({"StreamArn": self.arn, "ShardId": shard, "ShardIteratorType": "TRIM_HORIZON"});
            if let Some(position) = self.positions.get(&shard) {
                request["ShardIteratorType"] = "AFTER_SEQUENCE_NUMBER".into();
                request["SequenceNumber"] = position.as_str().into();
            }
            iterators.push((shard, table.call("GetShardIterator", request).await?["ShardIterator"].take()));
        }
        Ok(iterators)
    }

    async fn deliver(&mut self, function: &Arc<Invoker>, services: &Services) -> Result<()> {
        let batch: Vec<_> = self.pending.iter().take(self.spec.batch).cloned().collect();
        let ids: Vec<_> = batch.iter().map(sequence).collect();
        let failed = failures(function.invoke(json!({"Records": batch})).await, &ids);
        // Everything from the first failure on is delivered again.
        let done = ids.iter().position(|id| failed.contains(id)).unwrap_or(ids.len());
        self.pending.drain(..done);
        let earlier = self.retry.take().filter(|_| done == 0).map_or(0, |(count, _)| count);
        let Some(first) = ids.get(done) else { return Ok(()) };
        if earlier < self.spec.retries {
            self.retry = Some((earlier + 1, Instant::now() + Duration::from_secs(1 << earlier.min(6))));
            return Ok(());
        }
        // Like Lambda, the destination is told where the record is, not what it holds.
        let place =
            json!({"streamArn": self.arn, "startSequenceNumber": first, "endSequenceNumber": first, "batchSize": 1});
        let notice = json!({"requestContext": {"condition": "RetryAttemptsExhausted"}, "DDBStreamBatchInfo": place});
        services.queues.send(&self.spec.dead_letters, notice.to_string(), 0)?;
        self.pending.pop_front();
        Ok(())
    }
}

fn sequence(record: &Value) -> String {
    text(&record["dynamodb"]["SequenceNumber"])
}

/// Event filtering by exact values: a list in the pattern names the values that pass.
fn matches(pattern: &Value, value: &Value) -> bool {
    match pattern {
        Value::Object(fields) => fields.iter().all(|(name, inner)| matches(inner, &value[name])),
        allowed => list(allowed).contains(value),
    }
}
