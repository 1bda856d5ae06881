//! Reading each source as what its job takes it for.

use std::mem::take;

use hermith::io::{Document, ReadOptions, VertexLists};
use hermith::runtime::internal::{Seal, seal_of};

use super::bytes::read_bytes;
use super::complexes::{Complex, Complexes, Given, Lists};
use super::matrix::{RawMatrix, Stored};
use super::saved::Saved;
use super::source::{Content, Source};
use crate::error::{Error, Result, blame};
use crate::job::Operand;
use crate::request::{Request, Topology};

/// What a job works on.
#[derive(Default)]
pub(crate) struct Operands {
    /// A, and then B or the vectors whose classes are asked for.
    pub matrices: Vec<RawMatrix>,
    /// The edges of a graph.
    pub lists: Option<Lists>,
    pub complexes: Option<Box<Complexes>>,
    pub saved: Option<Saved>,
    /// What was skipped or chosen in reading them.
    pub notes: Vec<String>,
}

/// How sources are read.
pub(crate) struct Reader {
    pub options: ReadOptions,
    /// Whether a checkpoint will ask for the identity of the operands.
    pub seals: bool,
    /// Those of the sources so far.
    pub notes: Vec<String>,
}

impl Reader {
    /// Takes the sources out of the request, and reads them.
    pub fn read(mut self, request: &mut Request) -> Result<Operands> {
        let job = request.job;
        let mut sources = take(&mut request.sources);
        let wanted = job.operands();
        if sources.len() != wanted.len() && !request.topology.boundaries {
            return Err(Error::new(format!(
                "the number of sources for {job} is {}, not {}",
                wanted.len(),
                sources.len()
            )));
        }
        let mut operands = Operands::default();
        // The matrix may use the variables of the ring that the saved result names.
        if let Some(source) = sources.pop_if(|_| wanted.ends_with(&[Operand::Saved])) {
            let saved = self.saved(source)?;
            self.options.ring = self.options.ring.take().or(saved.ring()?);
            operands.saved = Some(saved);
        }
        let mut sources = sources.into_iter();
        for operand in wanted {
            let mut next = || sources.next().expect("the sources have been counted");
            match operand {
                Operand::Matrix => operands.matrices.push(self.matrix(next())?),
                Operand::Lists => operands.lists = Some(self.lists(next())?),
                Operand::Saved => {}
                Operand::Complex => {
                    let complexes =
                        self.complexes(sources.by_ref().collect(), &mut request.topology)?;
                    operands.complexes = Some(Box::new(complexes));
                }
            }
        }
        if let Some(elements) = request.elements.take() {
            operands.matrices.push(self.matrix(elements)?);
        }
        operands.notes = self.notes;
        Ok(operands)
    }

    fn complexes(&mut self, sources: Vec<Source>, topology: &mut Topology) -> Result<Complexes> {
        check_topology(topology, sources.len())?;
        let are_matrices = topology.boundaries;
        let source = self.complex(sources, topology.relative.take(), are_matrices)?;
        let mut target = None;
        if !topology.into.is_empty() {
            let into = take(&mut topology.into);
            target = Some(self.complex(into, topology.into_relative.take(), are_matrices)?);
        }
        Ok(Complexes {
            source,
            target,
            map: self.cells(take(&mut topology.map), are_matrices)?,
        })
    }

    fn complex(
        &mut self,
        sources: Vec<Source>,
        relative: Option<Source>,
        are_matrices: bool,
    ) -> Result<Complex> {
        Ok(Complex {
            cells: self.cells(sources, are_matrices)?,
            relative: relative.map(|source| self.subcomplex(source)).transpose()?,
        })
    }

    /// Unlike other lists, it may be empty.
    fn subcomplex(&mut self, mut source: Source) -> Result<Lists> {
        if let Content::File(_) | Content::Text(_) = source.content {
            let bytes = self.bytes(source.content, "lists of vertices");
            let bytes = bytes.map_err(blame(&source.name))?;
            source.content = match bytes.trim_ascii() {
                b"" | b"[]" => Content::Lists(Vec::new()),
                _ => Content::Text(bytes),
            };
        }
        self.lists(source)
    }

    fn cells(&mut self, sources: Vec<Source>, are_matrices: bool) -> Result<Given> {
        let mut given = Given::default();
        for source in sources {
            match are_matrices {
                true => given.matrices.push(self.matrix(source)?),
                false => given.lists = Some(self.lists(source)?),
            }
        }
        Ok(given)
    }

    fn matrix(&mut self, source: Source) -> Result<RawMatrix> {
        let (stored, notes) = self.stored(source.content).map_err(blame(&source.name))?;
        self.note(&source.name, notes);
        Ok(RawMatrix {
            name: source.name,
            stored,
            ideals: source.ideals,
            budget: self.options.memory,
        })
    }

    fn lists(&mut self, source: Source) -> Result<Lists> {
        refuse_ideals(&source)?;
        let (lists, notes) = self.vertices(source.content).map_err(blame(&source.name))?;
        self.note(&source.name, notes);
        Ok(Lists {
            name: source.name,
            lists,
        })
    }

    fn saved(&mut self, source: Source) -> Result<Saved> {
        refuse_ideals(&source)?;
        let name = source.name;
        let bytes = self
            .bytes(source.content, "a saved result")
            .map_err(blame(&name))?;
        Saved::read(name.clone(), &bytes, self.options.memory).map_err(blame(&name))
    }

    fn note(&mut self, name: &str, notes: Vec<String>) {
        self.notes
            .extend(notes.iter().map(|note| format!("{name}: {note}")));
    }

    fn stored(&mut self, content: Content) -> Result<(Stored, Vec<String>)> {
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
        // The later sources may use the variables of the ring that this one names.
        if self.options.ring.is_none() {
            self.options.ring = document.ring().ok().flatten();
        }
        Ok((Stored::Document(Box::new(document), seal), notes))
    }

    fn vertices(&mut self, content: Content) -> Result<(Vec<Vec<i64>>, Vec<String>)> {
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

fn refuse_ideals(source: &Source) -> Result<()> {
    match source.ideals.is_empty() {
        true => Ok(()),
        false => Err(Error::new("only a matrix has ideals").at(&source.name)),
    }
}

/// Refuses options that do not go together, on a complex of so many `sources`.
fn check_topology(topology: &Topology, sources: usize) -> Result<()> {
    let Topology {
        boundaries,
        into,
        map,
        ..
    } = topology;
    let refusal = if sources == 0 {
        "`--boundaries` needs at least one matrix"
    } else if *boundaries && topology.products {
        "`--products` needs facets: boundary matrices do not determine the cup product"
    } else if into.is_empty() && (!map.is_empty() || topology.into_relative.is_some()) {
        "a map needs its target; give that with `--into`"
    } else if *boundaries && !into.is_empty() && map.is_empty() {
        "with `--boundaries`, `--map` must give the chain map, as a matrix for each dimension from 0"
    } else if !boundaries && into.len().max(map.len()) > 1 {
        "without `--boundaries`, the target is one list of facets, and the map one list of pairs"
    } else {
        return Ok(());
    };
    Err(Error::new(refusal))
}

impl Operands {
    /// All the matrices, which must be over one ring.
    pub fn all_matrices(&self) -> impl Iterator<Item = &RawMatrix> {
        let of_complexes = self.complexes.iter().flat_map(|given| given.matrices());
        self.matrices.iter().chain(of_complexes)
    }

    /// Appends what ties a checkpoint to these operands.
    pub fn append_identity(&self, bytes: &mut Vec<u8>) {
        for matrix in self.all_matrices() {
            matrix.append_identity(bytes);
        }
        let of_complexes = self.complexes.iter().flat_map(|given| given.lists());
        let files = self.lists.iter().chain(of_complexes);
        for list in files.flat_map(|given| &given.lists) {
            bytes.extend((list.len() as i64).to_le_bytes());
            bytes.extend(list.iter().flat_map(|vertex| vertex.to_le_bytes()));
        }
    }
}
