//! Every error code. Each is a constant beside the rule that raises it, so they are gathered from the source text:
//! a list that the program could walk would have to be kept by hand, or be built at every function's start.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use shared::{domain::refusal::Kind, http::status_of};

use super::{Page, table};

const SOURCES: [&str; 2] = ["shared/src", "functions/src"];

#[derive(Debug, PartialEq)]
struct Code {
    status: u16,
    name: String,
    meaning: String,
}

pub fn page() -> Result<Page> {
    let mut files = Vec::new();
    SOURCES.iter().try_for_each(|folder| find_sources(Path::new(folder), &mut files))?;
    let mut rows = BTreeMap::new();
    for file in files {
        let codes = declared(&fs::read_to_string(&file)?).with_context(|| format!("in {}", file.display()))?;
        for Code { status, name, meaning } in codes {
            let row = [status.to_string(), format!("`{name}`"), meaning];
            ensure!(rows.insert((status, name.clone()), row).is_none(), "{name} is declared twice: share one constant");
        }
    }
    let body = format!(
        "The `error.code` of a [failure](../integrate/api.md#read-a-reply). Codes are stable, and messages are not.\n\
         Treat a code that you do not know by its status.\n\n{}",
        table(["Status", "Code", "Means"], rows.into_values()),
    );
    Ok(Page { file: "errors.md", title: "Error codes", source: "the comment on each `ErrorCode`", body })
}

fn find_sources(folder: &Path, found: &mut Vec<PathBuf>) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_sources(&path, found)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.push(path);
        }
    }
    Ok(())
}

/// Fails on a code that is made in any other way than as a commented constant, so none is left out.
fn declared(source: &str) -> Result<Vec<Code>> {
    let calls = source.match_indices("ErrorCode::new(").chain(source.match_indices("Self::new(Kind::"));
    let read = |(at, _)| {
        let (before, call) = source.split_at(at);
        code(before, call).with_context(|| {
            let line = before.matches('\n').count() + 1;
            format!(
                "line {line}: an error code must be a `const`, with a `///` comment that tells callers what it means"
            )
        })
    };
    calls.map(read).collect()
}

fn code(before: &str, call: &str) -> Option<Code> {
    let mut above = before.trim_end().strip_suffix('=')?.lines().rev().map(str::trim);
    above.next().filter(|line| line.contains("const "))?;
    let mut comment: Vec<&str> = above.map_while(|line| line.strip_prefix("/// ")).collect();
    comment.reverse();

    let (kind, name) = call.split_once(')')?.0.split_once("Kind::")?.1.split_once(',')?;
    let kind = Kind::ALL.iter().find(|known| format!("{known:?}") == kind)?;
    let name = name.split('"').nth(1)?.to_owned();
    (!comment.is_empty()).then(|| Code { status: status_of(*kind), name, meaning: comment.join(" ") })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_constant_is_read_however_it_is_wrapped() {
        let source = "/// Not this.\nconst A: u8 = 1;\n/// It has\n/// lapsed.\npub const OLD: ErrorCode =\n    \
                      ErrorCode::new(Kind::Gone, \"TOO_OLD\");";
        let expected = Code { status: 410, name: "TOO_OLD".into(), meaning: "It has lapsed.".into() };
        assert_eq!(declared(source).unwrap(), [expected]);
    }

    #[test]
    fn a_code_that_the_page_would_lack_is_an_error() {
        for source in [
            "\nconst OLD: ErrorCode = ErrorCode::new(Kind::Gone, \"OLD\");",
            "/// Lapsed.\nlet old = ErrorCode::new(Kind::Gone, \"OLD\");",
            "/// Lapsed.\nconst OLD: ErrorCode = ErrorCode::new(Kind::Gone, NAME);",
            "/// Lapsed.\nErrorCode::new(kind, name).because(why)",
        ] {
            assert!(declared(source).unwrap_err().to_string().starts_with("line 2:"), "{source}");
        }
    }
}
