//! Files in S3. A browser uploads to `staging/`; what passes the checks is kept where no presigned URL can write.

mod erasing;
mod parts;
mod pdf;

use std::{collections::BTreeMap, time::Duration};

use aws_sdk_s3::presigning::PresigningConfig;
use futures::future::BoxFuture;
pub use parts::TRANSFERS_AT_ONCE;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{
    App, Error, Result,
    aws::failed,
    crypto,
    domain::{
        Time,
        document::{Document, FileType, LARGEST_DOCUMENT, too_large},
        id::DocumentId,
        parse::{Field, Invalid},
        refusal::Refusal,
    },
};

const UPLOAD_LIFE: Duration = Duration::from_secs(15 * 60);
pub const DOWNLOAD_LIFE: Duration = Duration::from_secs(60 * 60);

#[derive(Serialize, JsonSchema)]
pub struct UploadTicket {
    /// PUT the file's bytes here.
    pub put_url: String,
    /// Headers that the PUT must carry exactly. Empty unless a size was given.
    pub headers: BTreeMap<String, String>,
    /// Send this back to attach the file.
    pub key: String,
    pub expires_at: Time,
    pub max_bytes: u64,
}

/// Whose upload it is and what for. Both are in its key, so nobody can attach another's.
#[derive(Clone)]
pub struct Slot {
    owner: String,
    purpose: String,
    limit: u64,
}

impl Slot {
    pub fn new(owner: impl ToString, purpose: impl ToString) -> Self {
        Self { owner: owner.to_string(), purpose: purpose.to_string(), limit: LARGEST_DOCUMENT }
    }

    pub fn limited_to(self, limit: u64) -> Self {
        Self { limit, ..self }
    }

    fn prefix(&self) -> String {
        format!("staging/{}/{}/", self.owner, self.purpose)
    }
}

/// A checked upload, or why it is refused.
pub type Checked<T> = Result<Result<T, Invalid>>;

#[derive(Clone, Copy)]
pub struct Files<'a>(&'a App);

impl App {
    pub fn files(&self) -> Files<'_> {
        Files(self)
    }
}

impl<'a> Files<'a> {
    fn bucket(self) -> Result<&'a str> {
        self.0.settings().required("BUCKET_NAME")
    }

    /// Signs an upload. A `size` is refused at once if too large, and is otherwise signed. Needs `StageUploads`.
    pub fn stage(self, slot: Slot, size: Option<u64>) -> BoxFuture<'a, Result<UploadTicket>> {
        Box::pin(async move {
            if size.is_some_and(|size| size > slot.limit) {
                return Err(Refusal::invalid("size", too_large(slot.limit)).into());
            }
            let now = self.0.now();
            let key = format!("{}{}", slot.prefix(), DocumentId::generate(now));
            let put = self.0.aws().s3_signer().put_object().bucket(self.bucket()?).key(&key);
            let signed = put.set_content_length(size.map(u64::cast_signed)).presigned(lasting(UPLOAD_LIFE)?).await;
            let signed = signed.map_err(|error| failed("S3", "presign PutObject", &error))?;
            Ok(UploadTicket {
                put_url: signed.uri().to_owned(),
                headers: signed.headers().map(|(name, value)| (name.to_owned(), value.to_owned())).collect(),
                key,
                expires_at: now + UPLOAD_LIFE,
                max_bytes: slot.limit,
            })
        })
    }

    /// The bytes of an upload, if `key` is one of this slot's and within its limit. Needs `GetObjects("staging/")`.
    pub async fn staged(self, slot: &Slot, key: &str) -> Checked<Vec<u8>> {
        let is_own = key.strip_prefix(&slot.prefix()).is_some_and(|id| id.len() == 26 && DocumentId::parse(id).is_ok());
        if !is_own {
            return Ok(Err(Invalid::new("unknown_upload", "is not the key of one of your uploads of this type")));
        }
        self.fetch(key.to_owned(), slot.limit).await
    }

    /// Checks an upload and keeps it as a document. Needs `KeepUploads`.
    ///
    /// The bytes that were checked are the ones written, so a second PUT to the staging URL changes nothing. The key is
    /// their hash, so a repeated request leaves no second copy.
    pub async fn keep(self, slot: &Slot, key: &str, name: Option<&str>) -> Checked<Document> {
        let checked = self.staged(slot, key).await?.and_then(|bytes| Ok((judge(&bytes)?, bytes)));
        let (file_type, bytes) = match checked {
            Ok(file) => file,
            Err(invalid) => return Ok(Err(invalid)),
        };
        let (sha256, now) = (crypto::sha256(&bytes), self.0.now());
        let document = Document {
            id: DocumentId::generate(now),
            key: format!("documents/{}/{sha256}", slot.owner),
            name: file_type.file_name(name.unwrap_or(&slot.purpose)),
            file_type,
            size: bytes.len() as u64,
            sha256,
            uploaded_at: now,
        };
        self.write(document.key.clone(), file_type.as_str(), bytes).await?;
        Ok(Ok(document))
    }

    /// An object that Gangway itself wrote. Needs `GetObjects` for its prefix.
    pub async fn read(self, key: &str) -> Result<Vec<u8>> {
        self.fetch(key.to_owned(), u64::MAX).await?.map_err(|_| Error::internal("a kept object is missing"))
    }

    /// As [`Self::read`], for an object that an earlier release did not write.
    pub async fn read_if_kept(self, key: &str) -> Result<Option<Vec<u8>>> {
        Ok(self.fetch(key.to_owned(), u64::MAX).await?.ok())
    }

    /// Needs `PutObjects` for the key's prefix.
    pub fn write(self, key: String, media_type: &'static str, bytes: Vec<u8>) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            let put = self.0.aws().s3().put_object().bucket(self.bucket()?).key(key).content_type(media_type);
            put.body(bytes.into()).send().await.map_err(|error| failed("S3", "PutObject", &error))?;
            Ok(())
        })
    }

    /// A URL that saves an object under `name`. The caller audits it. Needs `GetObjects` for the key's prefix.
    pub fn download_url(self, key: &str, name: &str, media_type: &str) -> BoxFuture<'a, Result<String>> {
        let get = (self.0.aws().s3_signer().get_object().key(key))
            .response_content_disposition(disposition(name))
            .response_content_type(media_type);
        Box::pin(async move {
            let signed = get.bucket(self.bucket()?).presigned(lasting(DOWNLOAD_LIFE)?).await;
            Ok(signed.map_err(|error| failed("S3", "presign GetObject", &error))?.uri().to_owned())
        })
    }

    pub async fn document_url(self, document: &Document) -> Result<String> {
        self.download_url(&document.key, &document.name, document.file_type.as_str()).await
    }

    fn fetch(self, key: String, limit: u64) -> BoxFuture<'a, Checked<Vec<u8>>> {
        Box::pin(async move {
            let object = match self.0.aws().s3().get_object().bucket(self.bucket()?).key(key).send().await {
                Ok(object) => object,
                // S3 says 403 for a missing key to a role that may not list the bucket.
                Err(error)
                    if error.raw_response().is_some_and(|reply| matches!(reply.status().as_u16(), 403 | 404)) =>
                {
                    return Ok(Err(Invalid::new("not_uploaded", "has no file: PUT it to the upload URL first")));
                }
                Err(error) => return Err(failed("S3", "GetObject", &error)),
            };
            // The length is in the headers, so a file that is too large is never read.
            if object.content_length().is_none_or(|length| length.unsigned_abs() > limit) {
                return Ok(Err(too_large(limit)));
            }
            let broken =
                |_| Error::Unavailable { service: "S3", operation: "GetObject", cause: "the body broke off".into() };
            Ok(Ok(object.body.collect().await.map_err(broken)?.to_vec()))
        })
    }
}

/// What a file is, if a reviewer will be able to open it.
pub fn judge(bytes: &[u8]) -> Result<FileType, Invalid> {
    let file_type = FileType::detect(bytes)?;
    if file_type == FileType::Pdf {
        pdf::check(bytes)?;
    }
    Ok(file_type)
}

fn lasting(life: Duration) -> Result<PresigningConfig> {
    PresigningConfig::expires_in(life).map_err(Error::internal)
}

/// `Content-Disposition` for a name in any script (RFC 6266), with an ASCII one for old clients.
pub fn disposition(name: &str) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');
    let plain = name.replace(|c: char| !c.is_ascii_alphanumeric() && !".-".contains(c), "_");
    format!("attachment; filename=\"{plain}\"; filename*=UTF-8''{}", utf8_percent_encode(name, ESCAPED))
}
