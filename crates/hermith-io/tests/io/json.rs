//! JSON input: escapes are decoded, and no key is passed over in silence.

use hermith_io::{Error, JsonFile, Syntax};
use hermith_ring::Rationals;

use crate::common::{document, printed};

fn entries(text: &str) -> Result<String, Error> {
    let ring = Rationals::default();
    Ok(printed(
        &ring,
        document(text)?.matrix(&ring)?.into_dense(&ring)?.entries(),
    ))
}

#[test]
fn escapes_are_decoded_wherever_an_element_stands() {
    let text = r#"{"m\u0061trix": [["1\/2", "\u22124", "\t\u0037\n"]], "ring": "Z\/8"}"#;
    assert_eq!(entries(text).as_deref(), Ok("1/2 -4 7"));
    assert_eq!(document(text).unwrap().ring(), "Z/8".parse().map(Some));

    let ring = Rationals::default();
    let text =
        br#"{"ideals": [["1\/2", 3]], "values": [["\u22121", 2]], "lists": [[["1\/3"], 4]]}"#;
    let file = JsonFile::read(text).unwrap();
    assert_eq!(
        printed(&ring, &file.lists(&ring, "ideals").unwrap()[0]),
        "1/2 3"
    );
    assert_eq!(
        ring.print(&file.counted(&ring, "values").unwrap()[0].0),
        "-1"
    );
    assert_eq!(
        printed(&ring, &file.counted_lists(&ring, "lists").unwrap()[0].0),
        "1/3"
    );
}

#[test]
fn what_convert_writes_needs_no_note_and_a_remark_gets_one() {
    let text = r#"{"format_version": 1, "ring": "Q", "rows": 1, "cols": 2, "transposed": true, "matrix": [[1, 2]]}"#;
    assert_eq!(entries(text).as_deref(), Ok("1 2"));
    assert!(document(text).unwrap().notes().is_empty());

    let text = r#"{"name": "a", "rank": 1, "matrix": [[1]]}"#;
    assert_eq!(
        document(text).unwrap().notes(),
        ["unknown keys were ignored: `name`, `rank`"]
    );
}

#[test]
fn faults_are_named_with_their_place() {
    for (members, column, cause) in [
        (r#""matrix": [[2]]"#, 2, "`matrix` is given twice"),
        (r#""m\u0061trix": [[2]]"#, 2, "given twice"),
        (r#""rows": 2"#, 27, "`rows` is 2, but the matrix is 1×1"),
        (r#""cols": 0"#, 27, "`cols` is 0"),
        (r#""Ring": "GF(2)""#, 19, "write `ring`"),
        (r#""rign": "GF(2)""#, 19, "write `ring`"),
        (r#""source_ideal": []"#, 19, "write `source_ideals`"),
        (r#""targetIdeals": []"#, 19, "write `target_ideals`"),
        (r#""modulus": 2"#, 19, "name the ring"),
        (r#""transpose": true"#, 19, "--transpose"),
    ] {
        let message = entries(&format!(r#"{{"matrix": [[1]], {members}}}"#))
            .unwrap_err()
            .to_string();
        assert!(
            message.starts_with(&format!("line 1, column {column}:")),
            "{members}: {message}"
        );
        assert!(message.contains(cause), "{members}: {message}");
    }
    for (cell, column, cause) in [
        ("null", 14, "expected a number or a string"),
        ("[1]", 14, "expected a number or a string"),
        (r#""\ud800""#, 14, "broken escape"),
        (r#""1\/0""#, 14, "zero"),
        (r#"" 1/0""#, 17, "zero"),
    ] {
        let message = entries(&format!(r#"{{"matrix": [[{cell}]]}}"#))
            .unwrap_err()
            .to_string();
        assert!(
            message.starts_with(&format!("line 1, column {column}:")),
            "{cell}: {message}"
        );
        assert!(message.contains(cause), "{cell}: {message}");
    }
}

#[test]
fn a_sparse_matrix_is_an_object_of_entries() {
    let object = r#"{"rows": 2, "cols": 2, "entries": [[2, 1, "1/2"], [1, 2, 7], [2, 2, "0"]]}"#;
    assert_eq!(entries(object).as_deref(), Ok("0 7 1/2 0"));
    assert_eq!(
        entries(&format!(r#"{{"matrix": {object}}}"#)),
        entries(object)
    );
    assert!(document(object).unwrap().notes().is_empty());

    for (members, message) in [
        (r#""entries": [[0, 1, 1]]"#, "counted from 1"),
        (r#""entries": [[1, 3, 1]]"#, "no column 3 among 2"),
        (r#""entries": [[1, 1]]"#, "expected `[row, column, value]`"),
        (
            r#""entries": [[1, 1, 1], [2, 1, 1], [1, 1, 2]]"#,
            "given twice",
        ),
        (r#""entries": [[1, 1, "x"]]"#, "line 1"),
        (r#""entries": 5"#, "expected a list"),
    ] {
        let object = format!(r#"{{"rows": 2, "cols": 2, {members}}}"#);
        for text in [format!(r#"{{"matrix": {object}}}"#), object] {
            let error = entries(&text).unwrap_err().to_string();
            assert!(error.contains(message), "{text}: {error}");
        }
    }
    for text in [
        r#"{"rows": 1, "entries": []}"#,
        r#"{"matrix": {"rows": 1, "entries": []}}"#,
    ] {
        assert!(entries(text).unwrap_err().to_string().contains("`cols`"));
    }
}
