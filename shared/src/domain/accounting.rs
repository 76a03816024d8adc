//! Charts of accounts and the templates that seed them.
