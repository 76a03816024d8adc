//! The OpenAPI document, made from the handlers' own types.

use schemars::{SchemaGenerator, generate::SchemaSettings, transform::ReplaceBoolSchemas};
use serde_json::{Value, json};

use super::{Access, Caller, Endpoint, Handler, PREFIX, Repeat, Respond, reply::Failure};
use crate::{
    domain::{Time, event::Event},
    function::{Function, Need, Trigger},
};

/// The schemas of what a handler reads.
#[derive(Default)]
pub struct Inputs {
    pub path: Vec<Value>,
    /// Object schemas, whose properties are the parameters.
    pub query: Vec<Value>,
    /// The media type and its schema.
    pub body: Option<(&'static str, Value)>,
    actions: Vec<Action>,
}

/// One value of a path's last parameter.
pub struct Action {
    pub name: &'static str,
    pub summary: &'static str,
    pub body: Value,
}

impl Inputs {
    pub(super) fn take_any_of(&mut self, bodies: impl IntoIterator<Item = Value>) {
        let mut distinct = Vec::new();
        for body in bodies {
            if !distinct.contains(&body) {
                distinct.push(body);
            }
        }
        let schema = if distinct.len() == 1 { distinct.remove(0) } else { json!({ "anyOf": distinct }) };
        self.body = Some(("application/json", schema));
    }

    /// Describes each action as an operation of its own, beside the one that takes any of them.
    pub fn take_actions(&mut self, actions: impl IntoIterator<Item = Action>) {
        let actions: Vec<Action> = actions.into_iter().collect();
        self.take_any_of(actions.iter().map(|action| action.body.clone()));
        self.actions = actions;
    }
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
    // Client generators read `{}` for any value, and not all of them read `true`.
    let mut no_bools = ReplaceBoolSchemas::default();
    no_bools.skip_additional_properties = true;
    let mut schemas = settings.with_transform(no_bools).into_generator();
    let failure = schemas.subschema_for::<Failure>();
    let mut paths = json!({});
    for function in functions {
        let Trigger::Http { path, .. } = function.trigger else { continue };
        for operation in &function.operations {
            let method = operation.endpoint.method.to_ascii_lowercase();
            let (id, mut inputs) = (format!("{method}-{}", function.name), Inputs::default());
            (operation.inputs)(&mut inputs, &mut schemas);
            let mut describe_as = |path: &str, id: &str, inputs: &Inputs| {
                let mut entry = describe(path, operation, inputs, &mut schemas);
                entry["operationId"] = id.into();
                entry["tags"] = json!([function.module.split("::").nth(1)]);
                entry
            };
            paths[path][&method] = describe_as(path, &id, &inputs);
            for Action { name, summary, body } in std::mem::take(&mut inputs.actions) {
                let own_path = format!("{}/{name}", path.rsplit_once('/').unwrap_or_default().0);
                inputs.take_any_of([body]);
                let mut entry = describe_as(&own_path, &format!("{id}-{}", name.replace('_', "-")), &inputs);
                entry["summary"] = summary.into();
                entry["x-route"] = path.into();
                paths[own_path][&method] = entry;
            }
        }
    }
    let webhooks = webhooks(&mut schemas);
    let header =
        |name: &str, about: &str| json!({ "type": "apiKey", "in": "header", "name": name, "description": about });
    json!({
        "openapi": "3.1.0",
        "info": { "title": "Gangway", "version": "1", "description": "Merchant onboarding, from signup to ready to sell." },
        "servers": [{ "url": PREFIX }],
        "paths": paths,
        "webhooks": webhooks,
        "components": {
            "schemas": schemas.take_definitions(true),
            "responses": {
                "Failure": { "description": "Refused or failed.", "content": { "application/json": { "schema": failure } } },
            },
            "securitySchemes": {
                "accessToken": { "type": "http", "scheme": "bearer", "bearerFormat": "JWT" },
                "platformToken": header("X-Platform-Token", "`Bearer <token>`, from `POST /auth/platform-token`."),
                "linkSession": { "type": "http", "scheme": "bearer", "description": "From `POST /hosted/links/{token}`." },
                "apiKey": { "type": "http", "scheme": "bearer", "description": "An API key of the host platform." },
            },
        },
    })
}

/// The request that Gangway sends for each type of event. Its body is the component `<Name>Event`.
fn webhooks(schemas: &mut SchemaGenerator) -> Value {
    let headers = [
        ("webhook-id", "The same on every attempt to deliver this event."),
        ("webhook-timestamp", "When this attempt was made, in seconds since 1970."),
        ("webhook-signature", "As Standard Webhooks defines it."),
    ];
    let headers = headers.map(|(name, about)| {
        json!({ "name": name, "in": "header", "required": true, "description": about, "schema": { "type": "string" } })
    });
    let mut webhooks = json!({});
    for event in Event::DECLARED {
        let (name, kinds) = (format!("{}Event", event.name), event.kinds());
        let data = (event.data)(schemas).to_value();
        add_external_id(&data, schemas);
        let payload = json!({
            "type": "object",
            "description": event.when,
            "required": ["type", "timestamp", "data"],
            "properties": {
                "type": { "type": "string", "enum": kinds },
                "timestamp": schemas.subschema_for::<Time>(),
                "data": data,
            },
        });
        let body = json!({ "$ref": format!("#/components/schemas/{name}") });
        let taken = schemas.definitions_mut().insert(name, payload);
        assert!(taken.is_none(), "a type has the name of the payload of {}", event.name);
        for kind in kinds {
            webhooks[kind]["post"] = json!({
                "summary": event.when.trim_end_matches('.'),
                "parameters": headers,
                "requestBody": { "required": true, "content": { "application/json": { "schema": body } } },
                "responses": { "2XX": { "description": "Delivered. After any other reply it is sent again." } },
            });
        }
    }
    webhooks
}

/// An event about a case or an organization gets this member as it leaves, so its type does not declare it.
fn add_external_id(data: &Value, schemas: &mut SchemaGenerator) {
    let name = data["$ref"].as_str().and_then(|path| path.rsplit('/').next()).unwrap_or_default();
    let members = schemas.definitions_mut().get_mut(name).and_then(|schema| schema.get_mut("properties"));
    let is_about_a_seller =
        |members: &&mut Value| members.get("application_id").or(members.get("organization_id")).is_some();
    if let Some(members) = members.filter(is_about_a_seller) {
        members["external_id"] =
            json!({ "type": "string", "description": "Your id for the seller. Absent if you gave none." });
    }
}

fn describe(path: &str, operation: &Operation, inputs: &Inputs, schemas: &mut SchemaGenerator) -> Value {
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
        "parameters": parameters(path, operation, inputs),
        "responses": responses,
        "x-access": operation.access,
        "security": match operation.access {
            Access::Anyone => json!([]),
            Access::SignedIn | Access::Member => json!([{ "accessToken": [] }]),
            Access::Applicant => json!([{ "accessToken": [] }, { "linkSession": [] }]),
            Access::Link => json!([{ "linkSession": [] }]),
            Access::Staff | Access::Admin => json!([{ "accessToken": [], "platformToken": [] }]),
            Access::Host => json!([{ "apiKey": [] }]),
        },
    });
    if let Some((media_type, schema)) = &inputs.body {
        // No body at all is read as an empty object.
        let required = schema["required"] != json!([]);
        entry["requestBody"] = json!({ "required": required, "content": { *media_type: { "schema": schema } } });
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
