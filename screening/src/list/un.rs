//! The UN Security Council's consolidated list, in XML.

use quick_xml::{Reader, escape::resolve_predefined_entity, events::Event};

use super::{Entry, EntryKind, single_spaced};
use crate::{birth::Born, sheet::Error};

const ROOT: &str = "CONSOLIDATED_LIST";
/// The real list is five deep. The limit keeps a hostile file from exhausting the stack.
const MAX_DEPTH: usize = 32;

#[derive(Default)]
struct Element {
    name: String,
    text: String,
    children: Vec<Element>,
}

impl Element {
    fn all(&self, ending: &str) -> impl Iterator<Item = &Element> {
        self.children.iter().filter(move |child| child.name.ends_with(ending))
    }

    fn text_of(&self, name: &str) -> &str {
        self.children.iter().find(|child| child.name == name).map_or("", |child| child.text.trim())
    }
}

/// The encoding in the XML declaration, which is itself ASCII.
pub fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|byte| *byte == b'>').next()?;
    std::str::from_utf8(declaration).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

pub fn entries(text: &str) -> Result<Vec<Entry>, Error> {
    let mut reader = Reader::from_str(text);
    let (mut open, mut entries): (Vec<Element>, _) = Default::default();
    loop {
        let step = advance(&mut reader, &mut open, &mut entries);
        match step {
            Ok(true) => return Ok(entries),
            Ok(false) => {}
            Err(cause) => {
                let read = text.bytes().take(reader.buffer_position() as usize);
                return Err(Error::at(read.filter(|byte| *byte == b'\n').count() + 1, "broken_list", cause));
            }
        }
    }
}

/// Takes one XML event, and says whether it closed the list.
fn advance(reader: &mut Reader<&[u8]>, open: &mut Vec<Element>, entries: &mut Vec<Entry>) -> Result<bool, String> {
    let broken = |error: quick_xml::Error| format!("the XML is broken or cut short: {error}");
    let text = match reader.read_event().map_err(broken)? {
        Event::Start(tag) => {
            let name = String::from_utf8_lossy(tag.local_name().as_ref()).into_owned();
            if (open.is_empty() && name != ROOT) || open.len() == MAX_DEPTH {
                return Err(format!("this is a web page or other XML, not the UN's <{ROOT}>"));
            }
            open.push(Element { name, ..Element::default() });
            return Ok(false);
        }
        Event::End(_) => {
            let element = open.pop().unwrap_or_default();
            match (element.name.as_str(), open.last_mut()) {
                (_, None) => return Ok(true),
                ("INDIVIDUAL", _) => entries.push(entry(&element, EntryKind::Person)?),
                ("ENTITY", _) => entries.push(entry(&element, EntryKind::Company)?),
                (_, Some(parent)) => parent.children.push(element),
            }
            return Ok(false);
        }
        Event::Eof => return Err(format!("the file ends before </{ROOT}>; it is cut short")),
        Event::Text(text) => String::from_utf8_lossy(&text).into_owned(),
        Event::CData(text) => String::from_utf8_lossy(&text).into_owned(),
        Event::GeneralRef(reference) => match reference.resolve_char_ref().map_err(broken)? {
            Some(c) => c.to_string(),
            None => resolve_predefined_entity(&String::from_utf8_lossy(&reference))
                .ok_or("uses an unknown XML entity")?
                .to_owned(),
        },
        _ => return Ok(false),
    };
    if let Some(element) = open.last_mut() {
        element.text.push_str(&text);
    }
    Ok(false)
}

fn entry(element: &Element, kind: EntryKind) -> Result<Entry, String> {
    let name = ["FIRST_NAME", "SECOND_NAME", "THIRD_NAME", "FOURTH_NAME"].map(|part| element.text_of(part)).join(" ");
    let mut entry = Entry::new(element.text_of("DATAID"), kind, &name);
    if entry.id.is_empty() || entry.name.is_empty() {
        return Err("an entry lacks its DATAID or its name".to_owned());
    }
    entry.program =
        single_spaced(&format!("{} {}", element.text_of("UN_LIST_TYPE"), element.text_of("REFERENCE_NUMBER")));
    entry.remarks = single_spaced(element.text_of("COMMENTS1"));
    entry.add_alias(element.text_of("NAME_ORIGINAL_SCRIPT"), false);
    for alias in element.all("_ALIAS") {
        // Some aliases run on into a biography: "Name, born 1 Jan. 1953 (passport …)".
        let name = alias.text_of("ALIAS_NAME").split(", born ").next().unwrap_or_default();
        entry.add_alias(name, alias.text_of("QUALITY").eq_ignore_ascii_case("low"));
        entry.born.extend(Born::parse(alias.text_of("DATE_OF_BIRTH")).ok());
    }
    entry.born.extend(element.all("_DATE_OF_BIRTH").filter_map(born));
    entry.born.sort_unstable();
    entry.born.dedup();
    Ok(entry)
}

fn born(element: &Element) -> Option<Born> {
    // A date may carry a zone, as in 1965-12-28-05:00.
    let date = |name| Born::parse(&element.text_of(name).chars().take(10).collect::<String>()).ok();
    let born = date("DATE").or_else(|| date("YEAR")).or_else(|| Some(date("FROM_YEAR")?.until(date("TO_YEAR")?)))?;
    Some(if element.text_of("TYPE_OF_DATE") == "APPROXIMATELY" { born.roughly() } else { born })
}
