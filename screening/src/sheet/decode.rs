//! From the bytes that a spreadsheet saved to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1256};

use super::{Error, western::oddness};

/// With fewer bytes outside ASCII than this, a guess between code pages is little better than chance.
const ENOUGH_TO_GUESS: usize = 60;
/// A code page is told from this much of the lines that are not ASCII.
const SAMPLE: usize = 256 << 10;

/// Decodes a file and ends its lines with `\n`. `declared` is the code page to use if it is not Unicode.
pub fn decode(bytes: &[u8], declared: Option<&str>) -> Result<String, Error> {
    text(bytes, declared).map(Cow::into_owned)
}

/// As [`decode`], without a copy where the file is already so.
pub(crate) fn text<'a>(bytes: &'a [u8], declared: Option<&str>) -> Result<Cow<'a, str>, Error> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(Error::file("workbook", "this is a workbook or an archive, not CSV; save it as \"CSV UTF-8\""));
    }
    let (encoding, body) = match Encoding::for_bom(bytes) {
        Some((encoding, mark)) => (encoding, &bytes[mark..]),
        None => (detect(bytes, declared.map(named).transpose()?)?, bytes),
    };
    let (mut text, damaged) = encoding.decode_without_bom_handling(body);
    if text.contains('\r') || text.starts_with('\u{FEFF}') {
        let mut lines = text.trim_start_matches('\u{FEFF}').split('\r');
        let mut joined = String::with_capacity(text.len());
        joined.extend(lines.next());
        joined.extend(lines.flat_map(|line| ["\n", line.strip_prefix('\n').unwrap_or(line)]));
        text = Cow::Owned(joined);
    }
    if damaged {
        let line = text.split('\u{FFFD}').next().unwrap_or_default().matches('\n').count() + 1;
        let message =
            format!("holds bytes that are not {}; the file is damaged, or its encoding must be named", encoding.name());
        return Err(Error::at(line, "encoding", message));
    }
    // DOS programs end a file with Ctrl-Z, and some exporters pad it with zeros.
    let end = text.strip_suffix("\u{1A}\n").unwrap_or(&text).trim_end_matches(['\u{1A}', '\0']).len();
    match &mut text {
        Cow::Borrowed(text) => *text = &text[..end],
        Cow::Owned(text) => text.truncate(end),
    }
    if let Some((before, _)) = text.split_once('\0') {
        let message = "holds a zero byte, so the file is damaged or is not text; save it as \"CSV UTF-8\"";
        return Err(Error::at(before.matches('\n').count() + 1, "not_text", message));
    }
    Ok(text)
}

fn named(label: &str) -> Result<&'static Encoding, Error> {
    let is_mac = label.to_ascii_lowercase().replace([' ', '-', '_'], "") == "macroman";
    Encoding::for_label_no_replacement(if is_mac { b"macintosh" } else { label.as_bytes() })
        .ok_or_else(|| Error::file("encoding", format!("\"{label}\" is not an encoding; try utf-8 or windows-1256")))
}

fn detect(bytes: &[u8], declared: Option<&'static Encoding>) -> Result<&'static Encoding, Error> {
    let start = &bytes[..bytes.len().min(512)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > start.len() / 16 && odd > even * 4 => return Ok(UTF_16LE),
        (even, odd) if even > start.len() / 16 && even > odd * 4 => return Ok(UTF_16BE),
        _ => {}
    }
    if let Some(declared) = declared.filter(|_| std::str::from_utf8(bytes).is_err()) {
        return Ok(declared);
    }
    if bytes.contains(&0) || is_mostly_utf8(bytes) {
        return Ok(UTF_8);
    }
    let mut sample = Vec::new();
    for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii()) {
        sample.extend(line.iter().take(SAMPLE - sample.len()));
    }
    // Excel for Mac long ended its lines with a carriage return alone.
    code_page(&sample, bytes.contains(&b'\r') && !bytes.contains(&b'\n')).map_err(|perhaps| {
        let ascii = bytes.iter().take_while(|byte| byte.is_ascii());
        let message = format!(
            "is not UTF-8, and its text does not tell its code page (perhaps {perhaps}); \
             save the file as \"CSV UTF-8\" or name its encoding"
        );
        Error::at(ascii.filter(|byte| **byte == b'\n').count() + 1, "ambiguous_encoding", message)
    })
}

/// The code page, or else the likely ones.
fn code_page(sample: &[u8], is_from_a_mac: bool) -> Result<&'static Encoding, String> {
    if reads_as_arabic(sample) {
        return Ok(WINDOWS_1256);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let evidence = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let is_western = guess.decode_without_bom_handling(sample).0 == WINDOWS_1252.decode_without_bom_handling(sample).0;
    // The detector knows neither Mac Roman nor the code pages of DOS, and takes them for another.
    let [mac, western, guessed] = [MACINTOSH, WINDOWS_1252, guess].map(|encoding| oddness(sample, encoding));
    let could_be_mac = mac * 4 <= evidence && mac <= western;
    let rival = if guess.is_single_byte() || evidence >= ENOUGH_TO_GUESS { guessed.min(western) } else { western };
    if could_be_mac && (mac + 2 <= rival || is_from_a_mac) {
        Ok(MACINTOSH)
    } else if could_be_mac && mac < western && (is_western || guess == WINDOWS_1256 || evidence < ENOUGH_TO_GUESS) {
        Err(format!("Mac Roman, named macintosh, or {}", guess.name()))
    } else if is_western && western > evidence {
        Err("Mac Roman, named macintosh, or a code page of DOS".to_owned())
    } else if guess == WINDOWS_1256 || is_western || evidence >= ENOUGH_TO_GUESS {
        Ok(guess)
    } else {
        Err(guess.name().to_owned())
    }
}

/// A few bad bytes among good UTF-8 are damage. Reading the whole file in a code page would garble the good part.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if std::str::from_utf8(bytes).is_ok() {
        return true;
    }
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good >= bad
}

/// Other code pages read as windows-1256 give words that mix Arabic with accented Latin, so even one name tells.
fn reads_as_arabic(bytes: &[u8]) -> bool {
    let text = WINDOWS_1256.decode_without_bom_handling(bytes).0;
    let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_ascii()).peekable();
    let arabic = |word: &str| word.chars().all(|c| ('\u{0600}'..='\u{06FF}').contains(&c));
    // Cyrillic and Greek capitals also read as Arabic letters, but never as these frequent ones.
    let frequent = |word: &str| word.chars().count() > 2 && word.contains(['ل', 'م', 'ن', 'ه', 'و', 'ي']);
    words.peek().is_some() && words.clone().all(arabic) && words.any(frequent)
}
