//! `gangway generate`: everything that follows from the functions' declarations.

pub mod policy;
mod reference;
mod resources;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use shared::function::{Function, Trigger};

const BINARIES: &str = "functions/src/bin";

/// Lambda allows 64 characters, and the stack's name goes in front.
const LONGEST_NAME: usize = 44;

#[derive(clap::Args)]
pub struct Options {
    /// Change nothing, and fail if a generated file is stale
    #[arg(long)]
    check: bool,
}

pub fn run(options: Options) -> Result<()> {
    let wanted = files(functions::all())?;
    let mut stale: Vec<PathBuf> = Vec::new();
    for (path, text) in &wanted {
        if fs::read_to_string(path).ok().as_ref() != Some(text) {
            stale.push(path.clone());
        }
    }
    let written = [BINARIES, reference::FOLDER].into_iter().flat_map(fs::read_dir).flatten().flatten();
    stale.extend(written.map(|entry| entry.path()).filter(|path| !wanted.contains_key(path)));

    if options.check && !stale.is_empty() {
        let names: Vec<_> = stale.iter().map(|path| path.display().to_string()).collect();
        bail!("run `cargo run -- generate`, as these files are stale: {}", names.join(", "));
    }
    for path in stale {
        match wanted.get(&path) {
            Some(text) => {
                fs::create_dir_all(path.parent().unwrap_or(Path::new(".")))?;
                fs::write(&path, text)?;
                println!("wrote {}", path.display());
            }
            None => {
                fs::remove_file(&path)?;
                println!("removed {}", path.display());
            }
        }
    }
    Ok(())
}

fn files(functions: Vec<Function>) -> Result<BTreeMap<PathBuf, String>> {
    let mut names = BTreeSet::new();
    for Function { name, .. } in &functions {
        ensure!(names.insert(name), "two functions are named {name}");
        ensure!(name.len() <= LONGEST_NAME, "the function name {name} is longer than {LONGEST_NAME} characters");
    }
    let read =
        |path| fs::read_to_string(path).with_context(|| format!("cannot read {path}: run this in the project's root"));

    let template = replace_region(&read("template.yaml")?, "routes", &resources::routes(&functions))?;
    let template = replace_region(&template, "resources", &resources::all(&functions))?;

    let mut files = BTreeMap::new();
    let mut list = String::from("bin = [\n");
    for Function { name, module, .. } in &functions {
        list += &format!("  {{ name = \"{name}\", test = false, bench = false, doc = false }},\n");
        let source = format!("// Written by `gangway generate`.\nfn main() {{\n    {module}::main()\n}}\n");
        files.insert(Path::new(BINARIES).join(format!("{name}.rs")), source);
    }
    let manifest = replace_region(&read("functions/Cargo.toml")?, "binaries", &(list + "]\n"))?;
    let openapi = shared::http::openapi::document(&functions);
    files.extend(reference::pages(&openapi, &template)?);
    files.insert("template.yaml".into(), template);
    files.insert("functions/Cargo.toml".into(), manifest);
    files.insert("docs/openapi.json".into(), serde_json::to_string_pretty(&openapi)? + "\n");
    files.insert("functions/src/service/routes.txt".into(), functions.iter().map(route_lines).collect());
    Ok(files)
}

fn route_lines(function: &Function) -> String {
    let Trigger::Http { path, .. } = function.trigger else { return String::new() };
    function.operations.iter().map(|operation| format!("{} {path}\n", operation.endpoint.method)).collect()
}

/// Works on the text alone, so that it mends a region which a merge has garbled.
fn replace_region(text: &str, region: &str, content: &str) -> Result<String> {
    let (begin, end) = (format!("# BEGIN generated {region}\n"), format!("# END generated {region}\n"));
    let missing = |marker: &str| format!("the line `{}` is missing", marker.trim());
    let from = text.find(&begin).with_context(|| missing(&begin))? + begin.len();
    let to = text.rfind(&end).with_context(|| missing(&end))?;
    Ok(format!("{}{content}{}", &text[..from], &text[text[..to].trim_end_matches(' ').len()..]))
}
