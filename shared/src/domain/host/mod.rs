//! The host platform's keys and webhooks.
