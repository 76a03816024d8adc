//! The six-step application.
