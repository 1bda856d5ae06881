//! The modules of a crate, and which of its files use which.
//!
//! A path is followed through imports and re-exports to the file that defines what it names. So a
//! re-export is not itself a use. Code under `#[cfg(test)]` is left out, and so are method calls,
//! whose targets only the compiler knows.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::source::{Source, Token, begins};
use crate::workspace::Result;

/// For each file, the other files that it uses, each with a line that does so.
pub type Uses<'a> = BTreeMap<&'a Path, BTreeMap<&'a Path, usize>>;

/// Gives the text of a file, if there is one.
type Read<'a> = &'a dyn Fn(&Path) -> Option<String>;

/// The modules of a crate, which refer to each other by their place in this list.
pub struct Modules(Vec<Module>);

const ROOT: usize = 0;

/// The words that are followed by the name of a new item.
const DEFINERS: [&str; 7] = ["const", "enum", "fn", "static", "struct", "trait", "type"];

/// More re-exports in a row than any crate has. Globs may import each other without end.
const MOST_HOPS: usize = 8;

#[derive(Default)]
struct Module {
    file: PathBuf,
    /// Where the files of its children lie.
    folder: PathBuf,
    parent: usize,
    children: BTreeMap<String, usize>,
    definitions: Vec<String>,
    imports: Vec<Import>,
    /// The paths in its code and its private imports, each with its line.
    mentions: Vec<(Vec<String>, usize)>,
}

struct Import {
    /// The name that it brings into scope, or `*`.
    name: String,
    path: Vec<String>,
}

impl Modules {
    /// Reads the crate whose root is `file`.
    pub fn load(file: &Path, read: Read) -> Result<Self> {
        let mut modules = Modules(vec![Module {
            folder: file.with_file_name(""),
            ..Module::default()
        }]);
        modules.scan_file(ROOT, &[file.to_owned()], read)?;
        Ok(modules)
    }

    pub fn uses(&self) -> Uses<'_> {
        let mut uses = Uses::new();
        for (id, module) in self.0.iter().enumerate() {
            let used = uses.entry(&module.file).or_default();
            for (path, line) in &module.mentions {
                if let Some(home) = self.resolve(id, path, MOST_HOPS)
                    && self.0[home].file != module.file
                {
                    used.entry(&self.0[home].file).or_insert(*line);
                }
            }
        }
        uses
    }

    /// Fills the module `id` from the first of `files` that exists.
    fn scan_file(&mut self, id: usize, files: &[PathBuf], read: Read) -> Result<()> {
        for file in files {
            if let Some(text) = read(file) {
                self.0[id].file = file.clone();
                return self.scan(id, &Source::new(file, &text)?.tokens, read);
            }
        }
        Err(format!("cannot read {}", files[0].display()).into())
    }

    /// Notes what `tokens`, which stand in the module `id`, declare and mention.
    fn scan(&mut self, id: usize, mut tokens: &[Token], read: Read) -> Result<()> {
        let mut is_public = false;
        while let [first, rest @ ..] = tokens {
            tokens = match (first.text.as_str(), rest) {
                ("#", [attribute, item @ ..]) if is_for_tests(attribute) => after_item(item),
                ("pub", [scope, item @ ..]) if scope.is("(") && !is_type(scope) => item,
                ("mod", [name, body, after @ ..]) => {
                    self.scan_child(id, &name.text, body, read)?;
                    after
                }
                ("use", [start, ..]) if !start.is("<") => self.0[id].scan_use(rest, is_public),
                (".", [member, after @ ..]) if member.is_word() || member.is(".") => after,
                ("'", [_lifetime, after @ ..]) => after,
                (word, [name, ..]) if DEFINERS.contains(&word) && is_new_name(name) => {
                    self.0[id].definitions.push(name.text.clone());
                    &rest[1..]
                }
                _ if first.is_word() => self.0[id].scan_path(tokens),
                _ => {
                    self.scan(id, &first.inside, read)?;
                    rest
                }
            };
            is_public = first.is("pub");
        }
        Ok(())
    }

    /// Adds the module that `mod name;` or `mod name { … }` declares.
    fn scan_child(&mut self, parent: usize, name: &str, body: &Token, read: Read) -> Result<()> {
        let id = self.0.len();
        let folder = self.0[parent].folder.join(name);
        let files = [folder.with_extension("rs"), folder.join("mod.rs")];
        self.0[parent].children.insert(name.to_owned(), id);
        self.0.push(Module {
            file: self.0[parent].file.clone(),
            folder,
            parent,
            ..Module::default()
        });
        if body.is("{") {
            self.scan(id, &body.inside, read)
        } else {
            self.scan_file(id, &files, read)
        }
    }

    /// The module that `path` is, or that defines it, seen from the module `id`. None if it leads
    /// out of the crate or is not found.
    fn resolve(&self, id: usize, path: &[String], hops: usize) -> Option<usize> {
        let Some((first, rest)) = path.split_first() else {
            return Some(id);
        };
        let module = &self.0[id];
        let next = match first.as_str() {
            "crate" => Some(ROOT),
            "super" => Some(module.parent),
            "self" => Some(id),
            name => module.children.get(name).copied(),
        };
        let import = module.imports.iter().find(|import| import.name == *first);
        let through = |import: &Import, rest: &[String]| {
            self.resolve(id, &[&import.path, rest].concat(), hops.checked_sub(1)?)
        };
        match (next, import) {
            // A function may share its name with a module. Only a module has members.
            (Some(next), Some(_)) if !rest.is_empty() => self.resolve(next, rest, hops),
            (Some(next), None) => self.resolve(next, rest, hops),
            (_, Some(import)) => through(import, rest),
            _ if module.definitions.contains(first) => Some(id),
            _ => {
                let mut globs = module.imports.iter().filter(|import| import.name == "*");
                globs.find_map(|glob| through(glob, path))
            }
        }
    }
}

impl Module {
    /// Notes the imports of a `use`, given what follows that word. Returns what follows its `;`.
    fn scan_use<'a>(&mut self, tokens: &'a [Token], is_public: bool) -> &'a [Token] {
        let end = tokens.iter().position(|token| token.is(";"));
        let (tree, after) = tokens.split_at(end.unwrap_or(tokens.len()));
        for import in imports(tree, &[]) {
            if !is_public {
                self.mentions.push((import.path.clone(), tree[0].line));
            }
            self.imports.push(import);
        }
        after
    }

    /// Notes the path that `tokens` begin with. Returns what follows it.
    fn scan_path<'a>(&mut self, tokens: &'a [Token]) -> &'a [Token] {
        let mut path = vec![tokens[0].text.clone()];
        let mut rest = &tokens[1..];
        while let [colons, word, after @ ..] = rest
            && colons.is("::")
            && word.is_word()
        {
            path.push(word.text.clone());
            rest = after;
        }
        // A lone word in lower case is a variable or a keyword, unless it is called.
        let is_called = ["(", "::", "!"].iter().any(|mark| begins(rest, &[mark]));
        let is_imported = self.imports.iter().any(|import| import.name == path[0]);
        if path.len() > 1 || path[0].starts_with(char::is_uppercase) || (is_called && is_imported) {
            self.mentions.push((path, tokens[0].line));
        }
        rest
    }
}

/// What a tree such as `a::{self, b as c, d::*}` imports, under `prefix`.
fn imports(tree: &[Token], prefix: &[String]) -> Vec<Import> {
    let mut path = prefix.to_vec();
    let mut name = None;
    for (i, token) in tree.iter().enumerate() {
        match token.text.as_str() {
            "::" | "self" | "$" => {}
            "{" => {
                let branches = token.inside.split(|token| token.is(","));
                let branches = branches.filter(|branch| !branch.is_empty());
                return branches.flat_map(|tree| imports(tree, &path)).collect();
            }
            "*" => name = Some(token.text.clone()),
            "as" => {
                name = tree.get(i + 1).map(|alias| alias.text.clone());
                break;
            }
            segment => path.push(segment.to_owned()),
        }
    }
    let name = name.or_else(|| path.last().cloned()).unwrap_or_default();
    vec![Import { name, path }]
}

/// Whether the brackets of an attribute hold `cfg(test)` or `cfg(all(test, …))`.
fn is_for_tests(attribute: &Token) -> bool {
    if !begins(&attribute.inside, &["cfg", "("]) {
        return false;
    }
    match attribute.inside[1].inside.as_slice() {
        [condition] => condition.is("test"),
        [all, conditions] if all.is("all") => conditions.inside.iter().any(|c| c.is("test")),
        _ => false,
    }
}

/// What follows the item that `tokens` begin with, which ends at a semicolon or a body in braces.
fn after_item(tokens: &[Token]) -> &[Token] {
    let end = tokens.iter().position(|t| t.is(";") || t.is("{"));
    end.map_or(&[], |end| &tokens[end + 1..])
}

/// Whether the parentheses after `pub` hold the type of a field, and not a visibility.
fn is_type(parentheses: &Token) -> bool {
    parentheses.inside.iter().any(|token| token.is(","))
}

/// Tells `const N` from `const fn`, and `fn f` from `fn(u8)`.
fn is_new_name(token: &Token) -> bool {
    token.is_word() && !token.is("fn")
}
