//! Deletes objects for good. The bucket is versioned, so a plain delete would only hide them.

use futures::future::BoxFuture;

use super::Files;
use crate::{Result, aws::failed};

/// A version of an object, or a marker that hides one.
struct Version {
    key: String,
    id: Option<String>,
}

// All need `EraseObjects`.
impl<'a> Files<'a> {
    /// Deletes every version of every object under a prefix.
    pub async fn erase_under(self, prefix: &str) -> Result<()> {
        for version in self.versions(prefix.to_owned()).await? {
            self.erase(version).await?;
        }
        Ok(())
    }

    /// The same, of the objects that hold this text or have expired. Needs `GetObjects` for the prefix too.
    pub async fn erase_those_naming(self, prefix: &str, text: &str) -> Result<()> {
        for version in self.versions(prefix.to_owned()).await? {
            if self.read_if_kept(&version.key).await?.is_none_or(|bytes| String::from_utf8_lossy(&bytes).contains(text))
            {
                self.erase(version).await?;
            }
        }
        Ok(())
    }

    fn versions(self, prefix: String) -> BoxFuture<'a, Result<Vec<Version>>> {
        Box::pin(async move {
            let list = self.0.aws().s3().list_object_versions().bucket(self.bucket()?).prefix(prefix);
            let (mut found, mut after) = (Vec::new(), (None, None));
            loop {
                let page = list.clone().set_key_marker(after.0).set_version_id_marker(after.1).send().await;
                let page = page.map_err(|error| failed("S3", "ListObjectVersions", &error))?;
                let versions = page.versions.into_iter().flatten().map(|it| (it.key, it.version_id));
                let markers = page.delete_markers.into_iter().flatten().map(|it| (it.key, it.version_id));
                found.extend(versions.chain(markers).filter_map(|(key, id)| Some(Version { key: key?, id })));
                if page.is_truncated != Some(true) {
                    return Ok(found);
                }
                after = (page.next_key_marker, page.next_version_id_marker);
            }
        })
    }

    fn erase(self, Version { key, id }: Version) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            let delete = self.0.aws().s3().delete_object().bucket(self.bucket()?).key(key).set_version_id(id);
            delete.send().await.map(drop).map_err(|error| failed("S3", "DeleteObject", &error))
        })
    }
}
