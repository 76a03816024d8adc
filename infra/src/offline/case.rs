//! `verify-case`: checks an exported case with nothing but the archive, and names each part that is not as exported.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, anyhow, bail};
use serde::Deserialize;
use shared::{
    crypto::sha256,
    domain::case_file::{
        approval::Evidence,
        archive::{self, Contents, FORMAT, MANIFEST, Manifest, SIGNATURE, TRAIL},
        unpacking::unpack,
    },
    store::audit::{Entry, Subject},
};

#[derive(clap::Args)]
pub struct Verify {
    /// The exported ZIP file, or the folder that it was unpacked into
    archive: PathBuf,
    /// The deployment's public key, in hex. Without it, an archive that someone signed again would pass
    #[arg(long)]
    key: Option<String>,
}

pub fn verify(options: &Verify) -> Result<()> {
    let contents = open(&options.archive)?;
    let Some(bytes) = contents.get(MANIFEST) else {
        bail!("missing: {MANIFEST}, without which nothing can be checked")
    };
    let manifest: Manifest =
        serde_json::from_slice(bytes).with_context(|| format!("changed: {MANIFEST} cannot be read"))?;
    if manifest.format > FORMAT {
        bail!("the archive has format {}, which needs a newer gangway", manifest.format);
    }
    let mut check = Check { contents: &contents, manifest: &manifest, faults: Vec::new() };
    check.signature(bytes, options.key.as_deref());
    check.files();
    let entries = check.trail();
    let approvals = check.approvals(&entries);

    if !check.faults.is_empty() {
        check.faults.iter().for_each(|fault| println!("{}", fault.escape_debug()));
        bail!("the case is not as it was exported");
    }
    println!("Case {} is intact, as exported at {}.", manifest.application_id, manifest.exported_at.to_rfc3339());
    println!("Files: {}. Audit events: {}. Approvals: {approvals}.", manifest.files.len(), manifest.events);
    if let Some(erasure) = entries.iter().find(|entry| entry.is_erasure()) {
        let (at, emptied) = (erasure.event.at.to_rfc3339(), erasure.sequence - 1);
        println!("It was erased at {at}. Of the {emptied} events before that, only the links can be checked.");
    }
    match options.key {
        Some(_) => println!("Signed by the given key."),
        None => println!("Signed by {}. Give --key to check that this is your deployment's key.", manifest.public_key),
    }
    Ok(())
}

fn open(path: &Path) -> Result<Contents> {
    if !path.is_dir() {
        return unpack(&super::read(path)?).map_err(|cause| anyhow!("{}: {}", path.display(), cause.escape_debug()));
    }
    let (mut contents, mut folders) = (Contents::new(), vec![(path.to_owned(), String::new())]);
    while let Some((folder, prefix)) = folders.pop() {
        for entry in folder.read_dir().with_context(|| format!("cannot read {}", folder.display()))? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if entry.file_type()?.is_dir() {
                folders.push((entry.path(), format!("{prefix}{name}/")));
            } else if !entry.file_type()?.is_file() {
                bail!("changed: {} is a link or a device, and not a file", format!("{prefix}{name}").escape_debug());
            } else if ![".DS_Store", "Thumbs.db"].contains(&&*name) {
                contents.insert(format!("{prefix}{name}"), super::read(&entry.path())?);
            }
        }
    }
    Ok(contents)
}

struct Check<'a> {
    contents: &'a Contents,
    manifest: &'a Manifest,
    faults: Vec<String>,
}

impl Check<'_> {
    fn signature(&mut self, manifest: &[u8], expected_key: Option<&str>) {
        let key = &self.manifest.public_key;
        match self.contents.get(SIGNATURE) {
            None => self.faults.push(format!("missing: {SIGNATURE}")),
            Some(signature) if archive::is_signed(key, manifest, signature) => {}
            Some(_) => self.faults.push(format!("changed: {MANIFEST} does not match its signature")),
        }
        if expected_key.is_some_and(|expected| !expected.trim().eq_ignore_ascii_case(key)) {
            self.faults.push(format!("changed: {MANIFEST} is signed by another key, {key}"));
        }
    }

    fn files(&mut self) {
        for (path, hash) in &self.manifest.files {
            match self.contents.get(path) {
                None => self.faults.push(format!("missing: {path}")),
                Some(bytes) if sha256(bytes) != *hash => self.faults.push(format!("changed: {path}")),
                Some(_) => {}
            }
        }
        let is_added = |path: &&String| {
            !self.manifest.files.contains_key(*path) && ![MANIFEST, SIGNATURE].contains(&path.as_str())
        };
        self.faults.extend(self.contents.keys().filter(is_added).map(|path| format!("added: {path}")));
    }

    /// Checks each event by itself, then their order, then the links between them. Gives them in their true order.
    fn trail(&mut self) -> Vec<Entry> {
        let Some(bytes) = self.contents.get(TRAIL) else { return Vec::new() };
        let mut entries: Vec<Entry> = Vec::new();
        for (line, text) in (1..).zip(String::from_utf8_lossy(bytes).lines()) {
            match serde_json::from_str(text) {
                Ok(entry) => entries.push(entry),
                Err(_) => self.faults.push(format!("changed: line {line} of {TRAIL} is not an audit event")),
            }
        }
        let name = |entry: &Entry| format!("audit event {} ({})", entry.sequence, entry.event.action);
        let subject = Subject::from(self.manifest.application_id);
        // An erased event no longer hashes to what it did. It passes only if the erasure that it names is in the chain.
        let erasures: BTreeSet<u64> = entries.iter().filter(|it| it.is_erasure()).map(|it| it.sequence).collect();
        let is_whole = |entry: &Entry| match entry.erased_by() {
            Some(erasure) => erasures.contains(&erasure),
            None => entry.expected_hash().is_ok_and(|hash| hash == entry.hash),
        };
        let is_altered = |entry: &&Entry| entry.subject != subject || !is_whole(entry);
        self.faults.extend(entries.iter().filter(is_altered).map(|entry| format!("changed: {}", name(entry))));
        for pair in entries.windows(2).filter(|pair| pair[0].sequence > pair[1].sequence) {
            self.faults.push(format!("reordered: {} stands before {}", name(&pair[0]), name(&pair[1])));
        }

        entries.sort_by_key(|entry| entry.sequence);
        let (mut sequence, mut hash) = (0, "");
        for entry in &entries {
            if entry.sequence == sequence || entry.sequence > self.manifest.events {
                self.faults.push(format!("added: {}", name(entry)));
                continue;
            }
            if entry.sequence > sequence + 1 {
                self.lost(sequence + 1, entry.sequence - 1);
            } else if entry.previous != hash {
                self.faults
                    .push(format!("changed: audit event {sequence} is not the one that {} follows", name(entry)));
            }
            (sequence, hash) = (entry.sequence, &entry.hash);
        }
        if sequence < self.manifest.events {
            self.lost(sequence + 1, self.manifest.events);
        } else if hash != self.manifest.last_event {
            self.faults.push(format!("changed: audit event {sequence} is not the one that the trail ended with"));
        }
        entries
    }

    fn lost(&mut self, first: u64, last: u64) {
        let events = if first == last { format!("event {first}") } else { format!("events {first} to {last}") };
        self.faults.push(format!("missing: audit {events}"));
    }

    /// The manifest vouches for the files at export. The chain vouches for them at approval, which may be years before.
    fn approvals(&mut self, entries: &[Entry]) -> usize {
        #[derive(Deserialize)]
        struct Approving {
            evidence: Evidence,
        }
        let documents = self.contents.iter().filter(|(path, _)| path.starts_with("documents/"));
        let documents: BTreeSet<String> = documents.map(|(_, bytes)| sha256(bytes)).collect();
        let mut approvals = 0;
        for entry in entries {
            let Ok(Approving { evidence }) = serde_json::from_str(entry.event.data.get()) else { continue };
            let rested_on = format!("that the approval in audit event {} rested on", entry.sequence);
            for (part, hash) in &evidence.parts {
                let path = archive::part_path(evidence.version, part);
                match self.contents.get(&path) {
                    None => self.faults.push(format!("missing: the {part} {rested_on}")),
                    Some(bytes) if sha256(bytes) != *hash => {
                        self.faults.push(format!("changed: the {part} {rested_on}"))
                    }
                    Some(_) => {}
                }
            }
            let lost = evidence.documents.iter().filter(|(_, hash)| !documents.contains(*hash));
            self.faults.extend(lost.map(|(field, _)| format!("missing: the document {field} {rested_on}")));
            approvals += 1;
        }
        approvals
    }
}
