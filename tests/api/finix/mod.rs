//! Tests of the finix area.
