//! `screen` and `compare-names`: the worker's matcher, run on files.

use std::{
    collections::HashSet,
    io::{BufWriter, ErrorKind, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use screening::{
    Catalog, LOWEST_THRESHOLD, Match, Query, Subject, THRESHOLD,
    batch::{self, Names, Sought},
    list::{Contents, File},
    sheet,
};
use serde::Serialize;

#[derive(clap::Args)]
pub struct Screen {
    /// A file of OFAC's, the UN's, the US consolidated, the UK's, the EU's or OpenSanctions' list, or a CSV or XLSX of
    /// your own. Give it once for each file
    #[arg(long = "list", value_name = "FILE", required = true)]
    lists: Vec<PathBuf>,
    /// A CSV or XLSX with the columns name and kind (person or company), and optionally aliases, birth_date,
    /// nationality, country, passport, national_id and registration_number
    names: PathBuf,
    /// The least score that is a hit, from 0.7 to 1
    #[arg(long, default_value_t = THRESHOLD)]
    threshold: f64,
    #[command(flatten)]
    files: Files,
}

#[derive(clap::Args)]
pub struct Compare {
    /// A CSV with the columns name1, name2 and kind (person or company)
    pairs: PathBuf,
    #[command(flatten)]
    files: Files,
}

#[derive(clap::Args)]
struct Files {
    /// The code page of the files that are not Unicode, such as windows-1251, where it cannot be detected
    #[arg(long)]
    encoding: Option<String>,
}

impl Files {
    fn read<T>(&self, path: &Path, parse: fn(&[u8], Option<&str>) -> Result<T, sheet::Error>) -> Result<T> {
        let bytes = super::read(path)?;
        parse(&bytes, self.encoding.as_deref()).with_context(|| path.display().to_string())
    }
}

#[derive(Serialize)]
struct Screened<'a> {
    name: &'a str,
    hits: Vec<Hit<'a>>,
}

#[derive(Serialize)]
struct Hit<'a> {
    entry_id: &'a str,
    name: &'a str,
    score: f64,
}

#[derive(Serialize)]
struct Compared {
    score: f64,
    r#match: bool,
}

pub fn screen(options: &Screen) -> Result<()> {
    ensure!((LOWEST_THRESHOLD..=1.0).contains(&options.threshold), "--threshold must be from {LOWEST_THRESHOLD} to 1");
    let names = options.files.read(&options.names, Names::read)?;
    name_ignored(&options.names, &names.ignored_columns);
    names.warnings.iter().for_each(|warning| eprintln!("warning: {}: {warning}", options.names.display()));
    let mut files = Vec::new();
    for path in &options.lists {
        let file = options.files.read(path, File::read)?;
        name_ignored(path, file.ignored_columns());
        files.push(file);
    }
    let contents = Contents::of(files)?;
    contents.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    let catalog = Catalog::new(contents.listings, |number| vec![number.normalized()]);
    print_lines(names.rows.iter().map(|row| {
        let hits = search(&catalog, row, options.threshold).into_iter().map(|found| {
            let entry = &found.listing.entry;
            Hit { entry_id: &entry.id, name: &entry.name, score: found.score }
        });
        Screened { name: &row.subject.name, hits: hits.collect() }
    }))
}

fn name_ignored(path: &Path, columns: &[String]) {
    if !columns.is_empty() {
        eprintln!("warning: {}: ignored columns: {}", path.display(), columns.join(", "));
    }
}

/// The best match on each entry, under any of the row's names.
fn search<'a>(catalog: &'a Catalog, row: &Sought, threshold: f64) -> Vec<Match<'a>> {
    let matches = |name: &String| {
        let numbers = row.identifiers.iter().map(|number| (number.normalized(), number.country));
        let query = Query::new(Subject { name: name.clone(), ..row.subject.clone() });
        catalog.search(&query.countries(row.countries.iter().copied()).identifiers(numbers).threshold(threshold))
    };
    let mut found: Vec<Match> = [&row.subject.name].into_iter().chain(&row.aliases).flat_map(matches).collect();
    found.sort_by(|a, b| b.score.total_cmp(&a.score));
    let mut entries = HashSet::new();
    found.retain(|found| entries.insert(std::ptr::from_ref(found.listing)));
    found
}

pub fn compare(options: &Compare) -> Result<()> {
    print_lines(options.files.read(&options.pairs, batch::pairs)?.iter().map(|pair| {
        let found = screening::compare(&pair.names[0], &pair.names[1], pair.kind);
        Compared { score: found.score, r#match: found.is_match() }
    }))
}

fn print_lines(mut lines: impl Iterator<Item = impl Serialize>) -> Result<()> {
    let mut out = BufWriter::new(std::io::stdout().lock());
    let printed = lines.try_for_each(|line| writeln!(out, "{}", serde_json::to_string(&line)?));
    match printed.and_then(|()| out.flush()) {
        // A reader such as `head` has seen all it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => Ok(outcome?),
    }
}
