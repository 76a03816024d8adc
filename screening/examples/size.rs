//! Measures a made-up list: `cargo run --release -p screening --example size -- ROWS [--one-id] [--all-distinct]`.
//!
//! `--one-id` puts every row under one id. `--all-distinct` makes nearly every word new, which is the worst case for
//! memory. One run measures one list, as the peak is the process's. It reads the peak from Linux's `/proc`.

use std::{error::Error, fmt::Write, time::Instant};

use screening::{
    Catalog, Estimate, Kind, Query, Subject,
    birth::Born,
    list::{self, File},
};

const PARTIES: usize = 100_000;
/// One entry in so many changes with a new version.
const CHANGED: usize = 100;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let rows: usize = arguments.first().ok_or("give the number of rows")?.parse()?;
    let has = |flag: &str| arguments.iter().any(|argument| argument == flag);
    let mut people = People { random: fastrand::Rng::with_seed(1), all_distinct: has("--all-distinct") };
    let file = people.file(rows, has("--one-id"))?;
    println!("{rows} rows, {} MB", file.len() / 1_000_000);

    let started = Instant::now();
    let listings = list::join_listings(vec![File::read(file.as_bytes(), None)?])?;
    drop(file);
    println!("read {} entries in {:.1?}; peak {} MB", listings.len(), started.elapsed(), memory("VmHWM")?);

    let (started, mut estimate) = (Instant::now(), Estimate::default());
    listings.iter().for_each(|listing| estimate.add(listing));
    println!("estimated {} MB in {:.1?}", estimate.bytes() / 1_000_000, started.elapsed());

    // A list is stored as JSON between its upload and its first search.
    let started = Instant::now();
    let (json, _) = list::to_json(listings)?;
    let (stored, started) = (started.elapsed(), Instant::now());
    let listings = list::from_json(&json)?;
    println!("stored as {} MB in {stored:.1?}, and read back in {:.1?}", json.len() / 1_000_000, started.elapsed());
    drop(json);

    let started = Instant::now();
    let catalog = Catalog::new(listings, |identifier| vec![identifier.normalized()]);
    println!("indexed in {:.1?}; now {} MB, peak {} MB", started.elapsed(), memory("VmRSS")?, memory("VmHWM")?);

    let sample: Vec<Query> = (0..500).map(|_| people.party()).collect();
    let started = Instant::now();
    let flagged = sample.iter().filter(|party| !catalog.search(party).is_empty()).count();
    let whole = sample.len() as f64 / started.elapsed().as_secs_f64();
    println!("searched {whole:.0} names a second ({flagged} of {} flagged)", sample.len());

    if catalog.listings().len() >= CHANGED {
        let (started, mut places) = (Instant::now(), 0..);
        let changed = catalog.select(|_| places.next().is_some_and(|place| place % CHANGED == 0));
        let flagged = (0..PARTIES).filter(|_| !catalog.search_in(&changed, &people.party()).is_empty()).count();
        let (taken, ratio) = (started.elapsed(), PARTIES as f64 / whole / started.elapsed().as_secs_f64());
        println!(
            "{PARTIES} parties against one entry in {CHANGED}: {taken:.1?} ({flagged} flagged), \
            {ratio:.0} times as fast as against all"
        );
    }
    println!("peak {} MB", memory("VmHWM")?);
    Ok(())
}

fn memory(field: &str) -> Result<u64, Box<dyn Error>> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find(|line| line.starts_with(field)).ok_or("the system does not report memory")?;
    Ok(line.split_whitespace().nth(1).unwrap_or_default().parse::<u64>()? * 1024 / 1_000_000)
}

struct People {
    random: fastrand::Rng,
    all_distinct: bool,
}

impl People {
    /// One of `kinds` words. As with real names, a few are very common and most are rare.
    fn word(&mut self, kinds: u64) -> String {
        const STARTS: [&str; 24] = [
            "b", "d", "f", "g", "h", "j", "k", "l", "m", "n", "p", "r", "s", "t", "v", "z", "sh", "ch", "br", "st",
            "kr", "m", "l", "r",
        ];
        const ENDS: [&str; 12] = ["a", "e", "i", "o", "u", "a", "an", "er", "ov", "in", "el", "as"];
        let rank = ((kinds as f64 / 10.0).powf(self.random.f64()) * 10.0) as u64;
        let mut spelling = fastrand::Rng::with_seed(if self.all_distinct { self.random.u64(..) } else { rank + kinds });
        let syllables = spelling.usize(2..=3) + usize::from(self.all_distinct);
        let mut word: String =
            (0..syllables).flat_map(|_| [STARTS[spelling.usize(..24)], ENDS[spelling.usize(..12)]]).collect();
        word[..1].make_ascii_uppercase();
        word
    }

    fn name(&mut self) -> [String; 3] {
        [self.word(50_000), self.word(50_000), self.word(20_000_000)]
    }

    fn born(&mut self) -> String {
        format!("{}-{:02}-{:02}", self.random.u32(1940..2000), self.random.u32(1..=12), self.random.u32(1..=28))
    }

    fn party(&mut self) -> Query {
        let [first, middle, family] = self.name();
        let name = if self.random.bool() { format!("{first} {family}") } else { format!("{first} {middle} {family}") };
        Query::new(Subject { name, kind: Kind::Person, born: Born::parse(&self.born()).ok() })
    }

    /// In the shape of OpenSanctions' simple export, with two aliases to a row.
    fn file(&mut self, rows: usize, one_id: bool) -> Result<String, std::fmt::Error> {
        let mut file = String::from("id,schema,name,aliases,birth_date,countries,identifiers,sanctions,dataset\n");
        for row in 0..rows {
            let ([first, middle, family], other, born) = (self.name(), self.word(20_000_000), self.born());
            let (id, number) = (if one_id { 0 } else { row }, self.random.u32(10_000_000..100_000_000));
            let country = ["sa", "us", "vn", "mx", "de"][row % 5];
            writeln!(
                file,
                "made-up-{id:014},Person,{first} {middle} {family},\"{family}, {first};{first} {middle} {other}\",\
                {born},{country},P{number},Member of the assembly of district {row} since 2019,\
                Made-up holders of public office in five countries"
            )?;
        }
        Ok(file)
    }
}
