//! Tests of the trust area.
