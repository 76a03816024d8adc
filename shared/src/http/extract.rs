//! The argument types through which a handler reads its request.

use std::marker::PhantomData;

use schemars::SchemaGenerator;
use serde_json::{Value, json};

use super::{Access, Cx, openapi::Inputs};
use crate::{
    domain::{
        parse::Field,
        refusal::{ErrorCode, Kind, Refusal},
    },
    input::{self, Input, Object, Reader, Whole},
    store::listing::{Cursor, Window},
};

/// The body is not UTF-8 or not JSON. A byte-order mark is fine, and an empty body is `{}`.
const INVALID_JSON: ErrorCode = ErrorCode::new(Kind::Malformed, "INVALID_JSON");

pub trait Extract: Sized {
    /// What to do about a body that is too large, where that is not to upload it.
    const IF_TOO_LARGE: Option<&'static str> = None;

    fn extract(cx: &Cx, access: Access) -> Result<Self, Refusal>;
    fn describe(inputs: &mut Inputs, schemas: &mut SchemaGenerator);
}

/// The JSON body, checked.
pub struct Body<T>(pub T);

impl<T: Input> Extract for Body<T> {
    fn extract(cx: &Cx, _: Access) -> Result<Self, Refusal> {
        input::read(&parse_json(cx)?).map(Self)
    }

    fn describe(inputs: &mut Inputs, schemas: &mut SchemaGenerator) {
        inputs.body = Some(("application/json", T::schema(schemas)));
    }
}

/// A JSON body that the handler checks later: after deciding access, or by a path parameter. `T` gives the
/// [`Shapes`] that it may have.
pub struct Json<T>(Cx, PhantomData<fn() -> T>);

impl<T> Json<T> {
    pub fn read<U: Input>(&self) -> Result<U, Refusal> {
        input::read(&parse_json(&self.0)?)
    }
}

impl<T: Shapes> Extract for Json<T> {
    fn extract(cx: &Cx, _: Access) -> Result<Self, Refusal> {
        Ok(Self(cx.clone(), PhantomData))
    }

    fn describe(inputs: &mut Inputs, schemas: &mut SchemaGenerator) {
        T::describe(inputs, schemas);
    }
}

/// The bodies that a route takes: a tuple of them, or a type that calls [`Inputs::take_actions`].
pub trait Shapes {
    fn describe(inputs: &mut Inputs, schemas: &mut SchemaGenerator);
}

macro_rules! shapes_of {
    ($(($($shape:ident),+))+) => {$(
        impl<$($shape: Input),+> Shapes for ($($shape,)+) {
            fn describe(inputs: &mut Inputs, schemas: &mut SchemaGenerator) {
                inputs.take_any_of([$($shape::schema(schemas)),+]);
            }
        }
    )+};
}

shapes_of!((A)(A, B)(A, B, C)(A, B, C, D)(A, B, C, D, E)(A, B, C, D, E, F)(A, B, C, D, E, F, G)(
    A, B, C, D, E, F, G, H
));

/// An empty body reads as `{}`. Windows tools put a byte-order mark in front, which is passed over.
pub(super) fn parse_json(cx: &Cx) -> Result<Value, Refusal> {
    let not_utf8 = |from: usize| INVALID_JSON.because(format!("The body is not valid UTF-8, from byte {from}."));
    let text = std::str::from_utf8(cx.body()).map_err(|error| not_utf8(error.valid_up_to()))?;
    // API Gateway puts U+FFFD for such bytes. One that the client sent leaves the length as the client announced it.
    if let Some(from) = text.find(char::REPLACEMENT_CHARACTER)
        && cx.header("content-length").and_then(|length| length.parse().ok()) != Some(text.len())
    {
        return Err(not_utf8(from));
    }
    match text.trim_start_matches('\u{feff}').trim() {
        "" => Ok(json!({})),
        text => {
            serde_json::from_str(text).map_err(|error| INVALID_JSON.because(format!("The body is not JSON: {error}.")))
        }
    }
}

/// The body's bytes, for a signed webhook.
pub struct Raw(pub Vec<u8>);

impl Extract for Raw {
    fn extract(cx: &Cx, _: Access) -> Result<Self, Refusal> {
        Ok(Self(cx.body().to_vec()))
    }

    fn describe(inputs: &mut Inputs, _: &mut SchemaGenerator) {
        inputs.body = Some(("application/octet-stream", json!({ "type": "string", "format": "binary" })));
    }
}

/// A CSV file that is sent as the body.
pub struct Spreadsheet(pub Vec<u8>);

impl Extract for Spreadsheet {
    const IF_TOO_LARGE: Option<&'static str> = Some("Split the file, and send each part with the header row.");

    fn extract(cx: &Cx, access: Access) -> Result<Self, Refusal> {
        Raw::extract(cx, access).map(|Raw(file)| Self(file))
    }

    fn describe(inputs: &mut Inputs, schemas: &mut SchemaGenerator) {
        Raw::describe(inputs, schemas);
    }
}

/// The query string, checked.
pub struct Query<T>(pub T);

impl<T: Input> Extract for Query<T> {
    fn extract(cx: &Cx, _: Access) -> Result<Self, Refusal> {
        let pairs = form_urlencoded::parse(cx.request().uri().query().unwrap_or_default().as_bytes());
        let members: Object = pairs.map(|(name, value)| (name.into_owned(), value.into())).collect();
        input::read_text(&members.into()).map(Self)
    }

    fn describe(inputs: &mut Inputs, schemas: &mut SchemaGenerator) {
        inputs.query.push(T::schema(schemas));
    }
}

crate::input! {
    struct Paging {
        /// From 1.
        page: Option<Whole<1, 1_000_000>>,
        /// 25 unless given.
        per_page: Option<Whole<1, 100>>,
        /// The `meta.cursor` of the page before. It takes the place of `page`.
        cursor: Option<Cursor>,
    }
}

/// `page`, `per_page` and `cursor`, with a list's own filters: `Query<Paged<Filters>>`, or `Query<Paged>` for none.
pub struct Paged<T = Unfiltered>(pub Window, pub T);

crate::input! {
    pub struct Unfiltered {}
}

impl<T: Input> Input for Paged<T> {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let (paging, filters) = (Paging::read(value, at), T::read(value, at));
        let Paging { page, per_page, cursor } = paging?;
        let (page, per_page) = (page.map_or(1, |it| it.0 as usize), per_page.map_or(25, |it| it.0 as usize));
        Some(Self(Window { page, per_page, cursor }, filters?))
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        let mut schema = T::schema(schemas);
        for (name, property) in Paging::schema(schemas)["properties"].as_object().into_iter().flatten() {
            schema["properties"][name] = property.clone();
        }
        schema
    }
}

/// The path's parameters, in order: `Path<(ApplicationId, Step)>`.
pub struct Path<T>(pub T);

macro_rules! path_of {
    ($(($($part:ident),+))+) => {$(
        impl<$($part: Field + Input),+> Extract for Path<($($part,)+)> {
            fn extract(cx: &Cx, access: Access) -> Result<Self, Refusal> {
                let mut parameters = cx.parameters();
                Ok(Self(($(parameter::<$part>(parameters.next(), access)?,)+)))
            }

            fn describe(inputs: &mut Inputs, schemas: &mut SchemaGenerator) {
                inputs.path = vec![$($part::schema(schemas)),+];
            }
        }
    )+};
}

path_of!((A)(A, B)(A, B, C));

/// An id that cannot exist gets the answer of one that does not: 403 for a business, 404 for staff and visitors.
fn parameter<T: Field>(parameter: Option<(&str, String)>, access: Access) -> Result<T, Refusal> {
    let (name, text) = parameter.unwrap_or_default();
    T::parse(&text).map_err(|invalid| match (invalid.code, access) {
        ("invalid_id", Access::SignedIn | Access::Member) => Refusal::forbidden(),
        _ => ErrorCode::NOT_FOUND.because(format!("Nothing is at this path: {name} {invalid}.")),
    })
}
