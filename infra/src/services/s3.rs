//! The bucket, kept in a folder. Signatures are checked, so a presigned URL allows what it would on AWS.

use std::path::Path;

use anyhow::{Result, anyhow};
use bytes::Bytes;
use http::{HeaderMap, HeaderValue, Method, Request, header};
use http_body_util::BodyExt;
use percent_encoding::percent_decode_str;
use s3s::service::{S3Service, S3ServiceBuilder};
use tracing::instrument::WithSubscriber;

use super::versions::Versions;
use super::{Call, Refusal, Reply};
use crate::template::Access;

pub struct Bucket {
    objects: S3Service,
    /// For the calls that name versions.
    by_version: S3Service,
    versions: Versions,
}

fn has(request: &Request<Bytes>, parameter: &str) -> bool {
    form_urlencoded::parse(request.uri().query().unwrap_or_default().as_bytes()).any(|(name, _)| name == parameter)
}

impl Bucket {
    pub fn open<'a>(root: &Path, name: &str, signers: impl Iterator<Item = &'a str>, secret: &str) -> Result<Self> {
        std::fs::create_dir_all(root.join(name))?;
        let files =
            s3s_fs::FileSystem::new(root).map_err(|error| anyhow!("cannot open the local bucket: {error:?}"))?;
        let signers: Vec<&str> = signers.collect();
        let signed = |mut service: S3ServiceBuilder| {
            let mut keys = s3s::auth::SimpleAuth::new();
            for signer in &signers {
                keys.register((*signer).to_owned(), secret.into());
            }
            service.set_auth(keys);
            service.build()
        };
        let versions = Versions { latest: root.join(name), older: root.join(".versions") };
        let by_version = signed(S3ServiceBuilder::new(versions.clone()));
        Ok(Self { objects: signed(S3ServiceBuilder::new(files)), by_version, versions })
    }

    pub async fn forward(&self, request: &Request<Bytes>) -> Result<Reply, Refusal> {
        let path = percent_decode_str(request.uri().path()).decode_utf8_lossy();
        let key = path.splitn(3, '/').nth(2).unwrap_or_default();
        let overwrites = request.method() == Method::PUT && !has(request, "uploadId");
        let overwritten = overwrites.then(|| self.versions.read_latest(key)).flatten();
        let service =
            if has(request, "versions") || has(request, "versionId") { &self.by_version } else { &self.objects };
        // Its own log lines would hold file names and signed URLs.
        let reply = service.call(request.clone().map(s3s::Body::from)).with_subscriber(tracing::Dispatch::none()).await;
        let (head, body) = reply.map_err(|error| anyhow!("{error:?}"))?.into_parts();
        if let Some(bytes) = overwritten.filter(|_| head.status.is_success()) {
            self.versions.keep(key, &bytes).map_err(anyhow::Error::from)?;
        }
        let body = body.collect().await.map_err(|error| anyhow!("{error}"))?;
        Ok(Reply::from_parts(head, body.to_bytes()))
    }
}

/// Notes the permissions that IAM would check for this call.
pub fn describe(call: &mut Call, request: &Request<Bytes>) {
    let resource =
        |path: &str| format!("arn:aws:s3:::{}", percent_decode_str(path.trim_matches('/')).decode_utf8_lossy());
    let target = resource(request.uri().path());
    let source = request.headers().get("x-amz-copy-source").and_then(|value| value.to_str().ok());
    let has = |parameter: &str| has(request, parameter);
    let (operation, action) = match *request.method() {
        Method::GET if has("versions") => ("ListObjectVersions", "s3:ListBucketVersions"),
        Method::DELETE if has("versionId") => ("DeleteObject", "s3:DeleteObjectVersion"),
        Method::GET | Method::HEAD if !target.contains('/') => ("ListObjectsV2", "s3:ListBucket"),
        Method::GET => ("GetObject", "s3:GetObject"),
        Method::HEAD => ("HeadObject", "s3:GetObject"),
        Method::DELETE => ("DeleteObject", "s3:DeleteObject"),
        Method::POST if has("uploads") => ("CreateMultipartUpload", "s3:PutObject"),
        Method::POST if has("uploadId") => ("CompleteMultipartUpload", "s3:PutObject"),
        Method::PUT if has("uploadId") => ("UploadPart", "s3:PutObject"),
        _ if source.is_some() => ("CopyObject", "s3:PutObject"),
        _ => ("PutObject", "s3:PutObject"),
    };
    call.operation = operation.to_owned();
    call.access = vec![Access::new(action, target)];
    call.access.extend(source.map(|source| Access::new("s3:GetObject", resource(source))));
}

/// The bucket's CORS rule: any page may use a signed URL.
pub fn allow_pages(request: &HeaderMap, reply: &mut HeaderMap) {
    reply.insert(header::ACCESS_CONTROL_ALLOW_ORIGIN, HeaderValue::from_static("*"));
    reply.insert(header::ACCESS_CONTROL_ALLOW_METHODS, HeaderValue::from_static("GET, PUT"));
    if let Some(wanted) = request.get(header::ACCESS_CONTROL_REQUEST_HEADERS) {
        reply.insert(header::ACCESS_CONTROL_ALLOW_HEADERS, wanted.clone());
    }
}
