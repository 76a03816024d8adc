//! Tests of the account area.
