//! Tests of the operations area.
