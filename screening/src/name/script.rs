//! Cuts text in any script into words and spells each in lower-case ASCII.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// How much of a word's sound its script writes down.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Script {
    /// Latin, Cyrillic, Greek and others that write every vowel.
    #[default]
    Alphabet,
    /// Arabic and Hebrew, which leave out short vowels.
    Abjad,
    /// Scripts whose letter-by-letter spelling drops or adds vowels: those of South and South-East Asia, and kana.
    Syllabic,
    /// One Chinese character or Hangul block to a word.
    Block,
}

#[derive(Debug, Clone)]
pub struct Token {
    pub written: String,
    /// Lower-case ASCII. An abjad's letters are spelt one for one, with the capitals of [`super::sound`].
    pub text: String,
    pub script: Script,
    pub bracketed: bool,
    /// A full stop follows it.
    pub dotted: bool,
    pub after_comma: bool,
}

fn script_of(c: char) -> Script {
    match c {
        '\u{0590}'..='\u{06FF}' | '\u{0750}'..='\u{077F}' if !c.is_numeric() => Script::Abjad,
        '\u{0900}'..='\u{109F}' | '\u{1200}'..='\u{139F}' | '\u{1780}'..='\u{17FF}' | '\u{3040}'..='\u{30FF}' => {
            Script::Syllabic
        }
        '\u{3400}'..='\u{9FFF}' | '\u{AC00}'..='\u{D7AF}' | '\u{20000}'..='\u{2FFFF}' => Script::Block,
        _ => Script::Alphabet,
    }
}

/// Marks that sit inside a word without being part of it: apostrophes, joiners, soft hyphens and the tatweel.
fn is_silent(c: char) -> bool {
    matches!(
        c,
        '\'' | '`' | '‘' | '’' | 'ʻ' | 'ʼ' | 'ʾ' | 'ʿ' | 'ʹ' | '\u{AD}' | 'ـ' | '\u{061C}' | '\u{FEFF}' | '\u{2060}'
    ) || ('\u{200B}'..='\u{200F}').contains(&c)
}

pub fn tokens(text: &str) -> Vec<Token> {
    if text.is_ascii() && !text.contains('&') {
        return cut(text.chars());
    }
    cut(text.replace('´', "'").replace('&', " and ").nfkc())
}

fn cut(text: impl Iterator<Item = char>) -> Vec<Token> {
    let (mut tokens, mut after_comma) = (Vec::new(), false);
    let (mut word, mut script, mut depth) = (String::new(), Script::Alphabet, 0_u32);
    for c in text.filter(|c| !is_silent(*c)).chain([' ']) {
        let mark = !c.is_ascii() && is_combining_mark(c);
        let letter = c.is_alphanumeric() || mark;
        let next = if mark { script } else { script_of(c) };
        if !word.is_empty() && (!letter || next != script || script == Script::Block) {
            let written = std::mem::take(&mut word);
            let parts = if script == Script::Abjad { arabic_parts(&written) } else { vec![written] };
            let spelt = parts.into_iter().map(|written| Token {
                text: spell(&written, script),
                written,
                script,
                bracketed: depth > 0,
                dotted: c == '.',
                after_comma,
            });
            tokens.extend(spelt.filter(|token| !token.text.is_empty()));
        }
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            ',' | '،' => after_comma = true,
            _ if letter => {
                word.push(c);
                script = next;
            }
            _ => {}
        }
    }
    tokens
}

/// Arabic writes the article, and often "servant of", "father of" and "of the faith", without a space.
fn arabic_parts(word: &str) -> Vec<String> {
    let word: String =
        word.chars().filter(|c| !is_combining_mark(*c)).map(|c| if c == 'ی' { 'ي' } else { c }).collect();
    let long = |rest: &&str| rest.chars().count() >= 2;
    if word == "الله" {
        return vec![word];
    }
    for start in ["عبد", "ابو", "أبو"] {
        if let Some(rest) = word.strip_prefix(start).filter(|rest| rest.chars().count() >= 3) {
            return [vec![start.to_owned()], arabic_parts(rest)].concat();
        }
    }
    for end in ["الله", "الدين", "الرحمن", "عبد"] {
        if let Some(rest) = word.strip_suffix(end).filter(long) {
            return [arabic_parts(rest), arabic_parts(end)].concat();
        }
    }
    match word.strip_prefix("ال").filter(long) {
        Some(rest) => vec!["ال".to_owned(), rest.to_owned()],
        None => vec![word],
    }
}

fn spell(word: &str, script: Script) -> String {
    if word.is_ascii() {
        return word.to_ascii_lowercase();
    }
    if script == Script::Abjad {
        return word.chars().filter_map(abjad_letter).collect();
    }
    let among_latin = word.contains(|c: char| c.is_ascii_alphabetic());
    let mut text = String::new();
    for c in word.chars() {
        let lower = c.to_lowercase().next().unwrap_or(c);
        match look_alike(lower).filter(|_| among_latin) {
            Some(latin) => text.push(latin),
            None => text.push_str(respelt(lower).or_else(|| deunicode::deunicode_char(lower)).unwrap_or_default()),
        }
    }
    text.retain(|c| c.is_ascii_alphanumeric());
    text.make_ascii_lowercase();
    // `deunicode` writes Korean's ch as c.
    if word.starts_with(|c| ('\u{AC00}'..='\u{D7AF}').contains(&c)) { text.replace('c', "ch") } else { text }
}

/// Letters whose usual spelling in names is not the one that `deunicode` gives.
fn respelt(c: char) -> Option<&'static str> {
    Some(match c {
        'ə' | 'ә' => "a",
        'ё' | 'є' | 'э' => "e",
        'φ' => "f",
        'χ' => "ch",
        'η' => "i",
        'β' => "v",
        'υ' | 'ύ' => "y",
        'च' | 'চ' | 'ჩ' | 'ჭ' | 'չ' | 'ճ' => "ch",
        'ხ' | 'խ' => "kh",
        'ღ' | 'ղ' => "gh",
        'ც' | 'წ' | 'ց' | 'ծ' => "ts",
        'ძ' | 'ձ' => "dz",
        'ჯ' | 'ջ' => "j",
        'ւ' => "u",
        'ー' => "",
        _ => return None,
    })
}

/// A Cyrillic or Greek letter inside a Latin word stands for the letter that it looks like.
fn look_alike(c: char) -> Option<char> {
    "авекмнорстухіјѕαβεικνορτυχ"
        .chars()
        .zip("abekmhopctyxijsabeikvoptyx".chars())
        .find(|(other, _)| *other == c)
        .map(|(_, latin)| latin)
}

fn abjad_letter(c: char) -> Option<char> {
    Some(match c {
        'ا' | 'أ' | 'إ' | 'آ' | 'ٱ' | 'א' => 'a',
        'ع' | 'ء' | 'ئ' | 'ؤ' | 'ע' => 'A',
        'ب' | 'ב' => 'b',
        'پ' | 'פ' => 'p',
        'ت' | 'ط' | 'ٹ' | 'ټ' | 'ט' | 'ת' => 't',
        'ث' => 'T',
        'ج' => 'J',
        'چ' => 'C',
        'ح' | 'ه' | 'ھ' | 'ہ' | 'ە' | 'ۀ' | 'ة' | 'ۃ' | 'ה' => 'h',
        'خ' | 'ח' | 'ך' => 'X',
        'د' | 'ڈ' | 'ډ' | 'ד' => 'd',
        'ذ' | 'ض' | 'ظ' => 'D',
        'ر' | 'ڑ' | 'ړ' | 'ڕ' | 'ר' => 'r',
        'ز' | 'ځ' | 'ז' => 'z',
        'ژ' | 'ږ' => 'Z',
        'س' | 'ص' | 'ס' => 's',
        'څ' | 'צ' | 'ץ' => 'c',
        'ش' | 'ښ' | 'ש' => 'S',
        'غ' => 'G',
        'ف' | 'ף' => 'f',
        'ڤ' => 'v',
        'ق' => 'q',
        'ك' | 'ک' | 'ڪ' | 'כ' | 'ק' => 'k',
        'گ' | 'ګ' | 'ڨ' | 'ڭ' | 'ג' => 'g',
        'ل' | 'ڵ' | 'ל' => 'l',
        'م' | 'מ' | 'ם' => 'm',
        'ن' | 'ں' | 'ڼ' | 'נ' | 'ן' => 'n',
        'و' | 'ۆ' | 'ۇ' | 'ו' => 'w',
        'ي' | 'ى' | 'ے' | 'ې' | 'ۍ' | 'ێ' | 'י' => 'i',
        _ => return None,
    })
}
