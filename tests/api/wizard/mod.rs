//! Tests of the wizard area.
