//! Every parameter of template.yaml, in its order.

use anyhow::{Context, Result};
use yaml_rust2::{Yaml, YamlLoader};

use super::{Page, codes, table};

pub fn page(template: &str) -> Result<Page> {
    let documents = YamlLoader::load_from_str(template).context("template.yaml is not valid YAML")?;
    let parameters = documents.first().and_then(|template| template["Parameters"].as_hash());
    let rows = parameters.into_iter().flatten().map(|(name, parameter)| row(name, parameter));
    let body = format!(
        "[Set them](../run/configure.md#set-a-parameter) in `samconfig.toml`, or locally with `--set`. Where the default is\n\
         empty, empty means off.\n\n{}",
        table(["Parameter", "Default", "Meaning"], rows.collect::<Result<Vec<_>>>()?),
    );
    Ok(Page { file: "parameters.md", title: "Parameters", source: "template.yaml", body })
}

fn row(name: &Yaml, parameter: &Yaml) -> Result<[String; 3]> {
    let name = scalar(name).unwrap_or_default();
    let member = |key: &str| scalar(&parameter[key]);
    let default = match member("Default") {
        None => "Required".to_owned(),
        Some(default) if default.is_empty() => default,
        Some(default) => format!("`{default}`"),
    };
    let about = member("Description").with_context(|| format!("the parameter {name} needs a Description"))?;
    let allowed = match (parameter["AllowedValues"].as_vec(), member("MinValue"), member("MaxValue")) {
        (Some(values), ..) => format!("One of {}.", codes(values.iter().filter_map(scalar))),
        (_, Some(least), Some(most)) => format!("From {least} to {most}."),
        (_, Some(least), None) => format!("At least {least}."),
        (_, None, Some(most)) => format!("At most {most}."),
        (None, None, None) => member("ConstraintDescription").map(|rule| format!("It {rule}.")).unwrap_or_default(),
    };
    Ok([format!("`{name}`"), default, format!("{about} {allowed}")])
}

fn scalar(value: &Yaml) -> Option<String> {
    match value {
        Yaml::String(text) | Yaml::Real(text) => Some(text.clone()),
        Yaml::Integer(number) => Some(number.to_string()),
        Yaml::Boolean(flag) => Some(flag.to_string()),
        _ => None,
    }
}
