use super::*;

pub fn rows() -> Vec<Row> {
    vec![]
}
