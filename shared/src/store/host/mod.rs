//! Storage for the host area.
