//! Secrets Manager: the template's secrets, generated as CloudFormation would and kept in one file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::Result;
use serde_json::{Value, json};

use super::{Call, Refusal};
use crate::template::{Access, arn, text};
use crate::{disk, random};

pub struct Secrets {
    file: PathBuf,
    values: Mutex<BTreeMap<String, String>>,
}

impl Secrets {
    pub fn open(file: &Path, declared: &BTreeMap<String, Value>, given: BTreeMap<String, String>) -> Result<Self> {
        let mut values: BTreeMap<String, String> = disk::load(file)?.unwrap_or_default();
        values.extend(given);
        for (id, properties) in declared {
            if !values.contains_key(id) {
                values.insert(id.clone(), first_value(properties)?);
            }
        }
        disk::save(file, &values)?;
        Ok(Self { file: file.to_owned(), values: Mutex::new(values) })
    }

    pub fn perform(&self, operation: &str, input: &Value) -> Result<Value, Refusal> {
        let wanted = text(&input["SecretId"]);
        let id = wanted.rsplit(':').next().unwrap_or_default();
        let mut values = self.values.lock().unwrap();
        let Some(value) = values.get_mut(id) else {
            return Err(Refusal::bad_request("ResourceNotFoundException", format!("There is no secret {id}")));
        };
        let mut output = json!({"ARN": secret_arn(id), "Name": id});
        match operation {
            "GetSecretValue" => output["SecretString"] = value.as_str().into(),
            "PutSecretValue" => {
                *value = text(&input["SecretString"]);
                disk::save(&self.file, &*values)?;
            }
            other => return Err(Refusal::unknown(other)),
        }
        Ok(output)
    }
}

pub fn secret_arn(id: &str) -> String {
    arn("secretsmanager", &format!("secret:{id}"))
}

pub fn describe(call: &mut Call, input: &Value) {
    call.access = vec![Access::new(format!("secretsmanager:{}", call.operation), text(&input["SecretId"]))];
}

fn first_value(properties: &Value) -> Result<String> {
    let Some(recipe) = properties.get("GenerateSecretString") else { return Ok(text(&properties["SecretString"])) };
    let generated = random::text(recipe["PasswordLength"].as_u64().unwrap_or(32) as usize);
    let Some(template) = recipe["SecretStringTemplate"].as_str() else { return Ok(generated) };
    let mut value: Value = serde_json::from_str(template)?;
    value[text(&recipe["GenerateStringKey"])] = generated.into();
    Ok(value.to_string())
}
