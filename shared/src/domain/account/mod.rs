//! Signing in, and staying signed in.

pub mod claim;
pub mod session;
pub mod ticket;
