//! The six-step application, as an applicant uses it.

mod access;
mod applicant;
mod autosave;
mod documents;
mod handover;
mod journey;
mod own_questions;
mod submit;

pub use applicant::{Applicant, Business, SAUDI_COMPANY, US_COMPANY, VIETNAMESE_HOUSEHOLD, error_codes};
