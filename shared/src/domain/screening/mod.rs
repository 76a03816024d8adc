//! Sanctions screening of a case.
