//! Matrix Market and SMS, as their specifications and real writers have them.

use hermith_io::{Document, Error, Format, ReadOptions, Syntax};
use hermith_ring::{GaussianIntegers, Integers, Polynomials, PrimeField, Rationals};

use crate::common::{printed_rows, read_over};

/// The rows, as `1 2; 3 4`.
fn rows<R: Syntax>(ring: &R, text: &str) -> Result<String, Error> {
    Ok(printed_rows(ring, &read_over(ring, text.as_bytes())?))
}

fn notes(text: &str) -> String {
    Document::read(text.as_bytes(), &ReadOptions::default())
        .unwrap()
        .notes()
        .join("\n")
}

fn market(rest: &str) -> String {
    format!("%%MatrixMarket matrix {rest}\n")
}

fn one_real(number: &str) -> String {
    market(&format!("coordinate real general\n1 1 1\n1 1 {number}"))
}

#[test]
fn every_field_and_symmetry_is_read() {
    for (file, expected) in [
        (
            "array unsigned-integer general\n%\n1 2\n7\n18446744073709551615",
            "7 18446744073709551615",
        ),
        ("array integer general\n2 2\n1\n2\n3\n4", "1 3; 2 4"),
        ("array double symmetric\n2 2\n1\n2\n3", "1 2; 2 3"),
        (
            "array integer skew-symmetric\n3 3\n1\n2\n3",
            "0 -1 -2; 1 0 -3; 2 3 0",
        ),
        ("array real skew-symmetric\n2 2\n0.0\n3\n-0.0", "0 -3; 3 0"),
        (
            "coordinate integer skew-symmetric\n2 2 2\n1 1 0\n2 1 3",
            "0 -3; 3 0",
        ),
        ("coordinate real hermitian\n2 2 2\n1 1 5\n2 1 3", "5 3; 3 0"),
        ("coordinate complex general\n1 1 1\n1 1 4.0 -0.0e0", "4"),
        (
            "Coordinate\tINTEGER  General \n\n% remark\n  1\t2   1 \n\n\t1   2\t+5  \n",
            "0 5",
        ),
        (
            "coordinate real general\n2 1 1\n2.000e+00 1.000e+00 3.000e+00",
            "0; 3",
        ),
    ] {
        assert_eq!(
            rows(&Integers, &market(file)).as_deref(),
            Ok(expected),
            "{file}"
        );
        assert_eq!(notes(&market(file)), "", "{file}");
    }
}

#[test]
fn complex_files_are_read_over_the_gaussian_integers() {
    for (file, expected) in [
        (
            "coordinate complex general\n1 2 2\n1 1 5.0e0 -7.0e0\n1 2 0 1",
            "5-7*i i",
        ),
        (
            "coordinate complex hermitian\n2 2 2\n1 1 4 0\n2 1 1 2",
            "4 1-2*i; 1+2*i 0",
        ),
        (
            "coordinate complex symmetric\n2 2 1\n2 1 1 2",
            "0 1+2*i; 1+2*i 0",
        ),
        (
            "array complex skew-symmetric\n2 2\n1 2",
            "0 -1-2*i; 1+2*i 0",
        ),
        (
            "array complex hermitian\n2 2\n1 0\n 2  3\n4 0",
            "1 2-3*i; 2+3*i 4",
        ),
    ] {
        assert_eq!(
            rows(&GaussianIntegers, &market(file)).as_deref(),
            Ok(expected),
            "{file}"
        );
        assert!(
            rows(&Integers, &market(file))
                .unwrap_err()
                .to_string()
                .contains("Z[i]"),
            "{file}"
        );
    }
}

#[test]
fn reals_are_read_exactly_and_noted_if_they_may_be_rounded() {
    for (number, expected, is_noted) in [
        ("1.5E12", "1500000000000", false),
        ("1.2345E12", "1234500000000", true),
        ("2e+06", "2000000", true),
        ("0.3333", "3333/10000", true),
        ("3.0D+00", "3", false),
        ("-.25d2", "-25", false),
        ("0.3000000000000000E+001", "3", false),
        ("1200e-2", "12", false),
        ("-1.25e-1", "-1/8", false),
        ("0e999999999", "0", false),
        ("9007199254740992", "9007199254740992", false),
        ("9007199254740993", "9007199254740993", true),
        ("1.2345678901234567e+20", "123456789012345670000", true),
        ("-1e23", "-100000000000000000000000", true),
        ("1.23457e+08", "123457000", true),
        (
            "3.333333333333333e-01",
            "3333333333333333/10000000000000000",
            true,
        ),
    ] {
        let file = one_real(number);
        assert_eq!(
            rows(&Rationals::default(), &file).as_deref(),
            Ok(expected),
            "{number}"
        );
        assert_eq!(notes(&file).contains("rounded"), is_noted, "{number}");
    }
    assert_eq!(
        notes(&market(
            "array integer general\n1 1\n123456789012345678901234567890"
        )),
        ""
    );
    assert!(notes("1 1 M\n1 1 1.23457e+15\n0 0 0").contains("rounded"));
    assert!(notes("1 1 R\n1 1 0.3333\n0 0 0").contains("rounded"));
    assert!(notes("1 1 P\n1 1 0.333*x\n0 0 0").contains("rounded"));
    assert!(rows(&PrimeField::new(7).unwrap(), &one_real("0.5")).is_err());
}

#[test]
fn an_array_in_rows_is_noted() {
    let file = market("array integer general\n2 2\n1 2\n3 4");
    assert_eq!(rows(&Integers, &file).as_deref(), Ok("1 3; 2 4"));
    assert!(notes(&file).contains("down its columns"));
}

#[test]
fn sms_has_every_type_letter() {
    let ring = Polynomials::new(Rationals::default());
    for (file, expected) in [
        ("2 2 I\n1 1 5\n2 2 3\n0 0 0\n", "5 0; 0 3"),
        ("1 1 I\n0 0 0\n", "0"),
        ("1 2 R\n1 1 1/2\n1 2 -3\n0 0 0\n", "1/2 -3"),
        ("1 2 P\n1 1 x^2-1\n1 2 x^2 - 1\n0 0 0\n", "x^2-1 x^2-1"),
        (" 1\t1  r \n 1 1 2.0\n 0 0 0.0\n", "2"),
        ("1 1 m\n1 1 2\n-1 -1 -1\n", "2"),
    ] {
        assert_eq!(rows(&ring, file).as_deref(), Ok(expected), "{file}");
    }
    let mut options = ReadOptions::default();
    options.format = Some(Format::Sms);
    let document = Document::read(b"1 2 i\n1 1 5\n0 0 0", &options).unwrap();
    assert_eq!(document.matrix(&Integers).unwrap().shape(), (1, 2));
}

#[test]
fn gaussian_rows_are_not_taken_for_sms() {
    for (file, expected) in [
        ("2 2 i\n1 1 5\n0 0 0", "2 2 i; 1 1 5; 0 0 0"),
        ("1 0 I\n0 1 2\n0 0 0", "1 0 i; 0 1 2; 0 0 0"),
        ("2 2 I\n1 1 5", "2 2 i; 1 1 5"),
    ] {
        assert_eq!(rows(&GaussianIntegers, file).as_deref(), Ok(expected));
    }
    assert!(notes("2 2 I\n1 1 5\n0 0 0").contains("--format rows"));
}

#[test]
fn faults_are_named_with_their_place() {
    let sms = |line: &str| format!("2 2 M\n{line}\n0 0 0\n");
    for (file, place, cause) in [
        (
            one_real("5.0e0 -7.0e0"),
            "3, column 11",
            "unexpected `-7.0e0`",
        ),
        (one_real("5.0e0 - 7.0e0"), "3, column 11", "unexpected"),
        (one_real("5.0e0-7.0e0"), "3, column 5", "not one number"),
        (one_real("0.1+101"), "3, column 5", "not one number"),
        (one_real("2 (3)"), "3, column 7", "unexpected"),
        (one_real("-Inf"), "3, column 5", "not a finite number"),
        (one_real("2.5"), "3, column 5", "not whole"),
        (one_real("1e999999999"), "3, column 5", "exponent"),
        (sms("1 1 5 7"), "2, column 7", "unexpected `7`"),
        (sms("1 1 2*i -7"), "2, column 9", "unexpected `-7`"),
        (sms("0 1 5"), "2, column 1", "counts from 1"),
        (sms("0 0 5"), "2, column 1", "counts from 1"),
        (sms("0 0 0\n1 1 5"), "3, column 1", "after the closing"),
        (
            market("coordinate integer general\n2 2 1\n1 0 5"),
            "3, column 3",
            "counts from 1",
        ),
        (
            market("coordinate pattern general\n2 2 1\n1 1 5"),
            "3, column 1",
            "a row and a column only",
        ),
        (
            market("coordinate integer skew-symmetric\n2 2 1\n1 1 5"),
            "3, column 5",
            "only zeros",
        ),
        (
            market("coordinate pattern skew-symmetric\n2 2 1\n1 1"),
            "1, column 1",
            "only zeros",
        ),
        (
            market("array integer skew-symmetric\n2 2\n1\n2\n3"),
            "3, column 1",
            "only zeros",
        ),
        (
            market("coordinate integer symmetric\n2 2 2\n1 2 5\n2 1 5"),
            "4, column 1",
            "mirror image",
        ),
        (
            market("coordinate complex hermitian\n1 1 1\n1 1 5 1"),
            "3, column 5",
            "only real",
        ),
        (
            market("coordinate complex general\n1 1 1\n1 1 5"),
            "3, column 5",
            "imaginary part",
        ),
        (
            market("coordinate complex general\n1 1 1\n1 1 5 1 -2"),
            "3, column 9",
            "unexpected `-2`",
        ),
        (
            market("array unsigned-integer general\n1 1\n-7"),
            "3, column 1",
            "negative",
        ),
        (
            market("array real general\n1 1\n5.0 -7.0"),
            "3, column 9",
            "calls for 1",
        ),
        (
            market("array quaternion general\n1 1\n7"),
            "1, column 1",
            "unknown field `quaternion`",
        ),
        (
            "%%MatrixMarket vector array real general\n1\n7".into(),
            "1, column 1",
            "expected `matrix`",
        ),
    ] {
        let message = rows(&GaussianIntegers, &file).unwrap_err().to_string();
        assert!(
            message.starts_with(&format!("line {place}:")),
            "{file}: {message}"
        );
        assert!(message.contains(cause), "{file}: {message}");
    }
}
