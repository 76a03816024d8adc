//! An uploaded file that has been checked and kept.

use serde::{Deserialize, Serialize};

use super::{Time, id::DocumentId, parse::Invalid};

pub const LARGEST_DOCUMENT: u64 = 20 * 1024 * 1024;

crate::choice! {
    /// What a file is, judged by its bytes and never by its name.
    pub enum FileType {
        Pdf = "application/pdf",
        Jpeg = "image/jpeg",
        Png = "image/png",
        Heic = "image/heic",
        Webp = "image/webp",
    }
}

impl FileType {
    pub fn detect(bytes: &[u8]) -> Result<Self, Invalid> {
        let kinds = [
            (Self::Jpeg, infer::image::is_jpeg(bytes)),
            (Self::Png, infer::image::is_png(bytes)),
            (Self::Heic, infer::image::is_heif(bytes) || bytes.get(4..12) == Some(b"ftypheic")),
            (Self::Webp, bytes.starts_with(b"RIFF") && infer::image::is_webp(bytes)),
            (Self::Pdf, has_pdf_header(bytes)),
        ];
        match kinds.into_iter().find(|(_, matches)| *matches) {
            Some((kind, _)) => Ok(kind),
            None if bytes.is_empty() => Err(Invalid::new("empty_file", "is an empty file")),
            None => Err(Invalid::new("unsupported_file", "must be a PDF, JPEG, PNG, HEIC or WebP file")),
        }
    }

    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Pdf => &["pdf"],
            Self::Jpeg => &["jpg", "jpeg"],
            Self::Png => &["png"],
            Self::Heic => &["heic", "heif"],
            Self::Webp => &["webp"],
        }
    }

    /// The name to download a file under: as given, without folders, and ending in what the file really is.
    pub fn file_name(self, given: &str) -> String {
        let name = given.rsplit(['/', '\\']).next().unwrap_or_default();
        match name.rsplit_once('.') {
            Some((_, extension)) if self.extensions().contains(&&*extension.to_ascii_lowercase()) => name.to_owned(),
            _ => format!("{name}.{}", self.extensions()[0]),
        }
    }
}

/// Scanners, mail gateways and web servers put other bytes before the header, and readers look for it this far.
const PDF_HEADER_WITHIN: usize = 1024;

fn has_pdf_header(bytes: &[u8]) -> bool {
    let Some(start) = bytes.windows(5).take(PDF_HEADER_WITHIN).position(|window| window == b"%PDF-") else {
        return false;
    };
    // A page that only mentions the header has no object after it, and an archive that holds a PDF is not one.
    let has_object = || memchr::memmem::find(&bytes[start..], b"endobj").is_some();
    let is_first = bytes[..start].strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&bytes[..start]).trim_ascii().is_empty();
    is_first || (has_object() && !bytes.starts_with(b"PK\x03\x04"))
}

pub fn too_large(limit: u64) -> Invalid {
    Invalid::new("file_too_large", format!("is larger than the limit of {} MB", limit / 1024 / 1024))
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Document {
    pub id: DocumentId,
    /// The object's key, under `documents/`, where no presigned URL can write.
    pub key: String,
    pub name: String,
    pub file_type: FileType,
    pub size: u64,
    pub sha256: String,
    pub uploaded_at: Time,
}
