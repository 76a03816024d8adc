//! Reads one small PDF object (ISO 32000, 7.3).

const LONGEST_OBJECT: usize = 64 * 1024;
const DEEPEST: usize = 8;

pub enum Object {
    Integer(i64),
    Name(Vec<u8>),
    Text(Vec<u8>),
    /// `true`, `null`, a fraction and the like.
    Word(Vec<u8>),
    Reference(i64, i64),
    List(Vec<Object>),
    /// Keys and values in turn.
    Dictionary(Vec<Object>),
}

impl Object {
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Dictionary(members) = self else { return None };
        members.as_chunks::<2>().0.iter().find(|[name, _]| name.is_name(key)).map(|[_, value]| value)
    }

    pub fn is_name(&self, wanted: &str) -> bool {
        matches!(self, Self::Name(name) if name == wanted.as_bytes())
    }

    pub fn is_false(&self) -> bool {
        matches!(self, Self::Word(word) if word == b"false")
    }

    pub fn integer(&self) -> Option<i64> {
        if let Self::Integer(number) = self { Some(*number) } else { None }
    }

    pub fn text(&self) -> Option<&[u8]> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

#[derive(Clone, Copy)]
pub struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.get(..LONGEST_OBJECT).unwrap_or(bytes))
    }

    pub fn object(&mut self) -> Option<Object> {
        self.nested(DEEPEST)
    }

    fn nested(&mut self, room: usize) -> Option<Object> {
        let room = room.checked_sub(1)?;
        Some(if self.takes(b"<<") {
            Object::Dictionary(self.members(b">>", room)?)
        } else if self.takes(b"[") {
            Object::List(self.members(b"]", room)?)
        } else if self.takes(b"(") {
            Object::Text(self.literal()?)
        } else if self.takes(b"<") {
            Object::Text(self.hexadecimal()?)
        } else if self.takes(b"/") {
            Object::Name(self.run(is_regular).to_vec())
        } else {
            let word = Some(self.run(is_regular)).filter(|word| !word.is_empty())?;
            integer(word).map_or_else(|| Object::Word(word.to_vec()), |number| self.after_integer(number))
        })
    }

    fn members(&mut self, end: &[u8], room: usize) -> Option<Vec<Object>> {
        let mut members = Vec::new();
        while !self.takes(end) {
            members.push(self.nested(room)?);
        }
        Some(members)
    }

    fn after_integer(&mut self, number: i64) -> Object {
        let mut ahead = *self;
        ahead.skip_space();
        match integer(ahead.run(is_regular)).filter(|_| ahead.takes(b"R")) {
            Some(generation) => {
                *self = ahead;
                Object::Reference(number, generation)
            }
            None => Object::Integer(number),
        }
    }

    fn literal(&mut self) -> Option<Vec<u8>> {
        let (mut text, mut open) = (Vec::new(), 0usize);
        loop {
            match self.byte()? {
                b')' if open == 0 => return Some(text),
                b'\\' => text.extend(self.escaped()),
                byte => {
                    open = open + usize::from(byte == b'(') - usize::from(byte == b')');
                    text.push(byte);
                }
            }
        }
    }

    /// Nothing for a line that is only continued.
    fn escaped(&mut self) -> Option<u8> {
        let octal = self.0.iter().take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
        if octal > 0 {
            return (0..octal).try_fold(0u8, |value, _| Some(value.wrapping_mul(8) | (self.byte()? & 7)));
        }
        match self.byte()? {
            b'n' => Some(b'\n'),
            b'r' => Some(b'\r'),
            b't' => Some(b'\t'),
            b'b' => Some(8),
            b'f' => Some(12),
            b'\r' => {
                self.0 = self.0.strip_prefix(b"\n").unwrap_or(self.0);
                None
            }
            b'\n' => None,
            byte => Some(byte),
        }
    }

    fn hexadecimal(&mut self) -> Option<Vec<u8>> {
        let digits = self.run(|byte| byte != b'>').iter().filter_map(|byte| char::from(*byte).to_digit(16));
        let digits: Vec<u8> = digits.map(|digit| digit as u8).chain([0]).collect();
        self.byte()?;
        Some(digits.as_chunks::<2>().0.iter().map(|[high, low]| (high << 4) | low).collect())
    }

    fn takes(&mut self, mark: &[u8]) -> bool {
        self.skip_space();
        self.0.strip_prefix(mark).map(|rest| self.0 = rest).is_some()
    }

    fn skip_space(&mut self) {
        self.run(is_space);
        while self.0.starts_with(b"%") {
            self.run(|byte| byte != b'\n' && byte != b'\r');
            self.run(is_space);
        }
    }

    fn run(&mut self, belongs: impl Fn(u8) -> bool) -> &'a [u8] {
        let length = self.0.iter().take_while(|byte| belongs(**byte)).count();
        let (run, rest) = self.0.split_at_checked(length).unwrap_or_default();
        self.0 = rest;
        run
    }

    fn byte(&mut self) -> Option<u8> {
        let (byte, rest) = self.0.split_first()?;
        self.0 = rest;
        Some(*byte)
    }
}

fn integer(word: &[u8]) -> Option<i64> {
    str::from_utf8(word).ok()?.parse().ok()
}

fn is_space(byte: u8) -> bool {
    byte == 0 || byte.is_ascii_whitespace()
}

fn is_regular(byte: u8) -> bool {
    !is_space(byte) && !b"()<>[]{}/%".contains(&byte)
}
