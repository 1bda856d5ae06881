//! Sparse results, generators, products and maps: their flags, keys and text. Only ever add to this
//! file.

mod folder;

use folder::Folder;
use serde_json::{Value, json};

/// The boundary of a hexagon, and of the triangle that it covers twice.
fn circles() -> Folder {
    let folder = Folder::new("2 0\n0 3\n0 0\n");
    folder.write("hexagon", "0 1\n1 2\n2 3\n3 4\n4 5\n5 0\n");
    folder.write("triangle", "0 1\n1 2\n2 0\n");
    folder.write("cover", "0 0\n1 1\n2 2\n3 0\n4 1\n5 2\n");
    folder.write("vertex", "0\n");
    folder.write("nothing", "");
    folder
}

fn magnitude(entry: &Value) -> &str {
    entry.as_str().unwrap().trim_start_matches('-')
}

#[test]
fn sparse_results_are_read_back() {
    let folder = circles();
    let object = json!({"rows": 3, "cols": 2, "entries": [[1, 1, "2"], [2, 2, "3"]]});
    assert_eq!(folder.json("hermite a --sparse")["H"], object);
    assert_eq!(
        folder.run("hermite a --sparse").out,
        "3 2 M\n1 1 2\n2 2 3\n0 0 0\n"
    );
    folder.write("bare", &object.to_string());
    folder.run("convert a --sparse --json -o converted");
    for file in ["bare", "converted"] {
        assert_eq!(folder.run(&format!("smith {file}")).out, "1, 6\n");
    }
    assert_eq!(folder.run("hermite a --sparse --to pari").status, 2);
}

#[test]
fn sparse_forms_are_verified_and_false_ones_are_not() {
    let band = (1..=80).map(|i| format!("{i} {i} 2\n{i} {} {}\n", i + 1, 1 + i % 2));
    let folder = Folder::new(&format!("80 90 M\n{}0 0 0\n", String::from_iter(band)));
    for ring in ["Z", "GF(7)", "Z/12"] {
        for job in [
            "smith",
            "hermite",
            "hermite --convention column",
            "hermite --convention pari",
        ] {
            let saved = folder.json(&format!("{job} a --inverse --sparse --ring {ring}"));
            assert_eq!(saved["algorithm"], "elimination");
            folder.write("saved", &saved.to_string());
            assert_eq!(
                folder.run("verify a saved").out,
                "verified\n",
                "{job} over {ring}"
            );
            for key in ["U", "U_inverse"] {
                let mut tampered = saved.clone();
                tampered[key]["entries"].as_array_mut().unwrap().truncate(3);
                folder.write("saved", &tampered.to_string());
                assert_eq!(
                    folder.run("verify a saved").status,
                    1,
                    "{key} of {job} over {ring}"
                );
            }
        }
    }
}

#[test]
fn a_cokernel_names_its_elements() {
    let folder = circles();
    folder.write("vectors", "0 1 0\n2 3 0\n1 1 5\n");
    let result = folder.json("cokernel a --elements vectors");
    assert_eq!(result["orders"], json!([["6", 1], ["0", 1]]));
    assert_eq!(result["element_orders"], json!(["3", "1", "0"]));
    assert_eq!(result["classes"][1], json!(["0", "0"]));
    for key in ["generators", "coordinates"] {
        assert_eq!(result[key][1], json!(["0", "0", "1"]));
    }
    let result = folder.json("sandpile triangle --elements vectors");
    assert_eq!(result["vertices"], json!([0, 1, 2]));
    assert_eq!(result["element_orders"], json!(["3", "1", "3"]));
    for line in [
        "cokernel a --generators --prime-powers",
        "cokernel a --generators --ring O(x^2+5)",
        "cokernel a --elements cover",
    ] {
        assert_eq!(folder.run(line).status, 2, "{line}");
    }
}

#[test]
fn cycles_products_and_maps() {
    let folder = circles();
    let cycle = json!([["1", [0, 1]], ["-1", [0, 2]], ["1", [1, 2]]]);
    assert_eq!(
        folder.json("homology triangle --generators")["groups"][1]["generators"],
        json!([cycle])
    );
    let products = folder.json("cohomology triangle --products")["products"].clone();
    assert_eq!(
        products[1],
        json!({"left": [0, 1], "right": [1, 1], "result": ["1"]})
    );
    for job in ["homology", "cohomology"] {
        let result = folder.json(&format!("{job} hexagon --into triangle --map cover"));
        assert_eq!(result["target_groups"][1]["free_rank"], 1);
        assert_eq!(magnitude(&result["maps"][1][0][0]), "2");
    }
    folder.write("points", "0\n3\n");
    assert_eq!(
        folder.run("homology hexagon --relative points").out,
        "H0 = 0\nH1 = Z^2\n"
    );
    assert_eq!(folder.run("cohomology hexagon").out, "H^0 = Z\nH^1 = Z\n");
    let refused = folder.run("homology hexagon --into triangle");
    assert!(
        refused
            .err
            .contains("the vertex 3 goes to 3, which the target lacks")
    );
}

#[test]
fn any_chain_complex() {
    let folder = circles();
    // The cells of the projective plane, and the map that is 3 on its edge and its face.
    for (name, content) in [
        ("d1", "0"),
        ("d2", "2"),
        ("one", "1"),
        ("three", "3"),
        ("t", "x-1"),
        ("edge", "1 1"),
    ] {
        folder.write(name, content);
    }
    let text = |line: &str| folder.run(&format!("{line} --boundaries d1 d2")).out;
    assert_eq!(
        text("homology --generators"),
        "H0 = Z\nH1 = Z/2\nH2 = 0\n\nh0_1 = c1\nh1_1 (order 2) = c1\n"
    );
    assert_eq!(text("cohomology"), "H^0 = Z\nH^1 = 0\nH^2 = Z/2\n");
    assert_eq!(
        text("homology --ring Z/4"),
        "H0 = Z/4\nH1 = Z/2\nH2 = Z/2\n"
    );
    assert_eq!(text("homology --relative edge"), "H0 = Z\nH1 = 0\nH2 = Z\n");
    let result = folder.json("homology --boundaries d1 d2 --into d1 d2 --map one three three");
    assert_eq!(result["groups"][1]["generators"], json!([[["1", 1]]]));
    assert_eq!(result["maps"][1], json!([["1"]]));
    assert_eq!(
        folder.run("homology --boundaries t --ring Q[x]").out,
        "H0 = Q[x]/(x-1)\nH1 = 0\n"
    );

    // These are a complex only modulo 2.
    assert_eq!(
        folder.run("homology --boundaries one d2 --ring GF(2)").out,
        "H0 = 0\nH1 = 0\nH2 = GF(2)\n"
    );
    assert_eq!(
        folder.run("homology --boundaries d2 d2 --ring Z/4").out,
        "H0 = Z/2\nH1 = 0\nH2 = Z/2\n"
    );
    assert_eq!(text("homology --relative nothing"), text("homology"));
    // Modulo 3, the vertex is no face of that edge.
    for ring in ["Z/3", "GF(3)"] {
        for job in ["homology", "cohomology", "homology --generators"] {
            let line = format!("{job} --boundaries three --relative edge --ring {ring}");
            assert_eq!(folder.json(&line)["groups"][0]["free_rank"], 1, "{line}");
        }
    }
    for (line, message) in [
        (
            "homology triangle --relative vertex --into triangle",
            "takes [0] out of the subcomplex",
        ),
        (
            "homology --boundaries one d2",
            "boundary 1 after boundary 2 is not zero, in row 1 and column 1",
        ),
        (
            "homology --boundaries d1 a",
            "needs a row for each column of boundary 1",
        ),
        ("cohomology --boundaries d1 --products", "needs facets"),
        (
            "homology --boundaries d1 d2 --into d1 d2 --map one one three",
            "does not commute",
        ),
        ("homology triangle --map cover", "`--into`"),
    ] {
        let refused = folder.run(line);
        assert!(
            refused.status == 2 && refused.err.contains(message),
            "{line}: {}",
            refused.err
        );
    }
}
