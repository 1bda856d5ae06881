//! Every way to read one input.

use hermith::io::{
    Document, Error, JsonFile, Parsed, ReadOptions, RingName, Syntax, VertexLists, parse_element,
};
use hermith::ring::{GaussianIntegers, Polynomials, PrimeField, Rationals, Residues};
use hermith::{Budget, Integers};

const FORMATS: [&str; 7] = [
    "",
    "rows",
    "header",
    "brackets",
    "sms",
    "matrix-market",
    "json",
];
/// Ample for any input here, and small enough that a reader which ignores it is noticed.
const MEMORY: u64 = 256 << 20;

/// The size of a result, or of the refusal.
fn size_of<T>(result: Result<T, Error>, size: impl FnOnce(T) -> usize) -> usize {
    result.map_or_else(|error| error.to_string().len(), size)
}

fn notes_size(notes: &[String]) -> usize {
    notes.iter().map(String::len).sum()
}

fn matrix_size<R: Syntax>(document: &Document, ring: &R) -> usize {
    size_of(document.matrix(ring), |parsed| match parsed {
        Parsed::Dense(a) => a.entries().len(),
        Parsed::Sparse(a) => a.nonzeros(),
    })
}

fn document_size(document: &Document) -> usize {
    let field = PrimeField::new(7).expect("7 is prime");
    let residues = Residues::new(Integers, &8.into()).expect("8 is a modulus");
    let sizes = [
        notes_size(document.notes()),
        size_of(document.ring(), |ring| {
            ring.map_or(0, |ring| usize::from(document.fits(&ring)))
        }),
        matrix_size(document, &Rationals::default()),
        matrix_size(document, &GaussianIntegers),
        matrix_size(document, &residues),
        matrix_size(document, &Polynomials::new(field)),
    ];
    sizes.into_iter().sum()
}

fn json_size(file: &JsonFile) -> usize {
    size_of(file.matrix(&Integers, "matrix", 0), |a| a.entries().len())
        + size_of(file.lists(&Integers, "source_ideals"), |lists| lists.len())
        + size_of(file.counted(&Integers, "invariants"), |pairs| pairs.len())
        + size_of(file.counted_lists(&Integers, "invariants"), |pairs| {
            pairs.len()
        })
}

/// The size of all that is made.
pub fn read_every_way(input: &[u8]) -> usize {
    let mut options = ReadOptions::default();
    options.memory = Budget::of(MEMORY);
    let mut size = 0;
    for format in FORMATS {
        options.format = format.parse().ok();
        size += size_of(Document::read(input, &options), |document| {
            document_size(&document)
        });
        size += size_of(VertexLists::read(input, &options), |read| {
            read.lists.iter().map(Vec::len).sum::<usize>() + notes_size(&read.notes)
        });
    }
    let text = String::from_utf8_lossy(input);
    size + size_of(JsonFile::read(input), |file| json_size(&file))
        + size_of(text.parse::<RingName>(), |_| 0)
        + size_of(parse_element(&Integers, &text), |_| 0)
        + size_of(
            parse_element(&Polynomials::new(Rationals::default()), &text),
            |_| 0,
        )
}
