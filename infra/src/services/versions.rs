//! The bucket's older versions, which the folder behind it does not keep. An object that is overwritten is copied aside.

use std::fs;
use std::path::{Component, Path, PathBuf};

use s3s::dto::{
    DeleteObjectInput, DeleteObjectOutput, ListObjectVersionsInput, ListObjectVersionsOutput, ObjectVersion,
};
use s3s::{S3, S3Error, S3Request, S3Response, S3Result, s3_error};

/// The version id of an object as it is now.
const LATEST: &str = "latest";

#[derive(Clone)]
pub struct Versions {
    pub latest: PathBuf,
    /// A folder for each key, with a file for each older version.
    pub older: PathBuf,
}

fn within(folder: &Path, name: &str) -> Option<PathBuf> {
    Path::new(name).components().all(|part| matches!(part, Component::Normal(_))).then(|| folder.join(name))
}

/// The path, from `root`, of each file under `prefix`.
fn files(root: &Path, prefix: &str) -> Vec<String> {
    let start = within(root, prefix.rsplit_once('/').map_or("", |(folder, _)| folder));
    let (mut found, mut folders) = (Vec::new(), Vec::from_iter(start));
    while let Some(folder) = folders.pop() {
        for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
            match path.is_dir() {
                true => folders.push(path),
                false => found.extend(path.strip_prefix(root).map(|it| it.to_string_lossy().replace('\\', "/"))),
            }
        }
    }
    found.retain(|path| path.starts_with(prefix));
    found
}

impl Versions {
    pub fn read_latest(&self, key: &str) -> Option<Vec<u8>> {
        fs::read(within(&self.latest, key)?).ok()
    }

    /// Keeps what [`Self::read_latest`] gave for this key before it was overwritten.
    pub fn keep(&self, key: &str, bytes: &[u8]) -> std::io::Result<()> {
        let folder = self.older.join(key);
        fs::create_dir_all(&folder)?;
        fs::write(folder.join(ulid::Ulid::generate().to_string()), bytes)
    }
}

#[async_trait::async_trait]
impl S3 for Versions {
    async fn list_object_versions(
        &self,
        request: S3Request<ListObjectVersionsInput>,
    ) -> S3Result<S3Response<ListObjectVersionsOutput>> {
        let prefix = request.input.prefix.unwrap_or_default();
        let version = |key: &str, id: &str| ObjectVersion {
            key: Some(key.to_owned()),
            version_id: Some(id.to_owned()),
            is_latest: Some(id == LATEST),
            ..Default::default()
        };
        let mut versions: Vec<_> = files(&self.latest, &prefix).iter().map(|key| version(key, LATEST)).collect();
        let older = files(&self.older, &prefix);
        versions.extend(older.iter().filter_map(|path| path.rsplit_once('/')).map(|(key, id)| version(key, id)));
        let (versions, is_truncated) = (Some(versions), Some(false));
        Ok(S3Response::new(ListObjectVersionsOutput { versions, is_truncated, ..Default::default() }))
    }

    async fn delete_object(&self, request: S3Request<DeleteObjectInput>) -> S3Result<S3Response<DeleteObjectOutput>> {
        let DeleteObjectInput { key, version_id, .. } = request.input;
        let path = match version_id.as_deref().unwrap_or_default() {
            LATEST => within(&self.latest, &key),
            id => within(&self.older, &format!("{key}/{id}")),
        };
        match fs::remove_file(path.ok_or_else(|| s3_error!(InvalidArgument))?) {
            Err(error) if error.kind() != std::io::ErrorKind::NotFound => Err(S3Error::internal_error(error)),
            _ => Ok(S3Response::new(DeleteObjectOutput::default())),
        }
    }
}
