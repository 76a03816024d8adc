//! Tests of the organization area.
