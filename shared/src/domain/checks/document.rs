//! Whether a registration document shows the business's number and legal name.

use super::{
    CheckResult::{NotRun, Pass, Warn},
    Verdict,
};
use crate::domain::{
    application::Application,
    document::{Document, FileType},
    field::fold,
    sealed::TaxNumber,
    wizard::path,
};

/// A picture with fewer letters than this beside it is a scan that its app has stamped.
const FEWEST_LETTERS: usize = 100;
const MOST_SPELLINGS: usize = 32;
const SAME_WORDS: [(&str, &str); 8] = [
    ("&", "and"),
    ("llc", "limited liability company"),
    ("plc", "public limited company"),
    ("tnhh", "trach nhiem huu han"),
    ("co", "company"),
    ("corp", "corporation"),
    ("inc", "incorporated"),
    ("ltd", "limited"),
];

/// What a PDF shows as text. The hidden words that a scanner recognised are not part of it.
#[derive(Debug, Default)]
pub struct PdfText {
    pub text: String,
    pub has_pictures: bool,
}

impl Application {
    /// The latest one that was sent, with its field.
    pub fn registration_document(&self) -> Option<(&'static str, &Document)> {
        let answered = self.answers.documents().find(|(field, _)| *field == path::REGISTRATION_DOCUMENT);
        let answered = answered.map(|(_, document)| (path::REGISTRATION_DOCUMENT, document));
        let sent_later = self.setup_kyc.as_ref().map(|kyc| ("setup.cr", &kyc.cr));
        answered.into_iter().chain(sent_later).max_by_key(|(_, document)| document.uploaded_at)
    }

    /// The verdict, where no reading could change it.
    pub(super) fn judge_unread_document(&self) -> Option<Verdict> {
        match self.registration_document() {
            None => Some(NotRun.because("No registration document was uploaded.")),
            Some((field, document)) if document.file_type != FileType::Pdf => {
                Some(NotRun.because("The registration document is a picture, which a person must read.").about([field]))
            }
            Some(_) => None,
        }
    }

    /// `None` stands for a file that could not be read.
    pub fn judge_document(&self, pdf: Option<&PdfText>) -> Verdict {
        let verdict = match pdf {
            Some(pdf) => self.look_in(pdf),
            None => NotRun.because("The PDF is damaged or too complex to read here. A person must read it."),
        };
        verdict.about(self.registration_document().map(|(field, _)| field))
    }

    fn look_in(&self, pdf: &PdfText) -> Verdict {
        let (page, names) = (Letters::of(&fold(&pdf.text)), self.legal_names());
        let has_name = names.iter().flat_map(|name| spellings(name)).any(|name| page.has_name(&name));
        let has_number = match &self.business.registration_number {
            Some(number @ TaxNumber::Public(_)) => Some(page.has_number(&fold(&number.shown()))),
            _ => None,
        };
        let is_scan = page.0.len() < if pdf.has_pictures { FEWEST_LETTERS } else { 1 };
        match (has_name, has_number) {
            (true, Some(true)) => Pass.because("The PDF shows the registration number and the legal name."),
            _ if is_scan => NotRun.because("The PDF is a scan or has no text, so a person must read it."),
            _ if names.is_empty() => NotRun.because("The case has no legal name to look for."),
            (true, None) => {
                NotRun.because("The PDF shows the legal name. A number that is sealed or missing is not looked for.")
            }
            (true, Some(false)) => Warn.because("The PDF shows the legal name, but not the registration number."),
            (false, Some(true)) => Warn.because("The PDF shows the registration number, but not the legal name."),
            (false, Some(false)) => Warn.because("The PDF shows neither the registration number nor the legal name."),
            (false, None) => Warn.because("The PDF does not show the legal name."),
        }
    }
}

/// A text's letters and digits, each with whether it starts a word. A PDF breaks and spaces words as it likes.
struct Letters(Vec<(char, bool)>);

impl Letters {
    fn of(folded: &str) -> Self {
        let (mut letters, mut last) = (Vec::new(), ' ');
        // Fonts join alef to its neighbour in one glyph, whose two letters then come in either order.
        for letter in folded.chars().filter(|letter| *letter != 'ا') {
            if letter.is_alphanumeric() {
                let goes_on = (letter.is_ascii_digit() && last.is_ascii_digit())
                    || (letter.is_ascii_alphabetic() && last.is_ascii_alphabetic());
                letters.push((letter, !goes_on));
            }
            last = letter;
        }
        Self(letters)
    }

    /// Whether these letters stand in it, and not as part of a longer word or number.
    fn has(&self, folded: &str) -> bool {
        let wanted: Vec<char> = Self::of(folded).0.into_iter().map(|(letter, _)| letter).collect();
        let stands_at = |(start, run): (usize, &[(char, bool)])| {
            let ends_word = self.0.get(start + run.len()).is_none_or(|next| next.1);
            run[0].1 && ends_word && run.iter().map(|(letter, _)| letter).eq(&wanted)
        };
        !wanted.is_empty() && self.0.windows(wanted.len()).enumerate().any(stands_at)
    }

    /// Arabic is stored in the order that it is drawn in, which is from its end.
    fn has_name(&self, name: &str) -> bool {
        self.has(name) || (!name.is_ascii() && self.has(&name.chars().rev().collect::<String>()))
    }

    /// A certificate may leave out leading zeros, or print the register's seat apart from the number.
    fn has_number(&self, number: &str) -> bool {
        let apart = number.split_once(' ').filter(|(seat, _)| seat.chars().all(char::is_alphabetic));
        self.has(number)
            || self.has(number.trim_start_matches('0'))
            || apart.is_some_and(|(seat, rest)| self.has(seat) && self.has_number(rest))
    }
}

/// A name with each way of writing its legal form. The matcher is of no use here: it takes any form for any other.
fn spellings(name: &str) -> Vec<String> {
    let mut all = vec![format!(" {} ", fold(name).replace('.', "").replace(',', " "))];
    for (one, other) in SAME_WORDS.into_iter().flat_map(|(short, long)| [(short, long), (long, short)]) {
        let (one, other) = (format!(" {one} "), format!(" {other} "));
        let changed = all.iter().filter(|known| known.contains(&one)).map(|known| known.replace(&one, &other));
        let changed: Vec<String> = changed.filter(|new| !all.contains(new)).collect();
        all.extend(changed);
        all.truncate(MOST_SPELLINGS);
    }
    all
}
