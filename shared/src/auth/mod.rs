//! Proving who calls: passwords, one-time codes and tokens.
