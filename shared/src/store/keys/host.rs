//! Keys of the host area.
