//! Files as people have them are read rightly or refused, and what is printed reads back.

use std::io::Write;

use hermith_io::*;
use hermith_matrix::Matrix;
use hermith_ring::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::common::read_over;

fn read(text: &str) -> Result<Matrix<BigInt>, hermith_io::Error> {
    read_over(&Integers, text.as_bytes())
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

const SPELLINGS: &[&str] = &[
    "7 -3 0\n-1 5 10",
    "\u{feff}7\u{a0}\u{2212}3 0\r\n-1 5 10\r\n\r\n",
    "7\t-3\t0\r-1\t5\t10\r",
    "7\t-3 0\n\t-1 5\t10 # mixed\n",
    "# comment\n2 3\n7 -3 0\n% another\n-1 5 10\n",
    "2 3\n7 -3\n0\n-1 5\n10\n",
    "Relations, 2024\n\n7,-3,0,\n,,,\n-1,5,10,\n",
    "sep=;\n\"a\";\"b\";\"c\"\n\"7,0\";\"-3\";\"0\"\n-1;5;10",
    ",0,1,2\n0,7,-3,0\n1,-1,5,10\n",
    "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",7,-3,0\n\"2\",-1,5,10\n",
    ",,,\n,7,-3,0\n,-1,5,10\n",
    "+7. -3.0 0e0\n-1.000000e+00 10/2 1E1",
    "```\n7 -3 0\n-1 5 10\n```",
    "[[7,-3,0],[-1,5,10],]",
    "M = Mat([7,-3,0;-1,5,10]);",
    "[7 -3 0\n -1 5 10]",
    "[[7 -3 0][-1 5 10]]",
    "{{7, -3, 0}, # one\n {-1, 5, 10}}",
    "[ 7 -3  0]\n\n[-1  5 10]",
    "np.array([[ 7, -3,\n 0],\n [-1,  5, 10]], dtype=np.int64)",
    "matrix(ZZ, 2, 3, [7, -3, 0, -1, 5, 10])",
    "m := [ [ 7, -\\\n3, 0 ], \\\n[ -1, 5, 1\\\n0 ] ];;",
    "2 3 M\n2 3 10\n1 1 7\n1 2 -3\n1 3 0\n2 1 -1\n2 2 5\n0 0 0\n",
    "%%MatrixMarket matrix array real general\n2 3\n7.0\n-1\n-3\n5\n0\n1e1\n",
    "{\"matrix\": [[\"7\", -3, 0], [-1, 5, \"10\"]]}",
];

#[test]
fn every_spelling_gives_the_same_matrix() {
    let expected: Matrix<BigInt> = Matrix::from_rows([[7, -3, 0], [-1, 5, 10]]).unwrap();
    for text in SPELLINGS {
        let units = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
        let encodings = [
            text.as_bytes().to_vec(),
            gzip(text),
            units().flat_map(u16::to_le_bytes).collect(),
            units().flat_map(u16::to_be_bytes).collect(),
        ];
        encodings.iter().for_each(|bytes| {
            assert_eq!(
                read_over(&Integers, bytes).as_ref(),
                Ok(&expected),
                "{text}"
            )
        });
    }
    assert_eq!(
        read_over(&Integers, b"# d\xe9terminant \x85 1 2 3\n7 -3 0\n-1 5 10"),
        Ok(expected)
    );
}

#[test]
fn symmetries_and_headers() {
    let market = |rest: &str| read(&format!("%%MatrixMarket matrix {rest}")).unwrap();
    assert_eq!(
        Ok(market("coordinate pattern symmetric\n2 2 2\n1 1\n2 1")),
        read("1 1\n1 0")
    );
    assert_eq!(
        Ok(market("array integer skew-symmetric\n2 2\n4")),
        read("0 -4\n4 0")
    );
    let mut options = ReadOptions::default();
    for (name, shape) in [("a.txt", (2, 2)), ("a.mat", (1, 2))] {
        options.name = Some(name.into());
        let document = Document::read(b"1 2\n3 4", &options).unwrap();
        assert_eq!(
            (
                document.matrix(&Integers).unwrap().shape(),
                document.notes().len()
            ),
            (shape, 1)
        );
    }
    assert!(Document::read(b"3 2\n1 2\n3 4", &options).is_err());
}

#[test]
fn faults_are_named_with_their_place() {
    for (text, place, cause) in [
        ("", "1, column 1", "no matrix"),
        ("1 2 3\n4 5\n", "2, column 1", "has 2 entries"),
        ("1 2\n3 4.5", "2, column 3", "not whole"),
        ("1 2\n3 1/2", "2, column 4", "not an element"),
        ("1,,3\n4,5,6", "1, column 3", "empty"),
        ("1;1,000\n2;3", "1, column 4", "thousands"),
        ("1;1.000\n2;3", "1, column 3", "thousands"),
        ("1,(5)\n2,3", "1, column 3", "accounting"),
        ("1,2 -3\n2,3", "1, column 3", "not one number"),
        ("1,1.23457E+15\n2,3", "1, column 3", "digits were lost"),
        ("#DIV/0!,2\n3,4\n5,6", "1, column 1", "unexpected"),
        ("a,b,c\n1,2,\n3,4,", "1, column 5", "no entries under it"),
        ("NaN 2\n3 4", "1, column 1", "no symbol"),
        ("1 50%\n3 4%", "1, column 5", "unexpected"),
        ("2 3\n1 2 3\n", "2, column 6", "truncated"),
        ("[[1,2],[3,4]", "1, column 13", "truncated"),
        ("Matrix([[1,2],[3,4]]", "1, column 21", "truncated"),
        ("[1,2;3,4]?", "1, column 10", "after the matrix"),
        ("[[1,2],[3,4]]\n[[5,6]]", "2, column 1", "after the matrix"),
        ("[[[1]]]", "1, column 2", "nested"),
        ("1e999999999999", "1, column 1", "exponent"),
        ("7^99999999999", "1, column 3", "limit"),
        ("2 2 M\n3 1 1\n0 0 0", "2, column 1", "not in 1 to 2"),
        ("2 2 M\n1 1 1\n1 1 2\n0 0 0", "3, column 1", "already given"),
        ("2 2 M\n1 1 1\n", "2, column 6", "truncated"),
        ("99999999999 2 M\n0 0 0", "1, column 1", "limit"),
        (
            "%%MatrixMarket matrix coordinate integer general\n2 2 3\n1 1 1",
            "3, column 6",
            "truncated",
        ),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(
            message.starts_with(&format!("line {place}:")) && message.contains(cause),
            "{text}: {message}"
        );
    }
    assert!(
        read(&format!("{}1*1{}", "(".repeat(9999), ")".repeat(9999)))
            .unwrap_err()
            .to_string()
            .contains("nested")
    );
    assert!(
        read_over(&Integers, &gzip("1 2\n3 4\n")[..20])
            .unwrap_err()
            .to_string()
            .contains("truncated")
    );
    assert!(
        read("{\"format_version\": 99, \"matrix\": []}")
            .unwrap_err()
            .to_string()
            .contains("version 99")
    );
}

#[test]
fn elements_and_dialects() {
    assert_eq!(
        parse_element(&GaussianIntegers, "(1+i)^2 - 3i + 2**3"),
        Ok(Gaussian::new(8, -1))
    );
    assert_eq!(
        parse_element(&Rationals::default(), "-0.75").map(|x| Rationals::default().print(&x)),
        Ok("-3/4".into())
    );
    assert_eq!(parse_element(&PrimeField::new(7).unwrap(), "1/2"), Ok(4));
    let ring = Polynomials::new(Rationals::default());
    assert_eq!(
        parse_element(&ring, "3x**2 - (x+1)^2/2").map(|x| ring.print(&x)),
        Ok("5/2*x^2-x-1/2".into())
    );
    assert_eq!(
        read_over(&ring, b"x^2 + 1  -x\n3 (x + 1)^2"),
        read_over(&ring, b"1+x*x, -x\n3, x^2 + 2x + 1")
    );
    assert!(
        ["x^99999999999", "(x+1)^99999", "x^999999*x^999999"]
            .iter()
            .all(|text| parse_element(&ring, text).is_err())
    );
    // Neither a long product nor a long sum passes over a large entry once for each of its parts.
    assert!(
        parse_element(&ring, &"x^5".repeat(20_000))
            .is_err_and(|error| error.to_string().contains("factors"))
    );
    let sum = format!("x^20000{}", "+1".repeat(20_000));
    assert_eq!(
        parse_element(&ring, &sum).map(|x| ring.print(&x)),
        Ok("x^20000+20000".into())
    );
    assert_eq!("Z/2^64".parse(), Ok(RingName::Residues(BigInt::ONE << 64)));
    assert_eq!(
        Output::Latex.element("3*x^12-1/2*x", &RingName::Rationals),
        "3x^{12}-\\frac{1}{2}x"
    );
}

#[test]
fn lists_of_vertices() {
    for text in [
        &b"1 2 3\n# caf\xe9\n-4,7\n"[..],
        b"F := [[1, 2, 3], [-4, 7]];;",
        b"{1,2,3}\n{-4,7}",
        b"[(1, 2, 3), (-4, 7)]",
    ] {
        assert_eq!(
            read_lists(text, &ReadOptions::default()),
            Ok(vec![vec![1, 2, 3], vec![-4, 7]])
        );
    }
    assert!(
        [&b"[[1,2],[3"[..], b"1 2.5", b"", b"2 2 M\n0 0 0"]
            .iter()
            .all(|text| read_lists(text, &ReadOptions::default()).is_err())
    );
}

fn reads_back<R: Syntax>(ring: &R, name: &RingName, a: &Matrix<R::Elem>, outputs: &[Output]) {
    for &output in outputs {
        let mut text = Vec::new();
        Printed::dense(ring, a)
            .write(&mut text, output, name)
            .unwrap();
        assert_eq!(
            read_over(ring, &text).as_ref(),
            Ok(a),
            "{}",
            String::from_utf8_lossy(&text)
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(1500) })]

    #[test]
    fn what_is_printed_reads_back(m in 0..4usize, n in 0..4usize, values in prop::collection::vec(prop_oneof![-2..4i128, any::<i128>()], 18)) {
        use Output::*;
        let q = Rationals::default();
        let pairs = Matrix::from_fn(m, n, |i, j| [0, 9].map(|k| BigInt::from(values[3 * i + j + k])));
        reads_back(&Integers, &RingName::Integers, &pairs.map(|x| x[0].clone()), &[Text, Pari, Gap, Sage, Sms, MatrixMarket]);
        let fractions = pairs.map(|[a, b]| Fractions::fraction(&q, a, b).unwrap_or(q.zero()));
        reads_back(&q, &RingName::Rationals, &fractions, &[Text, Pari, Gap, Sage, Sms]);
        let ring = Polynomials::new(q);
        let polynomials = fractions.map(|c| ring.polynomial(vec![c.clone(), q.zero(), q.neg(&q.one()), c.clone()]));
        reads_back(&ring, &RingName::RationalPolynomials, &polynomials, &[Text, Pari, Sage, Sms]);
        reads_back(&GaussianIntegers, &RingName::Gaussian, &pairs.map(|[a, b]| Gaussian::new(a.clone(), b.clone())), &[Text, Pari, Sms]);
    }

    #[test]
    fn no_input_panics(
        noise in prop::collection::vec(any::<u8>(), 0..40),
        base in prop::sample::select(SPELLINGS),
        edits in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&b"[]{}(),;\"'\\\n\t #%^*/.-eix09M\xc3\xa9"[..]), 0..3u8), 1..5),
    ) {
        let mut edited = base.as_bytes().to_vec();
        for (place, byte, kind) in edits {
            let k = place.index(edited.len() + 1);
            match kind {
                0 => edited.insert(k, byte),
                1 if k < edited.len() => edited[k] = byte,
                _ => edited.truncate(k),
            }
        }
        for (bytes, format) in [&noise, &edited].into_iter().flat_map(|bytes| ["", "rows", "header", "brackets", "sms", "mtx", "json"].map(|f| (bytes, f))) {
            let mut options = ReadOptions::default();
            options.format = format.parse().ok();
            prop_assert_ne!(read_lists(bytes, &options), Ok(Vec::new()));
            if let Err(error) = Document::read(bytes, &options).and_then(|document| document.matrix(&GaussianIntegers)) {
                prop_assert!(!error.to_string().is_empty());
            }
        }
    }
}
