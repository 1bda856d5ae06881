//! Reading with the default options.

use hermith_io::{Document, Error, ReadOptions, Syntax};
use hermith_matrix::Matrix;

pub fn document(text: &str) -> Result<Document, Error> {
    Document::read(text.as_bytes(), &ReadOptions::default())
}

pub fn read_over<R: Syntax>(ring: &R, bytes: &[u8]) -> Result<Matrix<R::Elem>, Error> {
    Document::read(bytes, &ReadOptions::default())?
        .matrix(ring)?
        .into_dense(ring)
}

/// The values, as `1 2`.
pub fn printed<R: Syntax>(ring: &R, values: &[R::Elem]) -> String {
    let values: Vec<String> = values.iter().map(|x| ring.print(x)).collect();
    values.join(" ")
}

/// The rows, as `1 2; 3 4`.
pub fn printed_rows<R: Syntax>(ring: &R, a: &Matrix<R::Elem>) -> String {
    let rows: Vec<String> = a.iter_rows().map(|row| printed(ring, row)).collect();
    rows.join("; ")
}
