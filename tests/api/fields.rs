//! Properties of the validators.
