//! `hermith-io`, as released. Only ever add to this file.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::io::Write;
use std::path::PathBuf;
use std::str::FromStr;

use hermith_io::{
    Document, Error, Format, JsonFile, Output, Parsed, Printed, ReadOptions, RingName, Size,
    Syntax, limits, parse_element, read_lists,
};
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_prufer::{Extension, IntegerConstantTerm};
use hermith_ring::{
    BigInt, BigPrimeField, Field, Fractions, GaussianIntegers, Integers, Polynomials, PrimeField,
    Rationals, Residues, Ring,
};

const _: usize = limits::DIMENSION;
const _: u64 = limits::UNPACKED_BYTES;
const _: usize = limits::NESTING;
const _: u64 = limits::BITS;
const _: u64 = limits::DEGREE;

fn error_variants(x: Error) {
    if let Error::At {
        line,
        column,
        cause,
        ..
    } = &x
    {
        let _: &usize = line;
        let _: &usize = column;
        let _: &String = cause;
    }
    let _: fn(String) -> Error = Error::Invalid;
    let _: fn(hermith_matrix::Error) -> Error = Error::Matrix;
}

fn error_traits(
    x: Error,
) -> impl Send
+ Sync
+ Debug
+ Clone
+ PartialEq
+ Eq
+ std::error::Error
+ Display
+ From<hermith_matrix::Error> {
    x
}

const _: usize = JsonFile::VERSION;

fn json_file_methods() {
    let _: fn(&[u8]) -> Result<JsonFile, Error> = JsonFile::read;
    let _: fn(&JsonFile, &str) -> bool = JsonFile::has;
    let _: fn(&JsonFile, &str) -> Option<String> = JsonFile::string;
    let _: fn(&JsonFile, &str) -> Result<Option<usize>, Error> = JsonFile::count;
}

fn json_file_matrix<R: Syntax>() {
    let _: fn(&JsonFile, &R, &str, usize) -> Result<Matrix<R::Elem>, Error> = JsonFile::matrix::<R>;
    let _: fn(&JsonFile, &R, &str) -> Result<Vec<Vec<R::Elem>>, Error> = JsonFile::lists::<R>;
    let _: fn(&JsonFile, &R, &str) -> Result<Vec<(Vec<R::Elem>, usize)>, Error> =
        JsonFile::counted_lists::<R>;
    let _: fn(&JsonFile, &R, &str) -> Result<Vec<(R::Elem, usize)>, Error> = JsonFile::counted::<R>;
}

fn json_file_traits(x: JsonFile) -> impl Send + Sync + Debug {
    x
}

fn document_methods() {
    let _: fn(&[u8], &ReadOptions) -> Result<Document, Error> = Document::read;
    let _: fn(&Document) -> &[String] = Document::notes;
    let _: fn(&Document) -> Option<&JsonFile> = Document::json;
    let _: fn(&Document) -> Result<Option<RingName>, Error> = Document::ring;
}

fn document_matrix<R: Syntax>() {
    let _: fn(&Document, &R) -> Result<Parsed<R::Elem>, Error> = Document::matrix::<R>;
}

fn document_traits(x: Document) -> impl Send + Sync + Debug {
    x
}

fn format_variants() {
    let _: Format = Format::Rows;
    let _: Format = Format::Header;
    let _: Format = Format::Brackets;
    let _: Format = Format::Sms;
    let _: Format = Format::MatrixMarket;
    let _: Format = Format::Json;
}

fn format_traits(
    x: Format,
) -> impl Send + Sync + Debug + Clone + Copy + PartialEq + Eq + FromStr<Err = Error> {
    x
}

fn parsed_variants<E>(x: Parsed<E>) {
    let _: fn(Matrix<E>) -> Parsed<E> = Parsed::Dense;
    let _: fn(SparseMatrix<E>) -> Parsed<E> = Parsed::Sparse;
    match x {
        Parsed::Dense(..) | Parsed::Sparse(..) => {}
    }
}

fn parsed_methods<E: Clone + Send + Sync>() {
    let _: fn(&Parsed<E>) -> (usize, usize) = Parsed::<E>::shape;
    let _: fn(&Parsed<E>) -> Parsed<E> = Parsed::<E>::transpose;
}

fn parsed_into_dense<E: Clone + Send + Sync, R: Ring<Elem = E>>() {
    let _: fn(Parsed<E>, &R) -> Result<Matrix<E>, Error> = Parsed::<E>::into_dense::<R>;
}

fn parsed_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: Parsed<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn read_options_fields(x: ReadOptions) {
    let _: Option<Format> = x.format;
    let _: Option<PathBuf> = x.name;
}

fn read_options_traits(x: ReadOptions) -> impl Send + Sync + Debug + Clone + Default {
    x
}

fn ring_name_variants() {
    let _: RingName = RingName::Integers;
    let _: RingName = RingName::Rationals;
    let _: fn(BigInt) -> RingName = RingName::PrimeField;
    let _: fn(BigInt) -> RingName = RingName::Residues;
    let _: RingName = RingName::Gaussian;
    let _: RingName = RingName::RationalPolynomials;
    let _: fn(BigInt) -> RingName = RingName::PrimePolynomials;
    let _: fn(Vec<BigInt>) -> RingName = RingName::NumberRing;
    let _: fn(BigInt, Vec<Vec<BigInt>>) -> RingName = RingName::Curve;
    let _: RingName = RingName::IntegerConstantTerm;
}

fn ring_name_traits(
    x: RingName,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq + FromStr<Err = Error> + Display {
    x
}

fn size_literal(bits: u64, degree: u64) -> Size {
    Size { bits, degree }
}

fn size_traits(x: Size) -> impl Send + Sync + Debug + Clone + Copy + Default + PartialEq + Eq {
    x
}

fn output_variants() {
    let _: Output = Output::Text;
    let _: Output = Output::Json;
    let _: Output = Output::Pari;
    let _: Output = Output::Gap;
    let _: Output = Output::Sage;
    let _: Output = Output::Latex;
    let _: Output = Output::Sms;
    let _: Output = Output::MatrixMarket;
}

fn output_methods() {
    let _: fn(Output, &RingName) -> String = Output::preamble;
}

fn output_element<'a>() {
    let _: fn(Output, &'a str, &RingName) -> Cow<'a, str> = Output::element;
}

fn output_traits(
    x: Output,
) -> impl Send + Sync + Debug + Clone + Copy + Default + PartialEq + Eq + FromStr<Err = Error> {
    x
}

fn printed_methods<R: Syntax>() {
    let _: fn(&R, &Matrix<R::Elem>) -> Printed = Printed::dense::<R>;
    let _: fn(&R, &SparseMatrix<R::Elem>) -> Printed = Printed::sparse::<R>;
}

fn printed_check() {
    let _: fn(&Printed, Output) -> Result<(), Error> = Printed::check;
    let _: fn(&Printed, &mut dyn Write, Output, &RingName) -> std::io::Result<()> = Printed::write;
}

fn printed_traits(x: Printed) -> impl Send + Sync + Debug + Clone {
    x
}

fn syntax_methods<This: Syntax>() {
    let _: fn(&This, &This::Elem, &mut String) = <This as Syntax>::write;
    let _: fn(&This, &This::Elem, &This::Elem) -> Option<This::Elem> = <This as Syntax>::fraction;
    let _: fn(&This, char) -> Option<This::Elem> = <This as Syntax>::symbol;
    let _: fn(&This, &This::Elem) -> Size = <This as Syntax>::size;
    let _: fn(&This) -> bool = <This as Syntax>::has_decimals;
    let _: fn(&This, &This::Elem) -> Option<Vec<(BigInt, BigInt)>> = <This as Syntax>::coefficients;
    let _: fn(&This, &This::Elem) -> String = <This as Syntax>::print;
}

fn syntax_supertraits<This: Syntax>(x: This) -> impl Ring {
    x
}

struct OwnSyntax<T>(T);

impl<T> Syntax for OwnSyntax<T>
where
    Self: Ring,
{
    fn write(&self, _: &Self::Elem, _: &mut String) {
        unimplemented!()
    }

    fn fraction(&self, _: &Self::Elem, _: &Self::Elem) -> Option<Self::Elem> {
        unimplemented!()
    }
}

fn extension_integers_is_syntax(x: Extension<Integers>) -> impl Syntax {
    x
}

fn extension_polynomials_is_syntax<K: Field + Syntax>(x: Extension<Polynomials<K>>) -> impl Syntax {
    x
}

fn fractions_integer_constant_term_is_syntax(x: Fractions<IntegerConstantTerm>) -> impl Syntax {
    x
}

fn integers_is_syntax(x: Integers) -> impl Syntax {
    x
}

fn rationals_is_syntax(x: Rationals) -> impl Syntax {
    x
}

fn prime_field_is_syntax(x: PrimeField) -> impl Syntax {
    x
}

fn big_prime_field_is_syntax(x: BigPrimeField) -> impl Syntax {
    x
}

fn residues_integers_is_syntax(x: Residues<Integers>) -> impl Syntax {
    x
}

fn gaussian_integers_is_syntax(x: GaussianIntegers) -> impl Syntax {
    x
}

fn polynomials_is_syntax<K: Field + Syntax>(x: Polynomials<K>) -> impl Syntax {
    x
}

fn like_parse_element<R: Syntax>() {
    let _: fn(&R, &str) -> Result<R::Elem, Error> = parse_element::<R>;
}

fn like_read_lists() {
    let _: fn(&[u8], &ReadOptions) -> Result<Vec<Vec<i64>>, Error> = read_lists;
}
