//! Storage for the review area.
