//! Rust files as tokens. Unlike text, these leave out comments and the insides of strings; unlike
//! a syntax tree, they reach into macros.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::workspace::Result;

pub struct Source {
    pub path: PathBuf,
    pub tokens: Vec<Token>,
}

pub struct Token {
    pub line: usize,
    /// A word, a literal, a mark such as `;` or `::`, or the opening bracket of a group.
    pub text: String,
    /// What a group holds.
    pub inside: Vec<Token>,
}

impl Source {
    pub fn new(path: &Path, text: &str) -> Result<Self> {
        let stream = text.parse();
        let stream = stream.map_err(|error| format!("{}: {error}", path.display()))?;
        Ok(Source {
            path: path.to_owned(),
            tokens: tokens(stream),
        })
    }

    /// The Rust files under `folder`, which is relative to `root`, in order of name.
    pub fn all_under(root: &Path, folder: &Path) -> Result<Vec<Self>> {
        let mut sources = Vec::new();
        for entry in fs::read_dir(root.join(folder))? {
            let entry = entry?;
            let path = folder.join(entry.file_name());
            if entry.file_type()?.is_dir() && !path.ends_with("target") {
                sources.extend(Source::all_under(root, &path)?);
            } else if path.extension().is_some_and(|ending| ending == "rs") {
                sources.push(Source::new(&path, &fs::read_to_string(entry.path())?)?);
            }
        }
        sources.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(sources)
    }

    /// The places, as `path:line`, of which `matches` holds. It is given the tokens from the place
    /// to the end of its group.
    pub fn find(&self, matches: fn(&[Token]) -> bool) -> Vec<String> {
        let lines = matching_lines(&self.tokens, matches);
        let place = |line| format!("{}:{line}", self.path.display());
        lines.into_iter().map(place).collect()
    }
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_word(&self) -> bool {
        let mut characters = self.text.chars();
        characters.all(|c| c.is_alphanumeric() || c == '_')
    }

    /// Whether `text` is this token or stands inside it, at any depth.
    pub fn holds(&self, text: &str) -> bool {
        self.is(text) || self.inside.iter().any(|token| token.holds(text))
    }
}

/// Whether the first tokens are spelled as `texts`.
pub fn begins(tokens: &[Token], texts: &[&str]) -> bool {
    let first = tokens.iter().take(texts.len());
    first.map(|token| &token.text).eq(texts)
}

fn matching_lines(tokens: &[Token], matches: fn(&[Token]) -> bool) -> Vec<usize> {
    let mut lines = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        if matches(&tokens[i..]) {
            lines.push(token.line);
        }
        lines.extend(matching_lines(&token.inside, matches));
    }
    lines
}

fn tokens(stream: TokenStream) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    for tree in stream {
        let token = token(tree);
        match tokens.last_mut() {
            Some(last) if last.is(":") && token.is(":") => last.text.push(':'),
            _ => tokens.push(token),
        }
    }
    tokens
}

fn token(tree: TokenTree) -> Token {
    let line = tree.span().start().line;
    let TokenTree::Group(group) = tree else {
        return Token {
            line,
            text: tree.to_string(),
            inside: Vec::new(),
        };
    };
    let bracket = match group.delimiter() {
        Delimiter::Brace => "{",
        Delimiter::Bracket => "[",
        Delimiter::Parenthesis | Delimiter::None => "(",
    };
    Token {
        line,
        text: bracket.to_owned(),
        inside: tokens(group.stream()),
    }
}
