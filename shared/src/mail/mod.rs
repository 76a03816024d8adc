//! The mail that Gangway sends, and its wording.
