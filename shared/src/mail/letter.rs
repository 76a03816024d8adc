//! One mail in one language, and its layout as plain text and as HTML.
//!
//! Wording is assembled from what users typed, so everything passes through [`one_line`] here, and nowhere else.

use minijinja::{Environment, context, value::Serde};
use serde::Serialize;

use super::{Rendered, RequestedItem};
use crate::domain::Locale;

pub(super) struct Letter {
    subject: String,
    blocks: Vec<Block>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Block {
    Paragraph { text: String },
    Quote { lines: Vec<String> },
    List { lines: Vec<String> },
    Link { label: &'static str, url: String },
}

impl Letter {
    pub(super) fn about(subject: impl AsRef<str>) -> Self {
        Self { subject: one_line(subject.as_ref()), blocks: Vec::new() }
    }

    pub(super) fn say(self, text: impl AsRef<str>) -> Self {
        self.with(Block::Paragraph { text: one_line(text.as_ref()) })
    }

    /// Someone's own words. They keep their line breaks, and are marked so that no line of them passes for ours.
    pub(super) fn quote(self, text: &str) -> Self {
        let lines: Vec<_> = text.lines().map(one_line).filter(|line| !line.is_empty()).collect();
        if lines.is_empty() { self } else { self.with(Block::Quote { lines }) }
    }

    pub(super) fn list(self, items: &[RequestedItem], locale: Locale) -> Self {
        let line = |item: &RequestedItem| one_line(&format!("{}: {}", item.field.in_language(locale), item.reason));
        let lines = items.iter().map(line).collect();
        self.with(Block::List { lines })
    }

    pub(super) fn link(self, label: &'static str, url: &str) -> Self {
        self.with(Block::Link { label, url: one_line(url) })
    }

    pub(super) fn link_if(self, label: &'static str, url: Option<&str>) -> Self {
        url.into_iter().fold(self, |letter, url| letter.link(label, url))
    }

    fn with(mut self, block: Block) -> Self {
        self.blocks.push(block);
        self
    }

    fn text(&self) -> String {
        let marked =
            |mark: &str, lines: &[String]| lines.iter().map(|line| format!("{mark} {line}")).collect::<Vec<_>>();
        let blocks = self.blocks.iter().map(|block| match block {
            Block::Paragraph { text } => text.clone(),
            Block::Quote { lines } => marked(">", lines).join("\n"),
            Block::List { lines } => marked("-", lines).join("\n"),
            Block::Link { label, url } => format!("{label}:\n{url}"),
        });
        blocks.collect::<Vec<_>>().join("\n\n")
    }
}

#[derive(Serialize)]
struct Section<'a> {
    lang: Locale,
    dir: &'static str,
    heading: &'a str,
    blocks: &'a [Block],
}

/// Lays the same mail out in each of its languages, one under the other.
pub(super) fn render(letters: &[(Locale, Letter)], brand: &str) -> Result<Rendered, minijinja::Error> {
    let brand = one_line(brand);
    let subject = letters.iter().map(|(_, letter)| letter.subject.as_str()).collect::<Vec<_>>().join(" | ");
    let bodies = letters.iter().map(|(_, letter)| letter.text()).collect::<Vec<_>>().join("\n\n* * *\n\n");
    let text = format!("{bodies}\n\n-- \n{brand}\n");
    let sections: Vec<_> = letters
        .iter()
        .map(|(locale, letter)| Section {
            lang: *locale,
            dir: if *locale == Locale::Ar { "rtl" } else { "ltr" },
            heading: &letter.subject,
            blocks: &letter.blocks,
        })
        .collect();
    let values = context! { subject => subject.clone(), brand => brand, sections => Serde(&sections) };
    // The name's extension is what switches HTML escaping on.
    let html = Environment::new().render_named_str("layout.html", include_str!("layout.html"), values)?;
    Ok(Rendered { subject, text, html })
}

/// Drops line breaks, and the marks that would reorder the words around them.
fn one_line(text: &str) -> String {
    let kept: String =
        text.chars().filter(|c| !matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')).collect();
    let words = kept.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}
