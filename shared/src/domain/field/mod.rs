//! The values that people type, each cleaned and checked in one place.
