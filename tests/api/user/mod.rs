//! Tests of the user area.
