//! The table: an embedded DynamoDB, or another one at an endpoint that was given.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use aws_sdk_dynamodb::types::AttributeValue;
use bytes::Bytes;
use http::{Request, header};
use serde_json::{Map, Value, json};
use shared::store::Row;

use super::{Call, OPERATOR, Refusal, Reply};
use crate::loopback;
use crate::template::{Access, REGION, Stack, arn, list, text};

pub const FILE: &str = "table.sqlite";
/// Without this, dynoxide reads the whole history of the stream for each item that is written, and for each poll.
const STREAM_INDEX: &str = "CREATE INDEX IF NOT EXISTS gangway_stream_order
    ON _stream_records (table_name, CAST(sequence_number AS INTEGER))";

pub struct Table {
    pub name: String,
    /// Whether this start made the table.
    pub is_new: bool,
    pub is_external: bool,
    endpoint: String,
    client: loopback::Client,
    /// Local servers do one call at a time. Waiting here, a call whose caller has given up is never sent.
    turn: tokio::sync::Mutex<()>,
}

impl Table {
    pub async fn open(stack: &Stack, folder: &Path, endpoint: Option<&str>) -> Result<Self> {
        let is_external = endpoint.is_some();
        let endpoint = endpoint.map_or_else(|| start_embedded(&folder.join(FILE)), |url| Ok(url.into()))?;
        let mut table = Self {
            name: stack.place.table.clone(),
            is_new: false,
            is_external,
            endpoint,
            client: loopback::Client::new(),
            turn: Default::default(),
        };
        if !table.send("DescribeTable", &json!({"TableName": table.name})).await?.status().is_success() {
            table.create(&stack.table).await?;
            table.is_new = true;
        }
        Ok(table)
    }

    async fn create(&self, properties: &Value) -> Result<()> {
        let mut request = json!({"TableName": self.name});
        for field in
            ["AttributeDefinitions", "KeySchema", "GlobalSecondaryIndexes", "BillingMode", "StreamSpecification"]
        {
            request[field] = properties[field].clone();
        }
        request["StreamSpecification"]["StreamEnabled"] = true.into();
        self.call("CreateTable", request).await?;
        let expiry = json!({"TableName": self.name, "TimeToLiveSpecification": properties["TimeToLiveSpecification"]});
        self.call("UpdateTimeToLive", expiry).await.map(drop)
    }

    /// The runner's own call, which is neither recorded nor failed.
    pub async fn call(&self, operation: &str, input: Value) -> Result<Value> {
        let reply = self.send(operation, &input).await?;
        ensure!(reply.status().is_success(), "{operation} failed: {}", String::from_utf8_lossy(reply.body()));
        Ok(serde_json::from_slice(reply.body())?)
    }

    /// Every item, in DynamoDB's typed JSON.
    pub async fn items(&self) -> Result<Vec<Value>> {
        let (mut items, mut request) = (Vec::new(), json!({"TableName": self.name, "ConsistentRead": true}));
        loop {
            let page = self.call("Scan", request.clone()).await?;
            items.extend_from_slice(list(&page["Items"]));
            match page.get("LastEvaluatedKey") {
                Some(key) => request["ExclusiveStartKey"] = key.clone(),
                None => return Ok(items),
            }
        }
    }

    /// The reply to a scan of the whole table, unparsed. Nothing if there are more than `most` items.
    pub async fn snapshot(&self, most: usize) -> Result<Option<Bytes>> {
        let page = self.send("Scan", &json!({"TableName": self.name, "Limit": most})).await?.into_body();
        Ok((!std::str::from_utf8(&page)?.contains("\"LastEvaluatedKey\"")).then_some(page))
    }

    /// Passes a call on, and notes in `call` what it read and wrote.
    pub async fn forward(&self, call: &mut Call, mut input: Value) -> Result<Reply, Refusal> {
        if let Some(fields) = input.as_object_mut() {
            fields.entry("ReturnConsumedCapacity").or_insert("TOTAL".into());
        }
        let reply = self.send(&call.operation, &input).await?;
        if reply.status().is_success() {
            let output: Value = serde_json::from_slice(reply.body()).unwrap_or_default();
            let units =
                list(&output["ConsumedCapacity"]).iter().filter_map(|used| used["CapacityUnits"].as_f64()).sum();
            if call.actions > 0 {
                let writes = call.access.iter().filter(|access| access.action != "dynamodb:ConditionCheckItem");
                (call.items_written, call.write_units) = (writes.count() as u64, units);
            } else {
                (call.items_read, call.read_units) = (items_read(&output), units);
            }
        }
        Ok(reply)
    }

    async fn send(&self, operation: &str, input: &Value) -> Result<Reply> {
        let on_stream = ["DescribeStream", "GetShardIterator", "GetRecords", "ListStreams"].contains(&operation);
        let api = if on_stream { "DynamoDBStreams_20120810" } else { "DynamoDB_20120810" };
        // Local servers check the shape of a signature, not its value.
        let scope = format!("{OPERATOR}/20260101/{REGION}/dynamodb/aws4_request");
        let request = Request::post(&self.endpoint)
            .header(
                header::AUTHORIZATION,
                format!("AWS4-HMAC-SHA256 Credential={scope}, SignedHeaders=host, Signature=0"),
            )
            .header(header::CONTENT_TYPE, "application/x-amz-json-1.0")
            .header("x-amz-date", "20260101T000000Z")
            .header("x-amz-target", format!("{api}.{operation}"))
            .body(Bytes::from(input.to_string()))?;
        let _turn = self.turn.lock().await;
        self.client.send(request).await.with_context(|| format!("DynamoDB does not answer at {}", self.endpoint))
    }
}

/// The database blocks while it works, so it gets a thread of its own.
fn start_embedded(file: &Path) -> Result<String> {
    let file = file.to_string_lossy();
    let storage = dynoxide::storage::Storage::new(&file).context("cannot open the local table")?;
    storage.conn().execute_batch(STREAM_INDEX).context("cannot index the local table's stream")?;
    drop(storage);
    let database = dynoxide::Database::new(&file).context("cannot open the local table")?;
    // Sets SQLite's `synchronous = NORMAL`: a commit survives a kill without waiting for the disk.
    database.disable_bulk_loading()?;
    let listener = std::net::TcpListener::bind("127.0.0.1:0")?;
    listener.set_nonblocking(true)?;
    let endpoint = format!("http://{}/", listener.local_addr()?);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    std::thread::Builder::new().name("dynamodb".into()).stack_size(crate::STACK_BYTES).spawn(move || {
        // It would warn of every failed condition.
        let _quiet = tracing::subscriber::set_default(tracing::subscriber::NoSubscriber::new());
        runtime.block_on(async {
            let listener = tokio::net::TcpListener::from_std(listener).expect("the listener is non-blocking");
            dynoxide::server::serve_on(listener, database).await;
        });
    })?;
    Ok(endpoint)
}

/// Notes the permissions that IAM would check for this call.
pub fn describe(call: &mut Call, input: &Value) {
    let access = |action: &str, table: &str| {
        Access::new(format!("dynamodb:{action}"), arn("dynamodb", &format!("table/{table}")))
    };
    let operation = call.operation.as_str();
    call.access = match operation {
        "TransactWriteItems" | "TransactGetItems" => {
            let actions = list(&input["TransactItems"]).iter().filter_map(Value::as_object).flatten();
            let enclosed = |(kind, action): (&String, &Value)| Access {
                context: vec![("dynamodb:EnclosingOperation", operation.to_owned())],
                ..access(&format!("{kind}Item"), &text(&action["TableName"]))
            };
            actions.map(enclosed).collect()
        }
        "BatchGetItem" | "BatchWriteItem" => {
            input["RequestItems"].as_object().into_iter().flatten().map(|(table, _)| access(operation, table)).collect()
        }
        _ => {
            let index = input["IndexName"].as_str().map(|name| format!("/index/{name}")).unwrap_or_default();
            vec![access(operation, &(text(&input["TableName"]) + &index))]
        }
    };
    if ["TransactWriteItems", "BatchWriteItem", "PutItem", "UpdateItem", "DeleteItem"].contains(&operation) {
        call.actions = call.access.len();
        call.kinds = list(&input["TransactItems"]).iter().filter_map(kind_written).collect();
    }
}

fn kind_written(action: &Value) -> Option<String> {
    let update = &action["Update"];
    let mut names = update["ExpressionAttributeNames"].as_object().into_iter().flatten();
    let set = names.find(|(_, name)| *name == "kind").map(|(mark, _)| mark.replace('#', ":"));
    let kind = set.map_or(&action["Put"]["Item"]["kind"], |mark| &update["ExpressionAttributeValues"][mark]);
    kind["S"].as_str().or(action.get("Delete").map(|_| "-")).map(str::to_owned)
}

fn items_read(output: &Value) -> u64 {
    let fetched = match &output["Responses"] {
        Value::Object(tables) => tables.values().map(|items| list(items).len()).sum(),
        other => list(other).len() + list(&output["Item"]).len(),
    };
    output["ScannedCount"].as_u64().unwrap_or(fetched as u64)
}

/// An item in DynamoDB's typed JSON, as the store sees it.
pub fn row_of(item: &Value) -> Row {
    let attribute = |value: &Value| match value["N"].as_str() {
        Some(number) => AttributeValue::N(number.to_owned()),
        None => AttributeValue::S(text(&value["S"])),
    };
    Row::from_attributes(
        item.as_object().into_iter().flatten().map(|(name, it)| (name.clone(), attribute(it))).collect(),
    )
}

/// An item without DynamoDB's type tags.
pub fn plain(item: &Value) -> Value {
    let fields = item.as_object().into_iter().flatten();
    fields.map(|(name, value)| (name.clone(), plain_value(value))).collect::<Map<_, _>>().into()
}

fn plain_value(value: &Value) -> Value {
    match value.as_object().and_then(|tagged| tagged.iter().next()).map(|(tag, inner)| (tag.as_str(), inner)) {
        Some(("N", number)) => serde_json::from_str(&text(number)).unwrap_or_else(|_| number.clone()),
        Some(("M", fields)) => plain(fields),
        Some(("L", items)) => list(items).iter().map(plain_value).collect(),
        Some(("NULL", _)) | None => Value::Null,
        Some((_, inner)) => inner.clone(),
    }
}
