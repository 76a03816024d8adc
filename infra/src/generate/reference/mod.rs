//! The manual's reference pages, from the declarations that the system runs on.

mod errors;
mod events;
mod parameters;
mod routes;

use std::path::{Path, PathBuf};

use anyhow::Result;
use serde_json::Value;

pub const FOLDER: &str = "docs/reference";

struct Page {
    file: &'static str,
    title: &'static str,
    /// What it follows from, for whoever would change it.
    source: &'static str,
    body: String,
}

pub fn pages(openapi: &Value, template: &str) -> Result<Vec<(PathBuf, String)>> {
    let mut pages = routes::pages(openapi);
    pages.extend([errors::page()?, events::page(openapi), parameters::page(template)?]);
    pages.push(index(&pages));
    let write = |Page { file, title, source, body }| {
        let text = format!("<!-- Written by `gangway generate` from {source}. -->\n\n# {title}\n\n{body}");
        (Path::new(FOLDER).join(file), text)
    };
    Ok(pages.into_iter().map(write).collect())
}

fn index(pages: &[Page]) -> Page {
    let links: String = pages.iter().map(|page| format!("- [{}]({})\n", page.title, page.file)).collect();
    let body = format!("{links}\n[openapi.json](../openapi.json) has every field of every route and event.\n");
    Page { file: "README.md", title: "Reference", source: "the pages beside it", body }
}

fn table<const N: usize>(headings: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let line = |cells: [String; N]| {
        let cells = cells.map(|cell| cell.split_whitespace().collect::<Vec<_>>().join(" ").replace('|', "\\|"));
        format!("| {} |\n", cells.join(" | "))
    };
    let rows: String = rows.into_iter().map(line).collect();
    format!("{}{}|\n{rows}", line(headings.map(str::to_owned)), "|---".repeat(N))
}

/// `a`, `b`, `c`.
fn codes(names: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    names.into_iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

fn members(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
