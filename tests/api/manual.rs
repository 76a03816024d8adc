//! The README and the pages under docs/ stay short, and their links lead somewhere.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

const MOST_WORDS: usize = 2200;

#[derive(Default)]
struct Page {
    /// As `wc -w` counts them.
    words: usize,
    anchors: BTreeSet<String>,
    links: Vec<String>,
}

impl Page {
    fn parse(text: &str) -> Self {
        let mut page = Self { words: text.split_whitespace().count(), ..Self::default() };
        let mut words = String::new();
        for event in Parser::new_ext(text, Options::ENABLE_TABLES) {
            match event {
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    page.links.push(dest_url.to_string());
                }
                Event::Start(Tag::Heading { .. }) => words.clear(),
                Event::Text(part) | Event::Code(part) => words += &part,
                Event::End(TagEnd::Heading(_)) => page.add_heading(&words),
                _ => {}
            }
        }
        page
    }

    /// Gives it the anchor that GitHub would.
    fn add_heading(&mut self, heading: &str) {
        let kept = heading.to_lowercase().replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
        let anchor = kept.replace(' ', "-");
        let mut names = [anchor.clone()].into_iter().chain((1..).map(|repeat| format!("{anchor}-{repeat}")));
        let free = names.find(|name| !self.anchors.contains(name));
        self.anchors.extend(free);
    }
}

fn read(path: &Path, pages: &mut BTreeMap<PathBuf, Page>) {
    if path.is_dir() {
        fs::read_dir(path).unwrap().for_each(|entry| read(&entry.unwrap().path(), pages));
    } else if path.extension().is_some_and(|extension| extension == "md") {
        pages.insert(path.to_owned(), Page::parse(&fs::read_to_string(path).unwrap()));
    }
}

/// What is wrong with the manual of the project in `root`.
fn faults(root: &Path) -> Vec<String> {
    let root = root.canonicalize().unwrap();
    let mut pages = BTreeMap::new();
    read(&root.join("README.md"), &mut pages);
    read(&root.join("docs"), &mut pages);

    let (mut faults, mut linked) = (Vec::new(), BTreeSet::from([root.join("README.md")]));
    let name = |path: &Path| path.strip_prefix(&root).unwrap().display().to_string();
    for (path, page) in &pages {
        if page.words > MOST_WORDS {
            faults.push(format!("{} has {} words", name(path), page.words));
        }
        for link in page.links.iter().filter(|link| !link.contains(':')) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target =
                if file.is_empty() { Some(path.clone()) } else { path.with_file_name(file).canonicalize().ok() };
            let has_anchor = |target: &PathBuf| pages.get(target).is_some_and(|page| page.anchors.contains(anchor));
            match target.filter(|target| target.starts_with(&root) && (anchor.is_empty() || has_anchor(target))) {
                Some(target) => linked.extend((target != *path).then_some(target)),
                None => faults.push(format!("{} has a broken link to {link}", name(path))),
            }
        }
    }
    faults.extend(
        pages.keys().filter(|path| !linked.contains(*path)).map(|path| format!("no page links to {}", name(path))),
    );
    faults
}

#[test]
fn every_page_is_short_and_linked_to_and_no_link_is_broken() {
    let faults = faults(&Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_kind_of_fault_is_found() {
    let root = tempfile::tempdir().unwrap();
    let write = |path: &str, text: &str| fs::write(root.path().join(path), text).unwrap();
    fs::create_dir(root.path().join("docs")).unwrap();
    write("README.md", "[a](docs/a.md#the-me-route) [b](docs/a.md#comment) ![c](gone.png) [d](https://example.com)");
    write("docs/a.md", "## The `/me` route\n\n```sh\n# comment\n```\n\n[up](../README.md) [here](#the-me-route)");
    write("docs/long.md", &"word ".repeat(MOST_WORDS + 1));
    assert_eq!(
        faults(root.path()),
        [
            "README.md has a broken link to docs/a.md#comment",
            "README.md has a broken link to gone.png",
            "docs/long.md has 2201 words",
            "no page links to docs/long.md",
        ]
    );
}
