//! A job, its sources and its options.

use std::path::PathBuf;

use hermith::io::{Format, RingName};
use hermith::{Algorithm, Convention, Options};

use crate::error::Error;
use crate::input::source::Source;
use crate::job::{Choice, Job};

/// A job, its sources and its options. Start from [`Request::new`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Request {
    /// What to compute.
    pub job: Job,
    /// What the [`Job`] works on, in its order.
    pub sources: Vec<Source>,
    /// The ring. By default it is the one that the sources name, or else Z.
    pub ring: Option<RingName>,
    /// Whether the entries may be fractions of the ring, while the transforms stay in it.
    pub fractions: bool,
    /// The format of files and texts. By default it is told from their content.
    pub format: Option<Format>,
    /// Whether to transpose A after reading it. A job on two lattices transposes B too.
    pub transpose: bool,
    /// Whether to give the part `rank` even where it costs more work: over Z/n, and with a zero
    /// determinant.
    #[doc(hidden)]
    pub always_rank: bool,
    /// Whether to give generators of the summands: of a cokernel, a sandpile group, a homology or a
    /// cohomology.
    pub generators: bool,
    /// Vectors, one a row, whose classes in a cokernel or a sandpile group are to be given, with
    /// their orders. It implies `generators`.
    pub elements: Option<Source>,
    /// What else is asked of a homology or a cohomology.
    pub topology: Topology,
    /// Over K\[x\], what is added to the degree at each place of a vector. A kernel or an image is
    /// then given in that shifted Popov form.
    pub shift: Option<Vec<i64>>,
    /// The order of approximants.
    pub order: Option<usize>,
    /// A file in which finished tasks are saved, and from which a run resumes.
    pub checkpoint: Option<PathBuf>,
    /// The algorithm, the transforms, the seed, the monitor and the rest.
    ///
    /// A job refuses an algorithm, a convention, a transform, an inverse or LLL that its command
    /// has no flag for.
    pub options: Options,
}

/// How a complex is given, and what is asked besides its groups. Start from `Topology::default()`.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Topology {
    /// Whether the sources are the matrices of ∂₁, ∂₂, …, each with a column for each cell, and not
    /// one list of facets.
    pub boundaries: bool,
    /// A subcomplex to divide out: its facets, or with `boundaries` a dimension and a number, from
    /// 1, for each cell.
    pub relative: Option<Source>,
    /// A second complex, given as the first is. The maps induced between their groups are then
    /// given, with generators.
    pub into: Vec<Source>,
    /// A subcomplex to divide out of that.
    pub into_relative: Option<Source>,
    /// The map: one list of pairs of a vertex and its image, by default the inclusion. With
    /// `boundaries`, a matrix for each dimension from 0.
    pub map: Vec<Source>,
    /// Whether to give the cup products in the cohomology of facets, with generators.
    pub products: bool,
}

impl Topology {
    /// The first of its options that is given, but for the products.
    fn first_option(&self) -> Option<&'static str> {
        let options = [
            ("boundaries", self.boundaries),
            ("relative", self.relative.is_some()),
            ("into", !self.into.is_empty()),
            ("into_relative", self.into_relative.is_some()),
            ("map", !self.map.is_empty()),
        ];
        options
            .into_iter()
            .find_map(|(name, is_given)| is_given.then_some(name))
    }
}

impl Request {
    /// The request with the default options.
    pub fn new(job: Job, sources: Vec<Source>) -> Self {
        Self {
            job,
            sources,
            ring: None,
            fractions: false,
            format: None,
            transpose: false,
            always_rank: true,
            generators: false,
            elements: None,
            topology: Topology::default(),
            shift: None,
            order: None,
            checkpoint: None,
            options: Options::default(),
        }
    }

    /// Whether generators are asked for, or something that is written in them.
    pub(crate) fn wants_generators(&self) -> bool {
        let topology = &self.topology;
        self.generators || self.elements.is_some() || topology.products || !topology.into.is_empty()
    }

    /// Refuses an option that the job would ignore.
    pub(crate) fn check_choices(&self) -> Result<(), Error> {
        let options = &self.options;
        let names_algorithm = options.algorithm != Algorithm::Auto;
        let names_convention = options.convention != Convention::Row;
        let of_topology = self.topology.first_option();
        let choices = [
            (Choice::Algorithm, "algorithm", names_algorithm),
            (Choice::Convention, "convention", names_convention),
            (Choice::Transform, "transform", options.transform),
            (Choice::Inverse, "inverse", options.inverse),
            (Choice::Lll, "lll", options.lll),
            (Choice::Generators, "generators", self.generators),
            (Choice::Elements, "elements", self.elements.is_some()),
            (
                Choice::Topology,
                of_topology.unwrap_or(""),
                of_topology.is_some(),
            ),
            (Choice::Products, "products", self.topology.products),
            (Choice::Shift, "shift", self.shift.is_some()),
            (Choice::Order, "order", self.order.is_some()),
        ];
        if self.job.is_on_ideals() && (self.transpose || self.format.is_some()) {
            return Err(Error::new(
                "a list of generators has no `--format`, and no `--transpose`",
            ));
        }
        for (choice, name, is_made) in choices {
            if is_made && !self.job.choices().contains(&choice) {
                return Err(Error::new(format!("{} has no option `{name}`", self.job)));
            }
        }
        Ok(())
    }

    /// The number of entries, if the job is sure to be over so soon that it needs no threads and no
    /// way to cancel.
    ///
    /// Then the sources are small and hold words only, and no step can take long on such: no named
    /// algorithm, lattice reduction or factoring, and no ring that is costly to build.
    #[doc(hidden)]
    pub fn size_if_brief(&self) -> Option<usize> {
        let is_plain_ring = match &self.ring {
            None | Some(RingName::Integers | RingName::Rationals | RingName::Gaussian) => true,
            Some(RingName::PrimeField(n) | RingName::Residues(n)) => n.bits() <= u64::BITS.into(),
            Some(_) => false,
        };
        let is_plain_job = self.job != Job::PrimePowers
            && self.options.algorithm == Algorithm::Auto
            && !self.job.needs_ideals()
            && !self.fractions
            && !self.options.lll
            && self.elements.is_none()
            && self.topology.first_option().is_none();
        let runs_alone = self.checkpoint.is_none() && self.options.executor.is_none();
        if !(is_plain_ring && is_plain_job && runs_alone) {
            return None;
        }
        self.sources.iter().map(Source::size_if_small).sum()
    }
}
