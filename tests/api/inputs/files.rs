use std::{fs, path::Path};

use proptest::{collection::vec, prelude::*};
use shared::files::judge;

use crate::support::*;

/// Written by `tests/peers/pdfs.py`.
pub fn sample(name: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../tests/api/inputs/pdfs/{name}.pdf"))).unwrap()
}

const CIPHERS: [&str; 6] = ["rc4-40", "rc4-128", "aes-128", "aes-128-plain-metadata", "aes-256-draft", "aes-256"];

fn outcome(bytes: &[u8]) -> &'static str {
    judge(bytes).map_or_else(|invalid| invalid.code, |kind| kind.as_str())
}

#[test]
fn a_pdf_that_needs_a_password_is_refused_and_one_that_only_restricts_printing_is_not() {
    for cipher in CIPHERS {
        for prefix in [&b""[..], b"HTTP/1.1 200 OK\r\n\r\n"] {
            let of = |kind: &str| outcome(&[prefix, &sample(&format!("{kind}-{cipher}"))[..]].concat());
            assert_eq!([of("locked"), of("restricted")], ["password_protected", "application/pdf"], "{cipher}");
        }
    }
    let mentions = String::from_utf8_lossy(PDF).replace("endobj", "endobj % /Encrypt 4 0 R");
    assert_eq!(outcome(mentions.as_bytes()), "application/pdf");
}

#[test]
fn a_pdf_that_stops_anywhere_before_its_end_is_refused() {
    for length in 5..PDF.len() - 1 {
        assert_eq!(outcome(&PDF[..length]), "incomplete_pdf", "{length}");
    }
    // This one has an end marker near its start, too.
    let for_the_web = sample("open-for-the-web");
    assert_eq!(outcome(&for_the_web), "application/pdf");
    assert_eq!(outcome(&for_the_web[..for_the_web.len() * 2 / 3]), "incomplete_pdf");
    assert_eq!(outcome(&[PDF, b"6 0 obj\n<< /Type /An"].concat()), "incomplete_pdf");
    assert_eq!(outcome(&[PDF, &[0; 5000]].concat()), "application/pdf");
}

#[test]
fn a_pdf_s_header_may_lie_anywhere_in_its_first_1024_bytes() {
    let after = |prefix: &[u8]| outcome(&[prefix, PDF].concat());
    for prefix in [&b"\xEF\xBB\xBF\r\n"[..], b"<br /><b>Warning</b>: headers sent", &[0; 128], &[b'x'; 1019]] {
        assert_eq!(after(prefix), "application/pdf");
    }
    assert_eq!([after(&[b'x'; 1024]), after(b"PK\x03\x04")], ["unsupported_file"; 2]);
    assert_eq!(after(b"\xFF\xD8\xFF\xE0"), "image/jpeg");
    assert_eq!(outcome(b"<html>A PDF runs from %PDF-1.4 to %%EOF</html>"), "unsupported_file");
}

#[test]
fn no_damage_to_a_pdf_makes_its_check_panic() {
    let files = CIPHERS.map(|cipher| sample(&format!("locked-{cipher}")));
    let signs = proptest::sample::select(b"()<>[]/\\%0179-R \0\xFF".to_vec());
    let damaged = (0..files.len(), vec((any::<usize>(), signs), 1..12));
    let judged = seeded(600).run(&damaged, |(file, changes)| {
        let mut bytes = files[file].clone();
        let length = bytes.len();
        changes.into_iter().for_each(|(place, byte)| bytes[place % length] = byte);
        prop_assert!(
            ["password_protected", "incomplete_pdf", "unsupported_file", "application/pdf"].contains(&outcome(&bytes))
        );
        Ok(())
    });
    judged.unwrap();
    let nested = [&b"%PDF-1.7\ntrailer << /Encrypt << /O "[..], &[b'['; 200_000], b"\n%%EOF"].concat();
    assert_eq!(outcome(&nested), "application/pdf");
}
