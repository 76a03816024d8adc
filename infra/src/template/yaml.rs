//! Reads CloudFormation's YAML into JSON, with short forms such as `!Ref X` spelled out.

use anyhow::{Context, Result};
use serde_json::{Value, json};
use yaml_rust2::parser::{Event, EventReceiver, Parser, Tag};
use yaml_rust2::scanner::TScalarStyle;

pub fn parse(text: &str) -> Result<Value> {
    let mut builder = Builder::default();
    Parser::new_from_str(text).load(&mut builder, false)?;
    anyhow::ensure!(!builder.has_alias, "CloudFormation does not accept YAML aliases");
    builder.root.context("the file is empty")
}

#[derive(Default)]
struct Builder {
    open: Vec<Open>,
    root: Option<Value>,
    has_alias: bool,
}

/// A list or map whose end has not been read yet.
struct Open {
    value: Value,
    tag: Option<Tag>,
    key: Option<String>,
}

impl EventReceiver for Builder {
    fn on_event(&mut self, event: Event) {
        match event {
            Event::Scalar(text, style, _, tag) => self.add(scalar(text, style), tag),
            Event::SequenceStart(_, tag) => self.open.push(Open { value: json!([]), tag, key: None }),
            Event::MappingStart(_, tag) => self.open.push(Open { value: json!({}), tag, key: None }),
            Event::SequenceEnd | Event::MappingEnd => {
                if let Some(done) = self.open.pop() {
                    self.add(done.value, done.tag);
                }
            }
            Event::Alias(_) => self.has_alias = true,
            _ => {}
        }
    }
}

impl Builder {
    fn add(&mut self, value: Value, tag: Option<Tag>) {
        let value = match tag.map(|tag| tag.suffix) {
            None => value,
            Some(name) if name == "Ref" || name == "Condition" => Value::from_iter([(name, value)]),
            Some(name) => Value::from_iter([(format!("Fn::{name}"), value)]),
        };
        match self.open.last_mut() {
            None => self.root = Some(value),
            Some(Open { value: Value::Array(items), .. }) => items.push(value),
            Some(Open { value: map, key, .. }) => match key.take() {
                Some(key) => map[key] = value,
                None => *key = Some(super::text(&value)),
            },
        }
    }
}

fn scalar(text: String, style: TScalarStyle) -> Value {
    if style != TScalarStyle::Plain {
        return Value::String(text);
    }
    match text.as_str() {
        "" | "~" | "null" => Value::Null,
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        _ => text.parse::<i64>().map_or(Value::String(text), Value::from),
    }
}
