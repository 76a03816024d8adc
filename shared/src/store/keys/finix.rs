//! Keys of the finix area.
