//! CSV in and out.

pub mod merchant_import;
mod merchant_rows;
pub mod queue_export;
mod workbook;
