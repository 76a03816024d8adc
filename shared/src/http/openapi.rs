//! The OpenAPI document, made from the handlers' own types.

use schemars::{SchemaGenerator, generate::SchemaSettings};
use serde_json::{Value, json};

use super::{Access, Caller, Endpoint, Handler, PREFIX, Repeat, Respond, reply::Failure};
use crate::function::{Function, Need, Trigger};

/// The schemas of what a handler reads.
#[derive(Default)]
pub struct Inputs {
    pub path: Vec<Value>,
    /// Object schemas, whose properties are the parameters.
    pub query: Vec<Value>,
    /// The media type and its schema.
    pub body: Option<(&'static str, Value)>,
}

pub struct Operation {
    pub endpoint: Endpoint,
    pub access: Access,
    summary: &'static str,
    needs: &'static [Need],
    inputs: fn(&mut Inputs, &mut SchemaGenerator),
    output: fn(&mut SchemaGenerator) -> (&'static str, Value),
}

impl Operation {
    pub fn new<Arguments, H: Handler<Arguments>>(_: H, endpoint: Endpoint, summary: &'static str) -> Self {
        let (access, needs) = (H::Caller::ACCESS, H::Caller::NEEDS);
        Self { endpoint, access, summary, needs, inputs: H::describe, output: H::Output::describe }
    }

    fn is_keyed(&self) -> bool {
        self.endpoint.method != "GET" && self.endpoint.repeat != Repeat::Unkeyed
    }
}

#[doc(hidden)]
pub fn all_needs(mut needs: Vec<Need>, operations: &[Operation]) -> Vec<Need> {
    needs.extend(operations.iter().flat_map(|operation| operation.needs));
    needs.extend(operations.iter().any(Operation::is_keyed).then_some(Need::Read));
    needs.sort();
    needs.dedup();
    needs
}

pub fn document(functions: &[Function]) -> Value {
    let settings = SchemaSettings::draft2020_12().for_serialize().with(|settings| {
        settings.definitions_path = "/components/schemas".into();
        settings.meta_schema = None;
    });
    let mut schemas = settings.into_generator();
    let failure = schemas.subschema_for::<Failure>();
    let mut paths = json!({});
    for function in functions {
        let Trigger::Http { path, .. } = function.trigger else { continue };
        for operation in &function.operations {
            let method = operation.endpoint.method.to_ascii_lowercase();
            let mut entry = describe(path, operation, &mut schemas);
            entry["operationId"] = format!("{method}-{}", function.name).into();
            entry["tags"] = json!([function.module.split("::").nth(1)]);
            paths[path][method] = entry;
        }
    }
    let header =
        |name: &str, about: &str| json!({ "type": "apiKey", "in": "header", "name": name, "description": about });
    json!({
        "openapi": "3.1.0",
        "info": { "title": "Gangway", "version": "1", "description": "Merchant onboarding, from signup to ready to sell." },
        "servers": [{ "url": PREFIX }],
        "paths": paths,
        "components": {
            "schemas": schemas.take_definitions(true),
            "responses": {
                "Failure": { "description": "Refused or failed.", "content": { "application/json": { "schema": failure } } },
            },
            "securitySchemes": {
                "accessToken": { "type": "http", "scheme": "bearer", "bearerFormat": "JWT" },
                "platformToken": header("X-Platform-Token", "`Bearer <token>`, from `POST /auth/platform-token`."),
                "apiKey": { "type": "http", "scheme": "bearer", "description": "An API key of the host platform." },
            },
        },
    })
}

fn describe(path: &str, operation: &Operation, schemas: &mut SchemaGenerator) -> Value {
    let mut inputs = Inputs::default();
    (operation.inputs)(&mut inputs, schemas);
    let (media_type, schema) = (operation.output)(schemas);
    let reply = |about: &str| json!({ "description": about, "content": { media_type: { "schema": schema } } });

    let mut responses = json!({ "default": { "$ref": "#/components/responses/Failure" } });
    if operation.is_keyed() {
        responses["200"] = reply("The first reply again, for a repeated `Idempotency-Key`.");
    }
    for status in operation.endpoint.statuses {
        responses[status.to_string()] = reply("Success.");
    }
    let mut entry = json!({
        "summary": operation.summary,
        "parameters": parameters(path, operation, &inputs),
        "responses": responses,
        "x-access": operation.access,
        "security": match operation.access {
            Access::Anyone => json!([]),
            Access::SignedIn | Access::Member => json!([{ "accessToken": [] }]),
            Access::Staff | Access::Admin => json!([{ "accessToken": [], "platformToken": [] }]),
            Access::Host => json!([{ "apiKey": [] }]),
        },
    });
    if let Some((media_type, schema)) = inputs.body {
        entry["requestBody"] = json!({ "required": true, "content": { media_type: { "schema": schema } } });
    }
    entry
}

fn parameters(path: &str, operation: &Operation, inputs: &Inputs) -> Vec<Value> {
    let parameter = |name: &str, place: &str, required: bool, schema: &Value| json!({ "name": name, "in": place, "required": required, "schema": schema });
    let text = json!({ "type": "string" });
    let names = path.split('/').filter_map(|segment| segment.strip_prefix('{')?.strip_suffix('}'));
    let in_path = names.enumerate().map(|(n, name)| parameter(name, "path", true, inputs.path.get(n).unwrap_or(&text)));
    let mut parameters: Vec<Value> = in_path.collect();
    for query in &inputs.query {
        for (name, schema) in query["properties"].as_object().into_iter().flatten() {
            let required = query["required"].as_array().is_some_and(|names| names.contains(&json!(name)));
            // A query cannot say null, so an optional parameter has only its value's schema.
            let mut entry = parameter(name, "query", required, schema.pointer("/anyOf/0").unwrap_or(schema));
            if let Some(about) = schema.get("description") {
                entry["description"] = about.clone();
            }
            parameters.push(entry);
        }
    }
    if operation.is_keyed() {
        let required = operation.endpoint.repeat == Repeat::KeyRequired;
        let schema = json!({ "type": "string", "minLength": 1, "maxLength": 255 });
        parameters.push(parameter("Idempotency-Key", "header", required, &schema));
    }
    if operation.access == Access::Member && !path.contains("{organization_id}") {
        parameters.push(parameter("X-Organization-Id", "header", false, &text));
    }
    if matches!(path, "/me" | "/auth/me") && operation.endpoint.method == "GET" {
        parameters.push(parameter("X-Userinfo-Token", "header", false, &text));
    }
    parameters
}
