//! Writes an object of any size while it is being made, in bounded memory.

use std::time::Duration;

use aws_sdk_s3::{
    config::{Builder, timeout::TimeoutConfig},
    types::{CompletedMultipartUpload, CompletedPart},
};
use futures::{
    StreamExt, TryStreamExt,
    future::{BoxFuture, try_join},
    stream::{self, BoxStream},
};
use tokio::sync::mpsc;

use super::Files;
use crate::{Error, Result, aws::failed, crypto::Sha256};

/// S3 takes no part but the last under 5 MiB.
const SMALLEST_PART: usize = 8 << 20;
/// One connection to S3 carries less than a function can, and waits out each round trip.
pub const TRANSFERS_AT_ONCE: usize = 4;
/// S3 can take several seconds to join the parts.
const JOINING: Duration = Duration::from_secs(20);

impl<'a> Files<'a> {
    /// Writes the pieces as one object, and gives its SHA-256. Needs `PutObjects` for the key's prefix.
    ///
    /// After a failure there is no object, and the bucket's lifecycle rule removes the parts.
    pub fn write_pieces(
        self,
        key: &'a str,
        media_type: &'static str,
        mut pieces: BoxStream<'a, Result<Vec<u8>>>,
    ) -> BoxFuture<'a, Result<String>> {
        // The channel lets the next parts be made while these are sent.
        let (sender, mut parts) = mpsc::channel(TRANSFERS_AT_ONCE);
        let make = async move {
            let (mut hash, mut part) = (Sha256::default(), Vec::new());
            while let Some(piece) = pieces.try_next().await? {
                hash.update(&piece);
                part.extend_from_slice(&piece);
                if part.len() >= SMALLEST_PART {
                    sender.send(std::mem::take(&mut part)).await.map_err(Error::internal)?;
                }
            }
            if !part.is_empty() {
                sender.send(part).await.map_err(Error::internal)?;
            }
            Ok(hash.finish())
        };
        let send = async move {
            let first: Vec<u8> = parts.recv().await.unwrap_or_default();
            if first.len() < SMALLEST_PART {
                return self.write(key.to_owned(), media_type, first).await;
            }
            let rest = stream::poll_fn(move |context| parts.poll_recv(context));
            self.write_parts(key, media_type, stream::iter([first]).chain(rest).boxed()).await
        };
        Box::pin(async move { Ok(try_join(make, send).await?.0) })
    }

    fn write_parts(
        self,
        key: &'a str,
        media_type: &'static str,
        parts: BoxStream<'a, Vec<u8>>,
    ) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            let (s3, bucket) = (self.0.aws().s3(), self.bucket()?);
            let begun = s3.create_multipart_upload().bucket(bucket).key(key).content_type(media_type).send().await;
            let upload = begun.map_err(|error| failed("S3", "CreateMultipartUpload", &error))?.upload_id;
            let id = upload.clone();
            let sent = parts.zip(stream::iter(1..)).map(move |(part, number): (Vec<u8>, i32)| {
                let call = s3.upload_part().bucket(bucket).key(key).set_upload_id(id.clone()).part_number(number);
                // Signing the body would hash it once more. TLS guards it, and the caller has its hash.
                let call = call.body(part.into()).customize().disable_payload_signing();
                async move {
                    let tag = call.send().await.map_err(|error| failed("S3", "UploadPart", &error))?.e_tag;
                    Ok::<_, Error>(CompletedPart::builder().part_number(number).set_e_tag(tag).build())
                }
            });
            let sent = sent.buffered(TRANSFERS_AT_ONCE).boxed().try_collect().await?;

            let join = s3.complete_multipart_upload().bucket(bucket).key(key).set_upload_id(upload);
            let join = join.multipart_upload(CompletedMultipartUpload::builder().set_parts(Some(sent)).build());
            let patience =
                TimeoutConfig::builder().operation_attempt_timeout(JOINING).operation_timeout(JOINING).build();
            let joined = join.customize().config_override(Builder::new().timeout_config(patience)).send().await;
            joined.map(drop).map_err(|error| failed("S3", "CompleteMultipartUpload", &error))
        })
    }
}
