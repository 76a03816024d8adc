//! Measures the matcher on public data: `cargo run --release -p screening --example benchmark -- FOLDER [--misses]`.
//!
//! Every third row of each set is held out. `--misses` lists the errors among the others only, and
//! hides the held-out figures, so that tuning cannot lean on them.

use std::{error::Error, fs, hint::black_box, path::Path, time::Instant};

use screening::{
    Catalog, Index, Kind, LOWEST_THRESHOLD, Query, Subject, THRESHOLD, batch, compare,
    list::{self, Entry, File},
    sheet::{Column, Sheet},
};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const CURVE: [f64; 6] = [LOWEST_THRESHOLD, 0.75, THRESHOLD, 0.85, 0.9, 0.95];

struct Run<'a> {
    folder: &'a Path,
    tuning: bool,
}

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let folder = arguments.first().ok_or("give the folder of data files; docs/review/matching.md lists them")?;
    let run = Run { folder: Path::new(folder), tuning: arguments.iter().any(|argument| argument == "--misses") };
    run.pairs()?;
    run.arabic()?;
    run.everyday()?;
    run.ofac()
}

fn held_out(place: usize) -> bool {
    place % 3 == 2
}

/// Drops the middle letter of the longest word.
fn without_a_letter(name: &str) -> String {
    let longest = name.split(|c: char| !c.is_ascii_alphabetic()).max_by_key(|word| word.len()).unwrap_or_default();
    let middle = longest.len() / 2;
    name.replacen(longest, &[&longest[..middle], longest.get(middle + 1..).unwrap_or_default()].concat(), 1)
}

/// Precision, recall and F1 of (answer, truth) pairs.
fn quality(answers: &[(bool, bool)]) -> String {
    let count = |wanted| answers.iter().filter(|answer| **answer == wanted).count() as f64;
    let (right, extra, missed) = (count((true, true)), count((true, false)), count((false, true)));
    let f1 = 2.0 * right / (2.0 * right + extra + missed);
    format!("F1 {f1:.3} (precision {:.3}, recall {:.3})", right / (right + extra), right / (right + missed))
}

impl Run<'_> {
    fn read(&self, name: &str) -> Outcome<Vec<u8>> {
        fs::read(self.folder.join(name)).map_err(|error| format!("{name}: {error}").into())
    }

    /// Each part's name, and the results that belong to it.
    fn parts<T: Copy>(&self, results: &[T]) -> Vec<(&'static str, Vec<T>)> {
        let part = |held| {
            results
                .iter()
                .enumerate()
                .filter(|(place, _)| held_out(*place) == held)
                .map(|(_, result)| *result)
                .collect()
        };
        let mut parts = vec![("tuning", part(false)), ("held out", part(true)), ("all", results.to_vec())];
        parts.truncate(if self.tuning { 1 } else { 3 });
        parts
    }

    fn pairs(&self) -> Outcome {
        let bytes = self.read("name-pairs.csv")?;
        let labels = Sheet::read(&bytes, &["is_match", "logic_v2_match"].map(Column::required), None)?.all_rows()?;
        let mut results = Vec::new();
        for (place, (pair, label)) in batch::pairs(&bytes, None)?.iter().zip(&labels).enumerate() {
            let found = compare(&pair.names[0], &pair.names[1], pair.kind);
            let truth = label.get("is_match") == "true";
            if self.tuning && !held_out(place) && found.is_match() != truth {
                println!("  should be {truth}: {:.3} {:?}", found.score, pair.names);
            }
            results.push([(found.is_match(), truth), (label.get("logic_v2_match") == "true", truth)]);
        }
        for (part, results) in self.parts(&results) {
            let of = |matcher: usize| quality(&results.iter().map(|both| both[matcher]).collect::<Vec<_>>());
            println!("pairs, {part} ({}): {}; logic-v2 {}", results.len(), of(0), of(1));
        }
        Ok(())
    }

    /// Searches for each person's Arabic name in a list from which those names were taken out.
    fn arabic(&self) -> Outcome {
        let xml = String::from_utf8(self.read("un-consolidated.xml")?)?;
        let is_arabic = |name: &str| name.contains(|c| ('\u{0600}'..='\u{06FF}').contains(&c));
        let between =
            |text: &str, tag: &str| Some(text.split_once(&format!("<{tag}>"))?.1.split_once('<')?.0.to_owned());
        let people = xml.split("<INDIVIDUAL>").skip(1).filter_map(|rest| rest.split("</INDIVIDUAL>").next());
        let wanted =
            people.filter_map(|person| Some((between(person, "DATAID")?, between(person, "NAME_ORIGINAL_SCRIPT")?)));
        let without = xml.replace("NAME_ORIGINAL_SCRIPT", "REMOVED");
        let index = Index::new(list::join(vec![File::read(without.as_bytes(), None)?])?);
        let mut results = Vec::new();
        for (place, (id, name)) in wanted.filter(|(_, name)| is_arabic(name)).enumerate() {
            let hits = index.search(&Subject { name: name.clone(), kind: Kind::Person, born: None });
            let found = hits.iter().any(|hit| hit.entry.id == id);
            if self.tuning && !held_out(place) && !found {
                let listed = index.entries().iter().find(|entry| entry.id == id).map_or("", |entry| &entry.name);
                println!("  missed: {name} | {listed} | {:?}", compare(&name, listed, Kind::Person));
            }
            results.push((found, hits.len() - usize::from(found)));
        }
        for (part, results) in self.parts(&results) {
            let (found, others) = (
                results.iter().filter(|(found, _)| *found).count(),
                results.iter().map(|(_, others)| others).sum::<usize>(),
            );
            let all = results.len() as f64;
            println!(
                "Arabic names, {part} ({all}): recall {:.3}, {:.2} other hits a name",
                found as f64 / all,
                others as f64 / all
            );
        }
        Ok(())
    }

    fn catalog(&self, files: &[&str]) -> Outcome<Catalog> {
        let files = files.iter().map(|name| Ok(File::read(&self.read(name)?, None)?)).collect::<Outcome<_>>()?;
        Ok(Catalog::new(list::join_listings(files)?, |_| Vec::new()))
    }

    /// Names as applicants type them, with no birth date: who is found and who is flagged, at each threshold.
    fn everyday(&self) -> Outcome {
        let ofac = self.catalog(&["sdn.csv", "alt.csv"])?;
        let un = self.catalog(&["un-consolidated.xml"])?;
        let both = self.catalog(&["sdn.csv", "alt.csv", "un-consolidated.xml"])?;
        println!("at the thresholds {CURVE:?}:");
        let sets = [
            ("found by first and family name", "short-names.csv", &ofac, Kind::Person),
            ("the same, given as a company", "short-names.csv", &ofac, Kind::Company),
            ("found as respelled", "respelled.csv", &un, Kind::Person),
            ("everyday people flagged", "everyday-people.csv", &both, Kind::Person),
            ("shops flagged", "shops.csv", &both, Kind::Company),
        ];
        for (label, file, catalog, kind) in sets {
            let columns = [Column::required("name"), Column::optional("entry_id")];
            let rows = Sheet::read(&self.read(file)?, &columns, None)?.all_rows()?;
            let names = rows.iter().map(|row| (row.get("name").to_owned(), row.get("entry_id")));
            self.curve(label, catalog, kind, names);
        }
        let listed = |kind| {
            let entries = ofac.listings().iter().map(|listing| &listing.entry);
            entries.filter(move |entry| entry.kind == kind).step_by(5)
        };
        let mistyped = listed(list::EntryKind::Person).filter_map(|entry| {
            let (family, given) = entry.name.split_once(", ")?;
            Some((without_a_letter(&format!("{} {family}", given.split(' ').next()?)), &*entry.id))
        });
        self.curve("found by first and family name, with a letter dropped", &ofac, Kind::Person, mistyped);
        let in_trade = listed(list::EntryKind::Company).map(|entry| (format!("{} Telecom", entry.name), &*entry.id));
        self.curve("companies found with a trade word added", &ofac, Kind::Company, in_trade);
        Ok(())
    }

    /// Takes each name with the entry that it must find, or with no id where any hit is an alarm.
    fn curve<'a>(&self, label: &str, catalog: &Catalog, kind: Kind, names: impl Iterator<Item = (String, &'a str)>) {
        let mut scores = Vec::new();
        for (place, (name, id)) in names.enumerate() {
            let query = Query::new(Subject { name: name.clone(), kind, born: None }).threshold(LOWEST_THRESHOLD);
            let found = catalog.search(&query).into_iter().find(|found| id.is_empty() || found.listing.entry.id == id);
            let score = found.as_ref().map_or(0.0, |found| found.score);
            if self.tuning && !held_out(place) && (score >= THRESHOLD) == id.is_empty() {
                let (matched, findings) = found.map_or(("", Vec::new()), |found| (found.matched, found.findings));
                let codes: Vec<_> = findings.iter().map(|finding| finding.code).collect();
                println!("  {label}: {name} | {id} {matched} | {score} {codes:?}");
            }
            scores.push(score);
        }
        for (part, scores) in self.parts(&scores) {
            let over = |threshold| scores.iter().filter(|score| **score >= threshold).count() as f64;
            let shares = CURVE.map(|threshold| format!("{:.2}%", 100.0 * over(threshold) / scores.len() as f64));
            println!("{label}, {part} ({}): {}", scores.len(), shares.join(" "));
        }
    }

    fn ofac(&self) -> Outcome {
        let files = [self.read("sdn.csv")?, self.read("alt.csv")?];
        let started = Instant::now();
        let index =
            Index::new(list::join(files.iter().map(|bytes| File::read(bytes, None)).collect::<Result<_, _>>()?)?);
        println!("OFAC: {} entries read and indexed in {:.2?}", index.entries().len(), started.elapsed());
        let people = batch::subjects(&self.read("unlisted-people.csv")?, None)?;
        let undated: Vec<_> = people.iter().map(|person| Subject { born: None, ..person.clone() }).collect();
        let mut rate = 0.0;
        for (label, people) in [("without birth dates", &undated), ("with birth dates", &people)] {
            let started = Instant::now();
            let flagged: Vec<_> =
                people.iter().filter_map(|person| Some((person, index.search(person).into_iter().next()?))).collect();
            rate = people.len() as f64 / started.elapsed().as_secs_f64();
            for (person, hit) in flagged.iter().take(if self.tuning { 45 } else { 0 }) {
                println!("  flagged: {} | {} | {}", person.name, hit.matched, hit.score);
            }
            let share = 100.0 * flagged.len() as f64 / people.len() as f64;
            println!(
                "unlisted people, {label}: {} of {} flagged ({share:.2}%), {rate:.0} names a second",
                flagged.len(),
                people.len()
            );
        }
        let started = Instant::now();
        for person in &people[..people.len().min(10)] {
            index.entries().iter().for_each(|entry| drop(black_box(compare(&person.name, &entry.name, Kind::Person))));
        }
        let ratio = rate * started.elapsed().as_secs_f64() / people.len().min(10) as f64;
        println!("the index is {ratio:.0} times as fast as comparing with every entry's main name");
        self.finds_itself(&index);
        Ok(())
    }

    /// The index must lose nothing: a listed name, as listed and with one letter dropped, has to find its entry.
    fn finds_itself(&self, index: &Index) {
        let finds = |entry: &Entry, name: String| {
            let kind = if entry.kind == list::EntryKind::Person { Kind::Person } else { Kind::Company };
            index.search(&Subject { name, kind, born: None }).iter().any(|hit| hit.entry.id == entry.id)
        };
        let parties: Vec<_> = index.entries().iter().filter(|entry| entry.kind != list::EntryKind::Craft).collect();
        for (label, change) in
            [("as listed", &str::to_owned as &dyn Fn(&str) -> String), ("with a letter dropped", &without_a_letter)]
        {
            let started = Instant::now();
            let lost: Vec<_> = parties.iter().filter(|entry| !finds(entry, change(&entry.name))).collect();
            let rate = parties.len() as f64 / started.elapsed().as_secs_f64();
            lost.iter()
                .step_by(lost.len() / 20 + 1)
                .filter(|_| self.tuning)
                .for_each(|entry| println!("  lost: {} | {}", change(&entry.name), entry.name));
            println!(
                "listed names, {label}: {} of {} found, {rate:.0} names a second",
                parties.len() - lost.len(),
                parties.len()
            );
        }
    }
}
