//! Keys of the screening area.
