//! Tests of the merchant area.
