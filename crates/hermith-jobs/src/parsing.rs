//! The values of options, from their text.

/// Reads a seed.
pub fn parse_seed(text: &str) -> Result<u64, &'static str> {
    text.parse()
        .map_err(|_| "expected a whole number from 0 to below 2^64")
}

/// Reads a number of threads.
pub fn parse_threads(text: &str) -> Result<usize, &'static str> {
    // More than any machine has cores, so a larger number is a slip.
    const MOST: usize = 4096;
    let threads = text.parse().ok();
    threads
        .filter(|threads| (1..=MOST).contains(threads))
        .ok_or("expected a whole number from 1 to 4096")
}

/// Reads a probability of error, such as `1e-9` or `2^-40`.
pub fn parse_epsilon(text: &str) -> Result<f64, &'static str> {
    let as_power = || {
        let (base, exponent) = text.split_once('^')?;
        Some(base.parse::<f64>().ok()?.powf(exponent.parse().ok()?))
    };
    let epsilon = text.parse().ok().or_else(as_power);
    epsilon
        .filter(|epsilon| (0.0..1.0).contains(epsilon))
        .ok_or("expected a number from 0 to below 1")
}

/// Reads the order of approximants.
pub fn parse_order(text: &str) -> Result<usize, &'static str> {
    text.parse()
        .map_err(|_| "expected a whole number from 0 on")
}

/// Reads a shift, such as `0,-2,5`. It may have brackets, and spaces beside or for its commas.
pub fn parse_shift(text: &str) -> Result<Vec<i64>, String> {
    let inner = text
        .trim()
        .trim_start_matches(['[', '('])
        .trim_end_matches([']', ')']);
    let weight = |word: &str| {
        let word = word.trim();
        word.parse().map_err(|_| {
            format!(
                "expected integers of up to 64 bits with commas between them, but found `{word}`"
            )
        })
    };
    if inner.contains(',') {
        inner.split(',').map(weight).collect()
    } else {
        inner.split_whitespace().map(weight).collect()
    }
}
