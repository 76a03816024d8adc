//! What connects Gangway to the host platform's own servers.

pub mod api_key;
pub mod link;
pub mod webhook;
