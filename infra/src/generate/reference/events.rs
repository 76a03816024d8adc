//! Every webhook event, with the members of its `data`.

use serde_json::Value;
use shared::domain::event::Event;

use super::{Page, codes, members, table, text};

pub fn page(openapi: &Value) -> Page {
    let mut payloads: Vec<(&str, &Value)> = Vec::new();
    let mut rows = Vec::new();
    for event in Event::DECLARED {
        let body = &openapi["webhooks"][&event.kinds()[0]]["post"]["requestBody"]["content"]["application/json"];
        let data = &resolve(openapi, &body["schema"])["properties"]["data"];
        let name = text(&data["$ref"]).rsplit('/').next().unwrap_or_default();
        if !payloads.iter().any(|(known, _)| *known == name) {
            payloads.push((name, resolve(openapi, data)));
        }
        rows.push([format!("`{}`", event.kind), event.when.to_owned(), format!("[{name}](#{})", name.to_lowercase())]);
    }
    let mut body = format!(
        "A [delivery](../integrate/webhooks.md) is `{{type, timestamp, data}}`. [openapi.json](../openapi.json) has its\n\
         schema under `webhooks`.\n\n{}",
        table(["Type", "When", "`data`"], rows),
    );
    for (name, schema) in payloads {
        let rows = members(&schema["properties"]).map(|(name, member)| {
            [format!("`{name}`"), shape(openapi, member), text(&member["description"]).to_owned()]
        });
        body += &format!("\n## {name}\n\n{}", table(["Member", "Is", "Note"], rows));
    }
    Page { file: "events.md", title: "Webhook events", source: "the table of `Event`", body }
}

fn resolve<'a>(openapi: &'a Value, schema: &'a Value) -> &'a Value {
    schema["$ref"].as_str().and_then(|path| openapi.pointer(path.trim_start_matches('#'))).unwrap_or(schema)
}

/// A schema in a few words.
fn shape(openapi: &Value, schema: &Value) -> String {
    let schema = resolve(openapi, schema);
    let word = |kind: &Value| match text(kind) {
        "array" => format!("list of {}", shape(openapi, &schema["items"])),
        "object" => {
            let is_required = |name: &str| schema["required"].as_array().is_some_and(|all| all.contains(&name.into()));
            let inner = members(&schema["properties"]).map(|(name, member)| {
                format!("`{name}{}`: {}", if is_required(name) { "" } else { "?" }, shape(openapi, member))
            });
            format!("{{{}}}", inner.collect::<Vec<_>>().join("; "))
        }
        "string" if schema["format"] == "date-time" => "time".to_owned(),
        kind => kind.to_owned(),
    };
    match (&schema["anyOf"], &schema["enum"], &schema["type"]) {
        (Value::Array(any), ..) => any.iter().map(|it| shape(openapi, it)).collect::<Vec<_>>().join(" or "),
        (_, Value::Array(names), _) => codes(names.iter().map(text)),
        (.., Value::Array(kinds)) => kinds.iter().map(word).collect::<Vec<_>>().join(" or "),
        (.., kind) => word(kind),
    }
}
