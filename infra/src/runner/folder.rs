//! The data folder: one runner's at a time.

use std::fs::{DirBuilder, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use crate::{disk, random};

const ENDPOINTS: &str = "endpoints.json";
const STATE: &str = "state.json";

pub struct Folder {
    pub path: PathBuf,
    pub state: State,
    /// Released by the system however the process ends.
    _lock: File,
}

#[derive(Serialize, Deserialize)]
pub struct State {
    /// Each folder has a table of its own, so that several can share one DynamoDB Local.
    pub table: String,
    pub has_staff: bool,
}

/// Where a running system can be reached. The file appears when it is ready.
#[derive(Serialize, Deserialize)]
pub struct Endpoints {
    pub url: String,
    /// The other embedded services answer here too.
    pub dynamodb: String,
    pub table: String,
    pub bucket: String,
}

impl Folder {
    pub fn open(path: &Path) -> Result<Self> {
        let mut builder = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        let lock = builder.recursive(true).create(path).and_then(|()| File::create(path.join("lock")));
        let lock = lock.with_context(|| format!("cannot keep data in {}", path.display()))?;
        lock.try_lock()
            .ok()
            .with_context(|| format!("another gangway is using {}; choose a --data-dir", path.display()))?;

        disk::remove(&path.join(ENDPOINTS))?;
        let fresh = || State { table: format!("gangway-{}", random::text(12)), has_staff: false };
        let folder =
            Self { state: disk::load(&path.join(STATE))?.unwrap_or_else(fresh), path: path.into(), _lock: lock };
        folder.save()?;
        Ok(folder)
    }

    /// The endpoints of the runner that is using `path`, if one is. A killed one leaves its file behind.
    pub fn running(path: &Path) -> Result<Option<Endpoints>> {
        let lock =
            File::open(path.join("lock")).with_context(|| format!("{} holds no Gangway data", path.display()))?;
        if lock.try_lock().is_ok() {
            return Ok(None);
        }
        disk::load(&path.join(ENDPOINTS))?.map(Some).context("the runner is still starting")
    }

    pub fn save(&self) -> Result<()> {
        disk::save(&self.path.join(STATE), &self.state)
    }

    pub fn announce(&self, endpoints: &Endpoints) -> Result<()> {
        disk::save(&self.path.join(ENDPOINTS), endpoints)
    }
}
