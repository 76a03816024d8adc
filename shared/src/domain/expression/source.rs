//! A condition's text: its parsing, and the places that errors name.

use cel::{
    IdedExpr,
    parser::pratt_parser::{Lexer, PrattParser, TokenKind},
};

use crate::domain::parse::Invalid;

/// Of brackets and calls inside each other.
const DEEPEST_BRACKETS: u16 = 16;
/// Of the parsed tree, in which each link of a chain such as `a + b + c` is a level too. It bounds the stack.
pub(super) const DEEPEST: usize = 64;

pub(super) struct Source(pub String);

impl Source {
    pub fn parse(&self) -> Result<IdedExpr, Invalid> {
        // The parser cuts a stray character in the middle of its bytes and panics, so the lexer goes first.
        self.tokens()?;
        let parser = PrattParser::new().max_recursion_depth(DEEPEST_BRACKETS).enable_ident_escape_syntax(true);
        parser.parse(&self.0).map_err(|failed| {
            if failed.errors.iter().any(|error| error.msg.contains("recursion limit")) {
                return self.too_deep();
            }
            let first = failed.errors.iter().find(|error| error.pos.0 > 0);
            let (line, column) = first.map_or((1, 1), |error| (error.pos.0.unsigned_abs(), error.pos.1.unsigned_abs()));
            let before: usize = self.0.split_inclusive('\n').take(line - 1).map(str::len).sum();
            let cause = first.map_or("it is not an expression", |error| error.msg.trim_start_matches("Syntax error: "));
            self.syntax(
                before + column.saturating_sub(1),
                &cause.replace("'<EOF>'", "the end").replace("<EOF>", "the end"),
            )
        })
    }

    /// Where each token starts, and its text.
    fn tokens(&self) -> Result<Vec<(usize, &str)>, Invalid> {
        let (mut lexer, mut tokens) = (Lexer::new(&self.0), Vec::new());
        loop {
            let token = lexer.lex();
            match (token.kind, self.0.get(token.start..token.end)) {
                (TokenKind::TokEnd, _) => return Ok(tokens),
                (TokenKind::TokWhitespace | TokenKind::TokComment, _) => {}
                (TokenKind::TokEqual, _) => return Err(self.syntax(token.start, "compare with ==, not =")),
                (TokenKind::TokError, _) | (_, None) => {
                    let is_curly = self.0.get(token.start..).is_some_and(|rest| rest.starts_with(['‘', '’', '“', '”']));
                    let cause = lexer.get_error().map_or("unexpected character", |error| error.message.as_str());
                    return Err(self.syntax(token.start, if is_curly { "use straight quotes" } else { cause }));
                }
                (_, Some(text)) => tokens.push((token.start, text)),
            }
        }
    }

    /// An error at the first place where a dotted name is written, or else its last part.
    pub fn at_name(&self, name: &str, code: &'static str, what: &str) -> Invalid {
        let tokens = self.tokens().unwrap_or_default();
        let wanted: Vec<&str> = name.split('.').flat_map(|part| [".", part]).skip(1).collect();
        let whole = tokens.windows(wanted.len()).find(|run| run.iter().map(|it| it.1).eq(wanted.iter().copied()));
        let last = || tokens.iter().find(|it| Some(it.1.trim_matches(['\'', '"', '`'])) == wanted.last().copied());
        let offset = whole.and_then(|run| run.first()).or_else(last).map_or(0, |it| it.0);
        Invalid::new(code, format!("{what} (at {})", self.place(offset)))
    }

    pub fn too_deep(&self) -> Invalid {
        Invalid::new("too_deep", format!("is nested too deeply: split it into several rules (at {})", self.place(0)))
    }

    fn syntax(&self, offset: usize, cause: &str) -> Invalid {
        Invalid::new("invalid_expression", format!("does not parse: {cause} (at {})", self.place(offset)))
    }

    /// Columns count characters, from 1.
    fn place(&self, offset: usize) -> String {
        let before = self.0.char_indices().take_while(|(index, _)| *index < offset);
        let (line, column) =
            before.fold((1, 1), |(line, column), (_, c)| if c == '\n' { (line + 1, 1) } else { (line, column + 1) });
        format!("line {line}, column {column}")
    }
}
