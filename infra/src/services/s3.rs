//! The bucket, kept in a folder. Signatures are checked, so a presigned URL allows what it would on AWS.

use std::path::Path;

use anyhow::{Result, anyhow};
use bytes::Bytes;
use http::{HeaderMap, HeaderValue, Method, Request, header};
use http_body_util::BodyExt;
use percent_encoding::percent_decode_str;
use s3s::service::{S3Service, S3ServiceBuilder};
use tracing::instrument::WithSubscriber;

use super::{Call, Refusal, Reply};
use crate::template::Access;

pub struct Bucket(S3Service);

impl Bucket {
    pub fn open<'a>(root: &Path, name: &str, signers: impl Iterator<Item = &'a str>, secret: &str) -> Result<Self> {
        std::fs::create_dir_all(root.join(name))?;
        let files =
            s3s_fs::FileSystem::new(root).map_err(|error| anyhow!("cannot open the local bucket: {error:?}"))?;
        let mut keys = s3s::auth::SimpleAuth::new();
        for signer in signers {
            keys.register(signer.to_owned(), secret.into());
        }
        let mut service = S3ServiceBuilder::new(files);
        service.set_auth(keys);
        Ok(Self(service.build()))
    }

    pub async fn forward(&self, request: &Request<Bytes>) -> Result<Reply, Refusal> {
        // Its own log lines would hold file names and signed URLs.
        let reply = self.0.call(request.clone().map(s3s::Body::from)).with_subscriber(tracing::Dispatch::none()).await;
        let (head, body) = reply.map_err(|error| anyhow!("{error:?}"))?.into_parts();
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
    let query = form_urlencoded::parse(request.uri().query().unwrap_or_default().as_bytes());
    let has = |wanted: &str| query.into_iter().any(|(name, _)| name == wanted);
    let (operation, action) = match *request.method() {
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
