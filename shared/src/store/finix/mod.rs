//! Storage for the finix area.
