//! The numbers, addresses and papers that businesses really hold. `rules` and `files` try each kind as a table, and
//! `routes` shows that every way in applies them.

mod files;
mod peers;
mod routes;
mod rules;
