//! The reviewers' desk: what waits for them, what admins have prepared for them, and the figures of their work.

pub mod charts;
pub mod presets;
pub mod work;
