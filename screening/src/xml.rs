//! Walks a large XML file, holding one record of it at a time.

use quick_xml::{
    Reader,
    escape::{resolve_predefined_entity, unescape},
    events::{BytesStart, Event},
};

/// Real files are under ten deep, with a few hundred elements in a record. The limits bound the stack and the memory.
const MAX_DEPTH: usize = 32;
const LARGEST_RECORD: usize = 200_000;

/// Names are without their namespace prefix.
#[derive(Default)]
pub struct Element {
    pub name: String,
    pub text: String,
    attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
}

impl Element {
    fn open(tag: &BytesStart) -> Result<Self, String> {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let mut attributes = Vec::new();
        for attribute in tag.attributes().with_checks(false).take(100) {
            let attribute = attribute.map_err(broken)?;
            let value = unescape(&text(&attribute.value)).map_err(broken)?.into_owned();
            attributes.push((text(attribute.key.local_name().as_ref()), value));
        }
        Ok(Self { name: text(tag.local_name().as_ref()), attributes, ..Self::default() })
    }

    pub fn attribute(&self, name: &str) -> &str {
        self.attributes.iter().find(|(key, _)| key == name).map_or("", |(_, value)| value.trim())
    }

    /// The children whose name ends so.
    pub fn all(&self, ending: &str) -> impl Iterator<Item = &Element> {
        self.children.iter().filter(move |child| child.name.ends_with(ending))
    }

    pub fn text_of(&self, name: &str) -> &str {
        self.children.iter().find(|child| child.name == name).map_or("", |child| child.text.trim())
    }

    /// The elements of this name at any depth.
    pub fn find(&self, name: &str) -> Vec<&Element> {
        self.children.iter().flat_map(|child| if child.name == name { vec![child] } else { child.find(name) }).collect()
    }

    pub fn texts(&self, name: &str) -> impl Iterator<Item = &str> {
        self.find(name).into_iter().map(|element| element.text.trim())
    }
}

fn broken(error: impl std::fmt::Display) -> String {
    format!("the XML is broken or cut short: {error}")
}

/// The encoding in the XML declaration, which is itself ASCII.
pub fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|byte| *byte == b'>').next()?;
    std::str::from_utf8(declaration).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

/// The name of the outermost element.
pub fn root(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(String::from_utf8_lossy(tag.local_name().as_ref()).into_owned());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// The elements that have one of the names, each whole. An error is the last item.
pub struct Records<'a> {
    text: &'a str,
    names: &'a [&'a str],
    reader: Reader<&'a [u8]>,
    depth: usize,
    has_ended: bool,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, names: &'a [&'a str]) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { text, names, reader, depth: 0, has_ended: false }
    }

    /// The line that has been reached. It is counted from the start, so ask only for an error.
    pub fn line(&self) -> usize {
        self.text.bytes().take(self.reader.buffer_position() as usize).filter(|byte| *byte == b'\n').count() + 1
    }

    fn record(&mut self) -> Result<Option<Element>, String> {
        let (mut open, mut size): (Vec<Element>, _) = (Vec::new(), 0);
        loop {
            let text = match self.reader.read_event().map_err(broken)? {
                Event::Start(tag) => {
                    self.depth += 1;
                    if !open.is_empty() || self.names.iter().any(|name| name.as_bytes() == tag.local_name().as_ref()) {
                        open.push(Element::open(&tag)?);
                        size += 1;
                    }
                    if self.depth > MAX_DEPTH || size > LARGEST_RECORD {
                        return Err("the XML is nested more deeply, or has a larger record, than any list".to_owned());
                    }
                    continue;
                }
                Event::End(_) => {
                    self.depth = self.depth.saturating_sub(1);
                    match (open.pop(), open.last_mut()) {
                        (Some(element), Some(parent)) => parent.children.push(element),
                        (Some(element), None) => return Ok(Some(element)),
                        (None, _) if self.depth == 0 => return Ok(None),
                        (None, _) => {}
                    }
                    continue;
                }
                Event::Eof => return Err("the file ends before its last closing tag; it is cut short".to_owned()),
                _ if open.is_empty() => continue,
                Event::Text(text) => String::from_utf8_lossy(&text).into_owned(),
                Event::CData(text) => String::from_utf8_lossy(&text).into_owned(),
                Event::GeneralRef(reference) => match reference.resolve_char_ref().map_err(broken)? {
                    Some(c) => c.to_string(),
                    None => resolve_predefined_entity(&String::from_utf8_lossy(&reference))
                        .ok_or("uses an unknown XML entity")?
                        .to_owned(),
                },
                _ => continue,
            };
            if let Some(element) = open.last_mut() {
                element.text.push_str(&text);
            }
        }
    }
}

impl Iterator for Records<'_> {
    type Item = Result<Element, String>;

    fn next(&mut self) -> Option<Self::Item> {
        let record = if self.has_ended { None } else { self.record().transpose() };
        self.has_ended = !matches!(record, Some(Ok(_)));
        record
    }
}
