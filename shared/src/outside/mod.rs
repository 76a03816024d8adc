//! Clients of the identity and payment providers.
