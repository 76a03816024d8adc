//! Random text for passwords, keys and names.

/// `length` lower-case hex digits from the system's generator.
pub fn text(length: usize) -> String {
    let mut bytes = vec![0; length.div_ceil(2)];
    aws_lc_rs::rand::fill(&mut bytes).expect("the system has a random generator");
    let mut text = data_encoding::HEXLOWER.encode(&bytes);
    text.truncate(length);
    text
}
