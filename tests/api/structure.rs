//! The domain's imports point down: to the same group or an earlier one, and never in a circle.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    iter::Peekable,
    path::Path,
    str::SplitWhitespace,
};

type Module = Vec<String>;

/// Each file's text, by its module path from `domain`.
struct Sources(BTreeMap<Module, String>);

fn module(path: &str) -> Module {
    path.split("::").map(str::to_owned).collect()
}

impl Sources {
    /// `input` counts as one of the values, as it reads them and the nouns declare their requests with it.
    fn of_domain() -> Self {
        let (mut sources, root) = (Self(BTreeMap::new()), Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/src"));
        sources.read(&root.join("domain"), "domain");
        sources.read(&root.join("input"), "domain::input");
        sources
    }

    fn read(&mut self, folder: &Path, name: &str) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let stem = path.file_stem().unwrap().to_str().unwrap();
            let name = if stem == "mod" { name.to_owned() } else { format!("{name}::{stem}") };
            if path.is_dir() {
                self.read(&path, &name);
            } else if stem != "tests" && path.extension().is_some_and(|it| it == "rs") {
                self.0.insert(module(&name), fs::read_to_string(&path).unwrap());
            }
        }
    }

    fn with(mut self, name: &str, line: &str) -> Self {
        self.0.get_mut(&module(name)).unwrap().insert_str(0, line);
        self
    }

    /// The paths that a file names in the crate, each with whether it is only passed on by `pub use`.
    fn paths(&self, at: &Module) -> Vec<(Module, bool)> {
        let code = self.0[at].split("\nmod tests {").next().unwrap();
        let code: String = code.lines().flat_map(|line| [line.split("//").next().unwrap(), "\n"]).collect();
        let spaced = |c: char| if c.is_alphanumeric() || c == '_' { c.to_string() } else { format!(" {c} ") };
        let code: String = code.replace("::", "·").chars().map(spaced).collect();
        let is_child = |name: &str| self.0.contains_key(&[&at[..], &[name.to_owned()]].concat());
        let (mut tokens, mut last, mut paths) = (code.split_whitespace().peekable(), ["", ""], Vec::new());
        while let Some(token) = tokens.next() {
            let is_start = last[1] != "·" && (["crate", "super", "self"].contains(&token) || is_child(token));
            if is_start && tokens.peek() == Some(&"·") {
                let is_passed_on = last == ["pub", "use"];
                let is_used_here = |path: &Module| {
                    code.split_whitespace().filter(|word| Some(*word) == path.last().map(String::as_str)).count() > 1
                };
                let named = tree(at.clone(), token, &mut tokens);
                paths.extend(named.into_iter().map(|path| (path.clone(), is_passed_on && !is_used_here(&path))));
            }
            last = [last[1], token];
        }
        paths
    }

    /// The file that defines what a path names, if that is in the domain.
    fn home(&self, path: &[String], named: &BTreeMap<&Module, Vec<(Module, bool)>>) -> Option<Module> {
        let length = (1..=path.len()).rev().find(|length| self.0.contains_key(&path[..*length]))?;
        let (file, item) = (path[..length].to_vec(), path.get(length));
        let mut below = named[&file].iter().map(|(path, _)| path).filter(|it| it.starts_with(&file));
        match below.find(|it| it.len() > length + 1 && it.last() == item) {
            Some(source) => self.home(source, named),
            None => Some(file),
        }
    }

    /// The place of a module's group in `domain/mod.rs`, where a comment starts each group.
    fn group(&self, name: &str) -> usize {
        let mut groups = self.0[&module("domain")].split("\n// ").skip(1);
        groups.position(|group| group.contains(&format!("mod {name};"))).unwrap_or(0)
    }

    fn faults(&self) -> BTreeSet<String> {
        let named: BTreeMap<_, _> = self.0.keys().map(|file| (file, self.paths(file))).collect();
        let (mut faults, mut imports) = (BTreeSet::new(), BTreeSet::new());
        for (file, paths) in &named {
            for (path, _) in paths.iter().filter(|(_, is_passed_on)| !is_passed_on) {
                let Some(home) = self.home(path, &named) else {
                    // The macros lie at the crate's root.
                    if path.len() > 1 && path[0] != "crypto" {
                        faults.insert(format!("{} imports {}, which is outside", file.join("::"), path.join("::")));
                    }
                    continue;
                };
                // An import counts between the two siblings, or parent and child, where the paths part.
                let shared = file.iter().zip(&home).take_while(|(one, other)| one == other).count();
                let [from, to] = [*file, &home].map(|it| it[..it.len().min(shared + 1)].join("::"));
                if shared == 1 && file.len() > 1 && home.len() > 1 && self.group(&file[1]) < self.group(&home[1]) {
                    faults.insert(format!("{from} imports {to}, which is above it"));
                }
                if from != to {
                    imports.insert((from, to));
                }
            }
        }
        // What is left after taking away both ends of every chain lies on a circle, or between two.
        while let Some(end) = imports.iter().find(|(from, to)| {
            !imports.iter().any(|(_, other)| other == from) || !imports.iter().any(|(other, _)| other == to)
        }) {
            imports.remove(&end.clone());
        }
        faults.extend(imports.iter().map(|(from, to)| format!("{from} imports {to}, in a circle")));
        faults
    }
}

/// Reads one path, or one `use` tree, into paths from the crate's root.
fn tree(mut path: Module, token: &str, tokens: &mut Peekable<SplitWhitespace>) -> Vec<Module> {
    match token {
        "{" => {
            let mut paths = Vec::new();
            while let Some(token) = tokens.next().filter(|token| *token != "}") {
                match token {
                    "," => {}
                    "as" => drop(tokens.next()),
                    _ => paths.extend(tree(path.clone(), token, tokens)),
                }
            }
            return paths;
        }
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        "self" => {}
        "input" if path.is_empty() => path = module("domain::input"),
        name => path.push(name.to_owned()),
    }
    match tokens.next_if_eq(&"·").and_then(|_| tokens.next()) {
        Some(next) => tree(path, next, tokens),
        None => vec![path],
    }
}

fn faults_with(name: &str, line: &str) -> Vec<String> {
    Sources::of_domain().with(name, line).faults().into_iter().collect()
}

#[test]
fn every_import_of_the_domain_points_down() {
    assert_eq!(Sources::of_domain().faults(), BTreeSet::new());
}

#[test]
fn a_circle_between_modules_is_found() {
    let faults = faults_with("domain::buyer", "use super::{Time, user::{Role as R, User}};");
    assert!(faults.contains(&"domain::buyer imports domain::user, in a circle".to_owned()), "{faults:?}");
}

#[test]
fn a_circle_between_files_is_found_behind_a_re_export() {
    let faults = faults_with("domain::wizard::answers", "fn form() -> super::Form {}");
    let circle = "domain::wizard::answers imports domain::wizard::form, in a circle";
    assert!(faults.contains(&circle.to_owned()), "{faults:?}");
}

#[test]
fn an_import_that_points_up_or_out_is_found() {
    assert_eq!(
        faults_with("domain::module", "use crate::{domain::pos::PosProfile, store::Tx};"),
        ["domain::module imports domain::pos, which is above it", "domain::module imports store::Tx, which is outside"]
    );
}
