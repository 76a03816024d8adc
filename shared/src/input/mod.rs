//! Reads a request's JSON or query into checked types, and names every bad field in one pass.

mod values;

use schemars::SchemaGenerator;
use serde_json::json;
pub use serde_json::{Map, Value};
pub use values::{AtLeastOne, Instant, Patch, Unchecked, Whole};

use crate::domain::{
    parse::Invalid,
    refusal::{Problems, Refusal},
};

pub type Object = Map<String, Value>;

/// A type that can be read from a request. [`input!`](crate::input!) implements it for a struct, and every
/// [`Field`](crate::domain::parse::Field) has it.
pub trait Input: Sized {
    const REQUIRED: bool = true;
    /// Whether a bad member of a list is reported under its own index, rather than under the list.
    const NESTED: bool = false;

    /// Gives `None` only after telling the reader why.
    fn read(value: &Value, at: &mut Reader) -> Option<Self>;

    fn schema(schemas: &mut SchemaGenerator) -> Value;

    fn absent(at: &mut Reader) -> Option<Self> {
        at.refuse(Invalid::required())
    }

    /// For `null`, and for the blank text that a form sends in its place.
    fn blank(at: &mut Reader) -> Option<Self> {
        Self::absent(at)
    }
}

/// Reads a whole body.
pub fn read<T: Input>(value: &Value) -> Result<T, Refusal> {
    Reader::default().finish(value)
}

/// Reads a query or a spreadsheet's row, in which numbers and flags are text too.
pub fn read_text<T: Input>(value: &Value) -> Result<T, Refusal> {
    Reader { all_text: true, ..Reader::default() }.finish(value)
}

/// A position in the input, and the problems found so far.
#[derive(Default)]
pub struct Reader {
    path: String,
    problems: Problems,
    all_text: bool,
}

impl Reader {
    pub fn refuse<T>(&mut self, invalid: Invalid) -> Option<T> {
        self.problems.add(if self.path.is_empty() { "body" } else { &self.path }, invalid);
        None
    }

    /// Passes a good value through, and notes a bad one under the member `name`.
    pub fn check<T>(&mut self, name: &str, result: Result<T, Invalid>) -> Option<T> {
        result.map_or_else(|invalid| self.under(name, |at| at.refuse(invalid)), Some)
    }

    pub fn wrong_type<T>(&mut self, expected: &str) -> Option<T> {
        self.refuse(Invalid::new("wrong_type", format!("must be {expected}")))
    }

    pub fn object<'v>(&mut self, value: &'v Value) -> Option<&'v Object> {
        value.as_object().or_else(|| self.wrong_type("an object"))
    }

    pub fn member<T: Input>(&mut self, object: &Object, name: &str) -> Option<T> {
        let length = self.enter(name);
        let member = match object.get(name) {
            None => T::absent(self),
            Some(value) if is_blank(value) => T::blank(self),
            Some(value) => T::read(value, self),
        };
        self.path.truncate(length);
        member
    }

    pub fn under<T>(&mut self, name: &str, read: impl FnOnce(&mut Self) -> T) -> T {
        let length = self.enter(name);
        let outcome = read(self);
        self.path.truncate(length);
        outcome
    }

    fn enter(&mut self, name: &str) -> usize {
        let length = self.path.len();
        if length > 0 {
            self.path.push('.');
        }
        self.path.push_str(name);
        length
    }

    fn finish<T: Input>(mut self, value: &Value) -> Result<T, Refusal> {
        match T::read(value, &mut self) {
            Some(input) if self.problems.is_empty() => Ok(input),
            _ => Err(self.problems.into()),
        }
    }
}

fn is_blank(value: &Value) -> bool {
    value.is_null() || value.as_str().is_some_and(|text| text.trim().is_empty())
}

/// One member of an object's schema.
pub struct Property {
    name: &'static str,
    required: bool,
    schema: Value,
}

impl Property {
    pub fn of<T: Input>(name: &'static str, about: &str, schemas: &mut SchemaGenerator) -> Self {
        let mut schema = T::schema(schemas);
        if let (Some(schema), false) = (schema.as_object_mut(), about.is_empty()) {
            schema.insert("description".to_owned(), about.trim().into());
        }
        Self { name, required: T::REQUIRED, schema }
    }
}

pub fn object_schema(properties: Vec<Property>) -> Value {
    let required: Vec<_> = properties.iter().filter(|it| it.required).map(|it| it.name).collect();
    let properties: Object = properties.into_iter().map(|it| (it.name.to_owned(), it.schema)).collect();
    json!({ "type": "object", "properties": properties, "required": required })
}

/// Declares a request body or query. A member is named as its field is, or by `as "name"`. Unknown ones are ignored.
///
/// ```text
/// input! { pub struct Rename { /** Shown to staff. */ name: Name, kind as "type": Option<Kind> } }
/// ```
#[macro_export]
macro_rules! input {
    ($(
        $(#[$meta:meta])* $vis:vis struct $name:ident {
            $($(#[doc = $about:literal])* $field:ident $(as $wire:literal)?: $type:ty),* $(,)?
        }
    )+) => {$(
        $(#[$meta])* $vis struct $name { $($(#[doc = $about])* pub $field: $type),* }

        impl $crate::input::Input for $name {
            const NESTED: bool = true;

            fn read(value: &$crate::input::Value, at: &mut $crate::input::Reader) -> Option<Self> {
                let _object = at.object(value)?;
                $(let $field = at.member::<$type>(_object, [$($wire,)? stringify!($field)][0]);)*
                Some(Self { $($field: $field?),* })
            }

            fn schema(_schemas: &mut ::schemars::SchemaGenerator) -> $crate::input::Value {
                $crate::input::object_schema(::std::vec![$(
                    $crate::input::Property::of::<$type>([$($wire,)? stringify!($field)][0], concat!($($about),*), _schemas)
                ),*])
            }
        }
    )+};
}
