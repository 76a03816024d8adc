//! What makes a case provable.
