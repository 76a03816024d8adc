//! Storage for the profile area.
