//! Tests of the host area.
