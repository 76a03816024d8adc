//! The signup chain, from the public form to a finished setup.
