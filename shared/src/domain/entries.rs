//! The rule of the combined save for one list: add, update, remove, restore, or leave.
//!
//! Only an explicit marker removes. An entry that a save does not mention is left as it is.

use std::collections::HashSet;

use schemars::SchemaGenerator;

use crate::{
    domain::{id::Ulid, parse::Invalid, refusal::Problems},
    input::{Input, Reader, Value},
};

crate::ids!(EntryId);

/// Something kept in such a list.
pub trait Entry: Clone {
    /// The list's name in a request.
    const LIST: &'static str;
    const MOST: usize;

    fn id(&self) -> Ulid;
}

crate::input! {
    pub struct Marks {
        /// Without one, the entry is added.
        id: Option<EntryId>,
        /// Removes the entry with this id.
        remove: Option<bool>,
        /// Brings back the removed entry with this id.
        restore: Option<bool>,
    }
}

/// What one save does to one entry.
pub struct Edit<F> {
    pub marks: Marks,
    pub fields: F,
}

impl<F> Edit<F> {
    /// The entry that it asks to have back.
    pub fn restores(&self) -> Option<Ulid> {
        self.marks.id.filter(|_| self.marks.restore == Some(true)).map(|id| id.0)
    }
}

impl<F: Input> Input for Edit<F> {
    const NESTED: bool = true;

    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        Both::read(value, at).map(|Both(marks, fields)| Self { marks, fields })
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        Both::<Marks, F>::schema(schemas)
    }
}

/// Two shapes read from one object. The members of the second are all optional.
pub struct Both<A, B>(pub A, pub B);

impl<A: Input, B: Input> Input for Both<A, B> {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let (first, second) = (A::read(value, at), B::read(value, at));
        Some(Self(first?, second?))
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        let mut schema = A::schema(schemas);
        for (name, property) in B::schema(schemas)["properties"].as_object().into_iter().flatten() {
            schema["properties"][name] = property.clone();
        }
        schema
    }
}

/// One entry's place in the request, for naming its bad fields.
pub struct Place<'a> {
    pub path: String,
    problems: &'a mut Problems,
}

impl Place<'_> {
    pub fn check<T>(&mut self, field: &str, result: Result<T, Invalid>) -> Option<T> {
        self.problems.check(&format!("{}.{field}", self.path), result)
    }

    fn refuse(&mut self, field: &str, code: &'static str, message: &'static str) {
        self.check::<()>(field, Err(Invalid::new(code, message)));
    }
}

/// Applies `edits` to `list` and gives the entries that it removed. `fill` makes an entry from the one before, if any.
pub fn reconcile<T: Entry, F>(
    list: &mut Vec<T>,
    edits: Vec<Edit<F>>,
    restorable: &[T],
    problems: &mut Problems,
    mut fill: impl FnMut(Option<T>, F, &mut Place) -> Option<T>,
) -> Vec<T> {
    let (mut removed, mut seen) = (Vec::new(), HashSet::new());
    for (index, Edit { marks, fields }) in edits.into_iter().enumerate() {
        let mut place = Place { path: format!("{}.{index}", T::LIST), problems };
        let (remove, restore) = (marks.remove == Some(true), marks.restore == Some(true));
        let Some(EntryId(id)) = marks.id else {
            match remove || restore {
                true => place.refuse("id", "required", "is required to remove or restore an entry"),
                false => list.extend(fill(None, fields, &mut place)),
            }
            continue;
        };
        let former = restorable.iter().find(|entry| entry.id() == id).filter(|_| restore);
        match (list.iter().position(|entry| entry.id() == id), former) {
            _ if !seen.insert(id) => place.refuse("id", "duplicate", "is in this list twice"),
            _ if remove && restore => place.refuse("restore", "not_allowed", "cannot be sent with remove"),
            (Some(position), _) if remove => removed.push(list.remove(position)),
            (Some(position), _) => {
                if let Some(entry) = fill(Some(list[position].clone()), fields, &mut place) {
                    list[position] = entry;
                }
            }
            (None, Some(former)) => list.extend(fill(Some(former.clone()), fields, &mut place)),
            (None, None) => place.refuse("id", "unknown_entry", "is not in the saved list"),
        }
    }
    if list.len() > T::MOST {
        let limit = format!("may have at most {} entries, and this save would leave {}", T::MOST, list.len());
        problems.add(T::LIST, Invalid::new("too_many", limit));
    }
    removed
}
