//! Storage for the wizard area.
