//! Keys of the trust area.
