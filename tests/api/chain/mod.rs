//! The signup chain, from the public form to a finished setup.

mod bad_input;
mod invites;
mod mail;
mod provision;
mod queue;
mod setup;
mod sign_in;
mod signup;
mod state_machine;
mod steps;
mod walk;
