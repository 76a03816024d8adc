//! Tests of the screening area.
