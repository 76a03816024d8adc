//! Made-up businesses, driven through the API as any client would: `gangway demo` and the cases of `--demo`.

mod api;
mod businesses;
pub mod cases;
mod certificate;
mod live;
mod ruled;
pub mod walk;

const PDF: &[u8] = include_bytes!("document.pdf");
