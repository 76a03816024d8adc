//! Names, free text, machine codes and slugs.

use unicode_general_category::{GeneralCategory as Category, get_general_category as category};

use super::{
    characters::{ascii_digit, single_spaced, visible},
    clean,
};
use crate::domain::parse::Invalid;

const LINE_LIMIT: usize = 200;
const TEXT_LIMIT: usize = 2000;
const CODE_LIMIT: usize = 64;
const SLUG_LIMIT: usize = 63;

text_field!(
    /// A person's or a business's name. One word is enough.
    Name, { "type": "string", "minLength": 1, "maxLength": LINE_LIMIT }, name
);

text_field!(CompanyName, { "type": "string", "minLength": 2, "maxLength": LINE_LIMIT }, |text| {
    let name = name(text)?;
    if name.chars().count() < 2 {
        return Err(Invalid::new("too_short", "must be at least 2 characters"));
    }
    Ok(name)
});

text_field!(
    /// A name with at least one Arabic letter. Latin letters and digits may stand beside it.
    ArabicName, { "type": "string", "minLength": 1, "maxLength": LINE_LIMIT }, |text| {
        if !text.chars().any(is_arabic_letter) {
            return Err(Invalid::new("arabic_required", "must be written in Arabic"));
        }
        line(text)
    }
);

text_field!(
    /// Any one line of text.
    Line, { "type": "string", "minLength": 1, "maxLength": LINE_LIMIT }, line
);

text_field!(
    /// Text that may span lines.
    Text, { "type": "string", "minLength": 1, "maxLength": TEXT_LIMIT }, |text| {
        let text = text.replace("\r\n", "\n").replace(is_line_break, "\n");
        printable(&text, TEXT_LIMIT)?;
        Ok(text)
    }
);

text_field!(
    /// A machine code such as `growth_v1` or `RUH-01`. Its case is kept.
    Code, { "type": "string", "pattern": "^[A-Za-z0-9][A-Za-z0-9_.-]*$", "maxLength": CODE_LIMIT }, |text| {
        let code: String =
            visible(text).chars().map(|c| if category(c) == Category::DashPunctuation { '-' } else { ascii_digit(c) }).collect();
        let allowed = |c: char| c.is_ascii_alphanumeric() || "_.-".contains(c);
        if !code.starts_with(|c: char| c.is_ascii_alphanumeric()) || !code.chars().all(allowed) {
            let message = "must start with a Latin letter or digit, and hold only those and _ . -";
            return Err(Invalid::new("invalid_characters", message));
        }
        printable(&code, CODE_LIMIT)?;
        Ok(code)
    }
);

text_field!(
    /// A name for use in addresses: lower-case Latin letters and digits, joined by single dashes.
    Slug, { "type": "string", "minLength": 1, "maxLength": SLUG_LIMIT }, |text| {
        let slug = slugify(text);
        if slug.is_empty() {
            return Err(no_letters());
        }
        printable(&slug, SLUG_LIMIT)?;
        Ok(slug)
    }
);

impl Slug {
    /// Never fails: a name that has no Latin spelling gives `business`.
    pub fn from_name(name: &str) -> Self {
        let slug = slugify(&clean(name));
        Self(if slug.is_empty() { "business" } else { shortened(&slug, SLUG_LIMIT) }.to_owned())
    }

    /// Adds `-suffix`, shortening the stem so that the suffix always survives.
    pub fn with_suffix(&self, suffix: &str) -> Self {
        let suffix = slugify(suffix);
        let suffix = shortened(&suffix, SLUG_LIMIT / 2);
        if suffix.is_empty() {
            return self.clone();
        }
        Self(format!("{}-{suffix}", shortened(&self.0, SLUG_LIMIT - suffix.len() - 1)))
    }
}

impl From<CompanyName> for Name {
    fn from(name: CompanyName) -> Self {
        Self(name.0)
    }
}

impl From<ArabicName> for Name {
    fn from(name: ArabicName) -> Self {
        Self(name.0)
    }
}

fn name(text: &str) -> Result<String, Invalid> {
    let name = line(text)?;
    if name.chars().any(char::is_alphanumeric) { Ok(name) } else { Err(no_letters()) }
}

fn line(text: &str) -> Result<String, Invalid> {
    if text.contains(is_line_break) {
        return Err(Invalid::new("single_line", "must be on one line"));
    }
    let line = single_spaced(text);
    printable(&line, LINE_LIMIT)?;
    Ok(line)
}

fn printable(text: &str, limit: usize) -> Result<(), Invalid> {
    if text.chars().any(|c| c.is_control() && c != '\n' && c != '\t') {
        return Err(Invalid::new("invalid_characters", "must not hold control characters"));
    }
    if text.chars().count() > limit {
        return Err(Invalid::new("too_long", format!("must be at most {limit} characters")));
    }
    Ok(())
}

fn no_letters() -> Invalid {
    Invalid::new("letters_required", "must hold a letter or a digit")
}

fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_arabic_letter(c: char) -> bool {
    matches!(c, '\u{600}'..='\u{6FF}' | '\u{750}'..='\u{77F}' | '\u{870}'..='\u{8FF}' | '\u{FB50}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}')
        && category(c) == Category::OtherLetter
}

fn slugify(text: &str) -> String {
    let latin =
        deunicode::deunicode_with_tofu(&text.replace('ة', "a"), " ").replace(['\'', '`'], "").to_ascii_lowercase();
    latin.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}

fn shortened(slug: &str, limit: usize) -> &str {
    slug.get(..limit).unwrap_or(slug).trim_end_matches('-')
}

#[cfg(test)]
mod tests {
    use super::{super::refusal, *};
    use crate::domain::parse::Field;

    #[test]
    fn names_may_have_apostrophes_or_be_one_word() {
        for name in ["D'Test", "D’Test", "Testari", "李"] {
            assert_eq!(Name::parse(name).unwrap().as_str(), name);
        }
        assert_eq!(Name::parse(" A\u{202E}cme \t Ltd\n").unwrap().as_str(), "Acme Ltd");
    }

    #[test]
    fn a_bad_name_is_refused_with_its_cause() {
        assert_eq!(refusal::<Name>(" \u{200B}"), "required");
        assert_eq!(refusal::<Name>("Acme\r\nBcc: x"), "single_line");
        assert_eq!(refusal::<Name>("Ac\0me"), "invalid_characters");
        assert_eq!(refusal::<Name>("..."), "letters_required");
        assert_eq!(refusal::<Name>(&"ệ".repeat(201)), "too_long");
        assert_eq!(refusal::<CompanyName>("A"), "too_short");
    }

    #[test]
    fn an_arabic_name_needs_one_arabic_letter() {
        assert!(ArabicName::parse("شركة ABC 2000").is_ok());
        assert_eq!(refusal::<ArabicName>("Acme"), "arabic_required");
        assert_eq!(refusal::<ArabicName>("Acme ١٢٣،"), "arabic_required");
    }

    #[test]
    fn text_keeps_its_lines() {
        assert_eq!(Text::parse("one\r\ntwo\rthree").unwrap().as_str(), "one\ntwo\nthree");
    }

    #[test]
    fn codes_keep_their_case() {
        assert_eq!(Code::parse("RUH–٠١").unwrap().as_str(), "RUH-01");
        assert_eq!(refusal::<Code>("a#b"), "invalid_characters");
    }

    #[test]
    fn any_name_gives_a_slug() {
        assert_eq!(Slug::from_name("Bánh Mì Đất Đỏ").as_str(), "banh-mi-dat-do");
        assert_eq!(Slug::from_name("Joe’s  Café!").as_str(), "joes-cafe");
        assert_eq!(Slug::from_name("!!!").as_str(), "business");
        assert!(Slug::from_name("مخبز السنابل").as_str().starts_with("mkhbz-"));
    }

    #[test]
    fn a_suffix_survives_on_the_longest_slug() {
        let slug = Slug::from_name(&"a".repeat(200)).with_suffix("2");
        assert!(slug.as_str().ends_with("a-2"));
        assert_eq!(Slug::parse(slug.as_str()), Ok(slug));
    }

    #[test]
    fn stored_values_open_without_being_checked_again() {
        assert_eq!(serde_json::from_str::<CompanyName>("\"A\"").unwrap().as_str(), "A");
    }
}
