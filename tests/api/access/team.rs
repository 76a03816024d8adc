use super::*;

pub fn rows() -> Vec<Row> {
    vec![row("GET", "/invites/{token}", For::Anyone), row("POST", "/invites/{token}/accept", For::Anyone)]
}
