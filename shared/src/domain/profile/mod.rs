//! A user's four-step profile.
