//! The text that a PDF's pages show.
//!
//! lopdf's own extraction leaves out the forms that a page draws, and takes in a scan's hidden text.

use std::collections::{BTreeMap, btree_map::Entry};

use lopdf::{Dictionary, Document, Encoding, LoadOptions, Object, content::Content, decode_text_string};
use shared::domain::checks::PdfText;

const MOST_PAGES: usize = 20;
/// In bytes, unpacked.
const LARGEST_STREAM: usize = 4 * 1024 * 1024;
const MOST_CONTENT: usize = 16 * 1024 * 1024;
const MOST_TEXT: usize = 1024 * 1024;
const LONGEST_STRING: usize = 32 * 1024;
/// What a font or a form counts for against `MOST_CONTENT`, however small it is.
const LEAST_COST: usize = 4 * 1024;
const DEEPEST_STATE: usize = 256;
const DEEPEST_FORM: usize = 8;

/// `None` for a file that is damaged, or beyond the limits.
pub fn of(bytes: &[u8]) -> Option<PdfText> {
    let document =
        Document::load_mem_with_options(bytes, LoadOptions::with_max_decompressed_size(LARGEST_STREAM)).ok()?;
    let pages: Vec<_> = document.page_iter().take(MOST_PAGES).collect();
    let mut reader = Reader { document: &document, found: PdfText::default(), budget: MOST_CONTENT };
    for &page in &pages {
        let (own, inherited) = document.get_page_resources(page).ok()?;
        let inherited = inherited.into_iter().filter_map(|id| document.get_dictionary(id).ok());
        let resources: Vec<&Dictionary> = own.into_iter().chain(inherited).collect();
        let content = document.get_page_content_with_limit(page, LARGEST_STREAM).ok()?;
        reader.read(&content, &resources, State::default(), 0)?;
    }
    (!pages.is_empty()).then_some(reader.found)
}

struct Reader<'d> {
    document: &'d Document,
    found: PdfText,
    budget: usize,
}

/// The part of the graphics state that bears on text.
#[derive(Clone, Default)]
struct State {
    font: Vec<u8>,
    size: f32,
    is_hidden: bool,
}

impl<'d> Reader<'d> {
    fn read(&mut self, content: &[u8], resources: &[&'d Dictionary], mut state: State, depth: usize) -> Option<()> {
        self.spend(content.len())?;
        let (mut saved, mut fonts) = (Vec::new(), BTreeMap::<Vec<u8>, Option<Encoding<'d>>>::new());
        // Marked content may say what its glyphs stand for, which is then read once in their place.
        let mut actual: Option<String> = None;
        let mut was_one_glyph = false;
        for operation in Content::decode_iter(content).map_while(Result::ok) {
            let operands = &operation.operands;
            let number = |index: usize| operands.get(index).and_then(|it| it.as_float().ok()).unwrap_or_default();
            let name = operands.first().and_then(|it| it.as_name().ok()).unwrap_or_default();
            match operation.operator.as_str() {
                "q" if saved.len() < DEEPEST_STATE => saved.push(state.clone()),
                "Q" => state = saved.pop().unwrap_or(state),
                "Tf" if name.len() <= 127 => (state.font, state.size) = (name.to_vec(), number(1).abs()),
                "Tr" => state.is_hidden = matches!(number(0) as u8, 3 | 7),
                "BI" => self.found.has_pictures = true,
                "Do" => self.draw(name, resources, &state, depth)?,
                "BDC" => {
                    let given = operands.get(1).and_then(|it| it.as_dict().ok()?.get(b"ActualText").ok());
                    actual = given.and_then(|text| decode_text_string(text).ok());
                }
                "EMC" => actual = None,
                // Some writers place each glyph of a word by itself.
                "Td" | "TD" if was_one_glyph && number(1) == 0.0 && number(0).abs() <= state.size * 1.1 => {}
                "Td" | "TD" | "Tm" | "T*" | "ET" => self.found.text.push(' '),
                operator @ ("Tj" | "TJ" | "'" | "\"") if !state.is_hidden => {
                    if !operator.starts_with('T') {
                        self.found.text.push(' ');
                    }
                    let encoding = match fonts.entry(state.font.clone()) {
                        Entry::Occupied(known) => known.into_mut(),
                        Entry::Vacant(new) => {
                            self.spend(0)?;
                            new.insert(self.encoding(&state.font, resources))
                        }
                    };
                    let shown = match (&mut actual, encoding.as_ref(), operands.last()) {
                        (Some(actual), ..) => std::mem::take(actual),
                        (None, Some(encoding), Some(strings)) => decode(encoding, strings),
                        _ => String::new(),
                    };
                    was_one_glyph = shown.chars().count() <= 1;
                    self.found.text += &shown;
                }
                _ => {}
            }
            if self.found.text.len() > MOST_TEXT {
                return None;
            }
        }
        Some(())
    }

    fn draw(&mut self, name: &[u8], resources: &[&'d Dictionary], state: &State, depth: usize) -> Option<()> {
        let Some(stream) = self.resource(resources, b"XObject", name).and_then(|it| it.as_stream().ok()) else {
            return Some(());
        };
        if !stream.dict.get(b"Subtype").and_then(Object::as_name).is_ok_and(|kind| kind == b"Form") {
            self.found.has_pictures = true;
            return Some(());
        }
        if depth >= DEEPEST_FORM {
            return None;
        }
        let own = self.document.get_dict_in_dict(&stream.dict, b"Resources").ok();
        let resources: Vec<&'d Dictionary> = own.into_iter().chain(resources.iter().copied()).collect();
        self.read(&stream.get_plain_content_with_limit(LARGEST_STREAM).ok()?, &resources, state.clone(), depth + 1)
    }

    fn encoding(&self, font: &[u8], resources: &[&'d Dictionary]) -> Option<Encoding<'d>> {
        let font = self.resource(resources, b"Font", font)?.as_dict().ok()?;
        font.get_font_encoding_with_limit(self.document, LARGEST_STREAM).ok()
    }

    fn resource(&self, resources: &[&'d Dictionary], kind: &[u8], name: &[u8]) -> Option<&'d Object> {
        let document = self.document;
        resources.iter().find_map(|&each| document.get_dict_in_dict(each, kind).ok()?.get_deref(name, document).ok())
    }

    fn spend(&mut self, bytes: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(bytes.max(LEAST_COST))?;
        Some(())
    }
}

/// One string, or a list of strings and of the gaps between them in thousandths of the font's size.
fn decode(encoding: &Encoding, shown: &Object) -> String {
    let mut text = String::new();
    for part in shown.as_array().map_or(std::slice::from_ref(shown), Vec::as_slice) {
        match part {
            _ if text.len() > MOST_TEXT => break,
            Object::String(bytes, _) => {
                drop(encoding.write_to_string(&bytes[..bytes.len().min(LONGEST_STRING)], &mut text))
            }
            gap if gap.as_float().is_ok_and(|gap| gap < -200.0) => text.push(' '),
            _ => {}
        }
    }
    text
}
