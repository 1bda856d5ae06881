//! The command line as a request.

use std::path::PathBuf;

use hermith::io::Output;
use hermith::{Monitor, Options};
use hermith_jobs::{Job, Request, Source, Writer};

use crate::args::{
    ByHermite, BySmith, Cli, Command, Common, IdealCommand, LatticeCommand, OfComplex, OfGroup,
    OneIdeal, Pair, Shifted, Transforms, TwoIdeals,
};

/// What is written of the response.
pub fn writer(common: &Common) -> Writer {
    let mut writer = Writer::default();
    writer.format = if common.json {
        Output::Json
    } else {
        common.to.unwrap_or_default()
    };
    writer.sparse = common.sparse;
    writer.only.clone_from(&common.only);
    writer.memory = common.memory.unwrap_or_default();
    writer
}

/// The request of a command that computes.
pub fn request(cli: &Cli, monitor: Monitor) -> Request {
    let common = &cli.common;
    let mut request = of_command(&cli.command);
    request.ring.clone_from(&common.ring);
    request.fractions = common.fractions;
    request.format = common.format;
    request.transpose = common.transpose;
    request.checkpoint.clone_from(&common.checkpoint);
    request.options.monitor = monitor.with_budget(common.memory.unwrap_or_default());
    if let Some(seed) = common.seed {
        request.options = request.options.with_seed(seed);
    }
    request
}

fn on_files(job: Job, files: &[&PathBuf], options: Options) -> Request {
    let mut request = Request::new(job, files.iter().map(Source::file).collect());
    request.options = options;
    request
}

impl ByHermite {
    fn options(&self) -> Options {
        let options = Options::default().with_algorithm(self.algorithm);
        options.with_lll(self.lll)
    }

    fn request(&self, job: Job) -> Request {
        on_files(job, &[&self.file], self.options())
    }
}

impl BySmith {
    fn options(&self) -> Options {
        let options = Options::default().with_algorithm(self.algorithm);
        options.with_epsilon(self.risk.epsilon)
    }

    fn request(&self, job: Job) -> Request {
        on_files(job, &[&self.file], self.options())
    }
}

impl OfGroup {
    fn add_to(&self, mut request: Request) -> Request {
        request.generators = self.generators;
        request.elements = self.elements.as_ref().map(Source::file);
        request
    }
}

impl OfComplex {
    fn request(&self, job: Job) -> Request {
        let files: Vec<&PathBuf> = self.file.iter().chain(&self.boundaries).collect();
        let options = Options::default().with_algorithm(self.algorithm);
        let mut request = on_files(job, &files, options.with_epsilon(self.risk.epsilon));
        request.generators = self.generators;
        let topology = &mut request.topology;
        topology.boundaries = !self.boundaries.is_empty();
        topology.relative = self.relative.as_ref().map(Source::file);
        topology.into = self.into.iter().map(Source::file).collect();
        topology.into_relative = self.into_relative.as_ref().map(Source::file);
        topology.map = self.map.iter().map(Source::file).collect();
        request
    }
}

impl Shifted {
    fn add_to(&self, mut request: Request) -> Request {
        request.shift.clone_from(&self.shift);
        request
    }
}

impl Transforms {
    fn add_to(&self, options: Options) -> Options {
        let options = options.with_transform(self.transform);
        options.with_inverse(self.inverse)
    }
}

impl Pair {
    fn request(&self, job: Job) -> Request {
        on_files(job, &[&self.first, &self.second], Options::default())
    }
}

/// The job, with the files and the options that are the command's own.
fn of_command(command: &Command) -> Request {
    let plain = Options::default();
    match command {
        Command::Hermite {
            input,
            convention,
            transforms,
        } => {
            let options = transforms.add_to(input.options().with_convention(*convention));
            on_files(Job::Hermite, &[&input.file], options)
        }
        Command::Smith {
            input,
            transforms,
            lll,
        } => {
            let options = transforms.add_to(input.options().with_lll(*lll));
            on_files(Job::Smith, &[&input.file], options)
        }
        Command::Solve { input, rhs } => on_files(Job::Solve, &[&input.file, rhs], input.options()),
        Command::Kernel { input, shifted } => shifted.add_to(input.request(Job::Kernel)),
        Command::Image { input, shifted } => shifted.add_to(input.request(Job::Image)),
        Command::Cokernel {
            input,
            prime_powers: true,
            ..
        } => input.request(Job::PrimePowers),
        Command::Cokernel { input, group, .. } => group.add_to(input.request(Job::Cokernel)),
        Command::Det { file, algorithm } => {
            on_files(Job::Det, &[file], plain.with_algorithm(*algorithm))
        }
        Command::Rank {
            file,
            algorithm,
            risk,
        } => {
            let options = plain.with_algorithm(*algorithm).with_epsilon(risk.epsilon);
            on_files(Job::Rank, &[file], options)
        }
        Command::Divisors(input) => input.request(Job::Divisors),
        Command::Homology(input) => input.request(Job::Homology),
        Command::Cohomology { complex, products } => {
            let mut request = complex.request(Job::Cohomology);
            request.topology.products = *products;
            request
        }
        Command::Sandpile { input, group } => group.add_to(input.request(Job::Sandpile)),
        Command::Frobenius(input) => {
            let options = plain.with_algorithm(input.algorithm);
            on_files(Job::Frobenius, &[&input.file], options)
        }
        Command::Popov {
            file,
            weak,
            transform,
            shifted,
            algorithm,
        } => {
            let job = if *weak { Job::WeakPopov } else { Job::Popov };
            let options = plain.with_algorithm(*algorithm).with_transform(*transform);
            shifted.add_to(on_files(job, &[file], options))
        }
        Command::Approximant {
            file,
            order,
            shifted,
            algorithm,
        } => {
            let mut request = on_files(Job::Approximant, &[file], plain.with_algorithm(*algorithm));
            request.order = Some(*order);
            shifted.add_to(request)
        }
        Command::Lattice(operation) => of_lattice_command(operation),
        Command::Ideal(operation) => of_ideal_command(operation),
        Command::Fitting(input) => input.request(Job::Fitting),
        Command::TorsionIsomorphic { input, second } => on_files(
            Job::TorsionIsomorphic,
            &[&input.file, second],
            input.options(),
        ),
        Command::DoubleHermite {
            file,
            transform,
            algorithm,
        } => {
            let options = plain.with_algorithm(*algorithm).with_transform(*transform);
            on_files(Job::DoubleHermite, &[file], options)
        }
        Command::Complete { file } => on_files(Job::Complete, &[file], plain),
        Command::Steinitz { file } => on_files(Job::Steinitz, &[file], plain),
        Command::Verify { file, result } => on_files(Job::Verify, &[file, result], plain),
        Command::Convert { file } => on_files(Job::Convert, &[file], plain),
        Command::Completions { .. } => unreachable!("it computes nothing, and makes no request"),
    }
}

fn of_lattice_command(operation: &LatticeCommand) -> Request {
    match operation {
        LatticeCommand::Saturate { file } => on_files(Job::Saturation, &[file], Options::default()),
        LatticeCommand::Sum(pair) => pair.request(Job::LatticeSum),
        LatticeCommand::Intersect(pair) => pair.request(Job::LatticeIntersection),
        LatticeCommand::Contains(pair) => pair.request(Job::LatticeContains),
        LatticeCommand::Equal(pair) => pair.request(Job::LatticeEqual),
    }
}

fn of_ideal_command(operation: &IdealCommand) -> Request {
    let on_one =
        |job, one: &OneIdeal| Request::new(job, vec![Source::ideal("the ideal", &one.ideal)]);
    let on_two = |job, two: &TwoIdeals| {
        let first = Source::ideal("the first ideal", &two.first);
        Request::new(
            job,
            vec![first, Source::ideal("the second ideal", &two.second)],
        )
    };
    match operation {
        IdealCommand::Simplify(one) => on_one(Job::IdealSimplify, one),
        IdealCommand::Inverse(one) => on_one(Job::IdealInverse, one),
        IdealCommand::Sum(two) => on_two(Job::IdealSum, two),
        IdealCommand::Product(two) => on_two(Job::IdealProduct, two),
        IdealCommand::Intersect(two) => on_two(Job::IdealIntersection, two),
        IdealCommand::Quotient(two) => on_two(Job::IdealQuotient, two),
        IdealCommand::Contains(two) => on_two(Job::IdealContains, two),
        IdealCommand::Equal(two) => on_two(Job::IdealEqual, two),
    }
}
