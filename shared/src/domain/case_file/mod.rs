//! What makes a case provable: the evidence of each approval, and the signed archive.

pub mod amendment;
pub mod approval;
pub mod archive;
pub mod packer;
pub mod unpacking;
