//! What the host platform's servers use.

mod receiver;
mod webhooks;
