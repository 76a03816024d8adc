//! The HTTP conventions, applied to every route in one place.
//!
//! A handler is `async fn(Cx, impl Caller, …) -> Result<impl Respond>`. Its argument types say who may call it and what
//! it reads, and the same types produce its OpenAPI entry.

mod context;
mod extract;
pub mod idempotency;
pub mod openapi;
mod reply;
mod route;
pub mod unrouted;

pub use context::Cx;
pub use extract::{Body, Extract, Json, Paged, Path, Query, Raw, Shapes, Spreadsheet};
pub use reply::{
    Answer, Attachment, Bare, Done, Listing, Page, PageMeta, Reply, Respond, Response, Serialized, failure, status_of,
};
pub use route::{Access, Anyone, Caller, Endpoint, Handler, LARGEST_BODY, PREFIX, Repeat, dispatch};
