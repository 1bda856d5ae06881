//! What the benchmarks take from the command's JSON.

use serde_json::Value;

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array()
        .into_iter()
        .flatten()
        .filter_map(Value::as_str)
}

pub fn seconds(result: &Value) -> f64 {
    result["seconds"].as_f64().unwrap_or(f64::NAN)
}

/// What the peers print: a number, the dimension of a kernel, the nonzero rows of H, or the
/// invariants.
pub fn answer(result: &Value) -> Vec<String> {
    if let Some(det) = result["det"].as_str() {
        vec![det.into()]
    } else if let Some(basis) = result["basis"].as_array() {
        vec![basis.len().to_string()]
    } else if result["H"].is_null() && result["invariants"].is_null() {
        vec![result["rank"].to_string()]
    } else {
        form(result)
    }
}

fn form(result: &Value) -> Vec<String> {
    let rows = result["H"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(|row| strings(row).any(|x| x != "0"));
    let runs = result["invariants"].as_array().into_iter().flatten();
    let invariants = runs.flat_map(|run| {
        std::iter::repeat_n(
            run[0].as_str().unwrap_or_default(),
            run[1].as_u64().unwrap_or(0) as usize,
        )
    });
    rows.map(|row| strings(row).collect::<String>())
        .chain(invariants.map(String::from))
        .collect()
}

/// The invariant ideals, or those of a Hermite form, as a list for PARI.
pub fn ideals(result: &Value) -> String {
    let runs = result["invariants"].as_array().into_iter().flatten();
    let invariants =
        runs.flat_map(|run| std::iter::repeat_n(&run[0], run[1].as_u64().unwrap_or(0) as usize));
    let all = invariants
        .chain(result["source_ideals"].as_array().into_iter().flatten())
        .filter(|ideal| ideal.is_array());
    Value::from_iter(all.cloned()).to_string().replace('"', "")
}
