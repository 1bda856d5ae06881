//! Reading each source as what its job takes it for.

use std::borrow::Cow;

use hermith::io::{Document, ReadOptions, VertexLists};
use hermith::runtime::internal::{Seal, seal_of};

use super::bytes::read_bytes;
use super::matrix::{RawMatrix, Stored};
use super::saved::Saved;
use super::source::{Content, Source};
use crate::error::{Error, Result};
use crate::job::{Job, Operand};

/// Facets or edges.
pub(crate) struct Lists {
    pub name: Cow<'static, str>,
    pub lists: Vec<Vec<i64>>,
}

/// What a job works on.
#[derive(Default)]
pub(crate) struct Operands {
    pub matrices: Vec<RawMatrix>,
    pub lists: Option<Lists>,
    pub saved: Option<Saved>,
    /// What was skipped or chosen in reading them.
    pub notes: Vec<String>,
}

/// How sources are read.
pub(crate) struct Reader {
    pub options: ReadOptions,
    /// Whether a checkpoint will ask for the identity of the operands.
    pub seals: bool,
}

impl Reader {
    pub fn read(mut self, job: Job, sources: Vec<Source>) -> Result<Operands> {
        let wanted = job.operands();
        if sources.len() != wanted.len() {
            return Err(Error::new(format!(
                "the number of sources for {job} is {}, not {}",
                wanted.len(),
                sources.len()
            )));
        }
        let mut operands = Operands::default();
        for (source, &operand) in sources.into_iter().zip(wanted) {
            let name = source.name.clone();
            let notes = self.add(&mut operands, source, operand);
            for note in notes.map_err(|error| error.at(&name))? {
                operands.notes.push(format!("{name}: {note}"));
            }
        }
        Ok(operands)
    }

    /// Reads one source into the operands, and gives the notes on it.
    fn add(&mut self, to: &mut Operands, source: Source, operand: Operand) -> Result<Vec<String>> {
        let Source {
            name,
            content,
            ideals,
        } = source;
        if operand != Operand::Matrix && !ideals.is_empty() {
            return Err(Error::new("only a matrix has ideals"));
        }
        match operand {
            Operand::Matrix => {
                let (stored, notes) = self.matrix(content)?;
                to.matrices.push(RawMatrix {
                    name,
                    stored,
                    ideals,
                    budget: self.options.memory,
                });
                Ok(notes)
            }
            Operand::Lists => {
                let (lists, notes) = self.lists(content)?;
                to.lists = Some(Lists { name, lists });
                Ok(notes)
            }
            Operand::Saved => {
                let bytes = self.bytes(content, "a saved result")?;
                to.saved = Some(Saved::read(name, &bytes, self.options.memory)?);
                Ok(Vec::new())
            }
        }
    }

    fn matrix(&mut self, content: Content) -> Result<(Stored, Vec<String>)> {
        if let Content::Entries(entries) = content {
            return Ok((Stored::Entries(entries), Vec::new()));
        }
        let bytes = self.bytes(content, "a matrix")?;
        let mut seal = Seal::default();
        if self.seals {
            seal = seal_of(&seal, &bytes);
        }
        let document = Document::read(&bytes, &self.options)?;
        let notes = document.notes().to_vec();
        Ok((Stored::Document(Box::new(document), seal), notes))
    }

    fn lists(&mut self, content: Content) -> Result<(Vec<Vec<i64>>, Vec<String>)> {
        if let Content::Lists(lists) = content {
            return Ok((lists, Vec::new()));
        }
        let bytes = self.bytes(content, "lists of vertices")?;
        let read = VertexLists::read(&bytes, &self.options)?;
        Ok((read.lists, read.notes))
    }

    /// The bytes of a file or a text. The name of a file goes into the options, as it may tell the
    /// format.
    fn bytes(&mut self, content: Content, expected: &str) -> Result<Vec<u8>> {
        match content {
            Content::File(path) => {
                let bytes = read_bytes(&path, &self.options.memory);
                self.options.name = Some(path);
                bytes
            }
            Content::Text(bytes) => {
                self.options.name = None;
                Ok(bytes)
            }
            Content::Entries(_) | Content::Lists(_) => {
                Err(Error::new(format!("expected {expected}")))
            }
        }
    }
}

impl Operands {
    /// Appends what ties a checkpoint to these operands.
    pub fn append_identity(&self, bytes: &mut Vec<u8>) {
        for matrix in &self.matrices {
            matrix.append_identity(bytes);
        }
        for list in self.lists.iter().flat_map(|given| &given.lists) {
            bytes.extend((list.len() as i64).to_le_bytes());
            bytes.extend(list.iter().flat_map(|vertex| vertex.to_le_bytes()));
        }
    }
}
