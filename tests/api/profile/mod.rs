//! Tests of the profile area.
