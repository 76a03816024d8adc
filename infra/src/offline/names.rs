//! `screen` and `compare-names`: the worker's matcher, run on files.

use std::{
    io::{BufWriter, ErrorKind, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use screening::{
    Index, batch,
    list::{self, File},
    sheet,
};
use serde::Serialize;

#[derive(clap::Args)]
pub struct Screen {
    /// OFAC's sdn.csv or alt.csv, the UN's XML, or a CSV of your own. Give it once for each file
    #[arg(long = "list", value_name = "FILE", required = true)]
    lists: Vec<PathBuf>,
    /// A CSV with the columns name, kind (person or company) and optionally birth_date
    names: PathBuf,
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
    let subjects = options.files.read(&options.names, batch::subjects)?;
    let files = options.lists.iter().map(|path| options.files.read(path, File::read)).collect::<Result<_>>()?;
    let index = Index::new(list::join(files)?);
    print_lines(subjects.iter().map(|subject| {
        let found = index.search(subject).into_iter();
        let hits = found.map(|hit| Hit { entry_id: &hit.entry.id, name: &hit.entry.name, score: hit.score });
        Screened { name: &subject.name, hits: hits.collect() }
    }))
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
