//! The benchmark matrices, from a name, its arguments and a seed.

use std::collections::HashMap;

use hermith::io::{Output, Parsed, Printed, RingName};
use hermith::modular::{Context, mul};
use hermith::{BigInt, Integers, Matrix, Monitor, SparseMatrix};

use crate::workspace::Result;

const FAMILIES: &str = "uniform ROWS COLS BITS, lowrank ROWS COLS RANK, jaeger PRIME, planted N, qary N K BITS, knapsack N BITS, \
    scaled N BITS, gaussian N, \
    poly ROWS COLS DEGREE LOW HIGH, long-row ROWS COLS DEGREE, long-column ROWS COLS DEGREE, \
    matching N K, chessboard M N K, hypercube D, torus SIDE, trefethen N, \
    relations ROWS COLS WEIGHT, weighted N WEIGHT, band N WIDTH, graph VERTICES EDGES, klein SIDE, \
    dense FAMILY, and pencil FAMILY";

pub enum Sample {
    Integers(Parsed<BigInt>),
    /// Polynomials in x, the vertices of facets, or a sparse matrix written out.
    Words(Matrix<String>),
}

impl Sample {
    /// Every entry, printed.
    pub fn cells(&self) -> Result<Matrix<String>> {
        match self {
            Self::Integers(a) => Ok(a.clone().into_dense(&Integers)?.map(BigInt::to_string)),
            Self::Words(a) => Ok(a.clone()),
        }
    }

    /// Rows, or SMS for a sparse matrix.
    pub fn text(&self) -> String {
        let Self::Integers(Parsed::Sparse(a)) = self else {
            return self
                .cells()
                .expect("it is dense")
                .iter_rows()
                .map(|row| row.join(" ") + "\n")
                .collect();
        };
        let mut text = Vec::new();
        Printed::sparse(&Integers, a)
            .write(&mut text, Output::Sms, &RingName::Integers)
            .expect("SMS holds any matrix");
        String::from_utf8_lossy(&text).into_owned() + "\n"
    }
}

/// Uniform in [−2^(bits−1), 2^(bits−1)).
fn signed(random: &mut Context, bits: usize) -> BigInt {
    let value = (0..bits.div_ceil(32)).fold(BigInt::ZERO, |x, _| {
        (x << 32) + random.draw(0, u32::MAX.into())
    });
    (value >> (bits.next_multiple_of(32) - bits)) - (BigInt::ONE << (bits - 1))
}

pub fn uniform(random: &mut Context, rows: usize, cols: usize, bits: usize) -> Matrix<BigInt> {
    Matrix::from_fn(rows, cols, |_, _| signed(random, bits))
}

/// A product of two triangular matrices with entries in {−1, 0, 1} and ones on the diagonal.
pub fn unimodular(random: &mut Context, n: usize) -> Result<Matrix<BigInt>> {
    let mut triangle = || {
        Matrix::from_fn(n, n, |i, j| {
            BigInt::from(if j < i {
                random.draw(-1, 1)
            } else {
                (i == j).into()
            })
        })
    };
    Ok(mul(&triangle(), &triangle().transpose())?)
}

type Entries = Vec<(usize, usize, i64)>;
/// The numbers of rows and of columns, and the entries.
type Sparse = (usize, usize, Entries);

/// The boundary from sets of k + 1 disjoint edges to sets of k, one set a row.
fn matching_boundary(edges: &[(usize, usize)], k: usize) -> Sparse {
    let extend = |face: &Vec<usize>| {
        let free = |e: &usize| {
            face.iter().all(|&f| {
                [edges[f].0, edges[f].1]
                    .iter()
                    .all(|v| ![edges[*e].0, edges[*e].1].contains(v))
            })
        };
        (face.last().map_or(0, |last| last + 1)..edges.len())
            .filter(free)
            .map(|e| [&face[..], &[e]].concat())
            .collect::<Vec<_>>()
    };
    let lower = (0..k).fold(vec![vec![]], |faces, _| {
        faces.iter().flat_map(extend).collect()
    });
    let upper: Vec<Vec<usize>> = lower.iter().flat_map(extend).collect();
    let index: HashMap<&Vec<usize>, usize> = lower.iter().zip(0..).collect();
    let entry = |i: usize, drop: usize| {
        (
            i,
            index[&[&upper[i][..drop], &upper[i][drop + 1..]].concat()],
            1 - 2 * (drop as i64 % 2),
        )
    };
    (
        upper.len(),
        lower.len(),
        (0..upper.len())
            .flat_map(|i| (0..=k).map(move |drop| entry(i, drop)))
            .collect(),
    )
}

fn laplacian(n: usize, edges: impl Iterator<Item = (usize, usize)>) -> Sparse {
    (
        n,
        n,
        edges
            .flat_map(|(a, b)| [(a, a, 1), (b, b, 1), (a, b, -1), (b, a, -1)])
            .collect(),
    )
}

/// The places of an m×n matrix, by rows.
fn pairs(m: usize, n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..m).flat_map(move |i| (0..n).map(move |j| (i, j)))
}

/// The Laplacian of the cube of dimension `d`.
fn hypercube(d: usize) -> Sparse {
    let edges = pairs(1 << d, d).map(|(v, k)| (v, v | 1 << k));
    laplacian(1 << d, edges.filter(|(v, w)| v != w))
}

/// The Laplacian of a square grid whose opposite sides are joined.
fn torus(side: usize) -> Sparse {
    let at = |i: usize, j: usize| i % side * side + j % side;
    let edges = |(i, j)| [(at(i, j), at(i + 1, j)), (at(i, j), at(i, j + 1))];
    laplacian(side * side, pairs(side, side).flat_map(edges))
}

fn primes() -> impl Iterator<Item = i64> {
    (2i64..).filter(|&p| (2..=p.isqrt()).all(|d| p % d != 0))
}

/// The first `width` primes along each row, from the diagonal on. It has no unit.
fn band(n: usize, width: usize) -> Sparse {
    let row = |i: usize| {
        let placed = (i..n).zip(primes()).take(width);
        placed.map(move |(j, p)| (i, j, p))
    };
    (n, n, (0..n).flat_map(row).collect())
}

/// The incidence matrix of a random directed graph, with a column for each edge.
fn graph(random: &mut Context, vertices: usize, edges: usize) -> Sparse {
    let mut end =
        |(j, k): (usize, usize)| (random.draw(0, vertices as i64 - 1) as usize, j, [1, -1][k]);
    (vertices, edges, pairs(edges, 2).map(&mut end).collect())
}

/// The primes on the diagonal, and 1 wherever |i − j| is a power of 2.
fn trefethen(n: usize) -> Sparse {
    let diagonal = (0..n).zip(primes()).map(|(i, p)| (i, i, p));
    let ones = pairs(n, n)
        .filter(|(i, j)| i.abs_diff(*j).is_power_of_two())
        .map(|(i, j)| (i, j, 1));
    (n, n, diagonal.chain(ones).collect())
}

/// The pattern of square `relations` with a diagonal, and positive entries of 30 bits.
fn weighted(random: &mut Context, n: usize, weight: usize) -> Sparse {
    let (_, _, mut entries) = relations(random, n, n, weight);
    entries.extend((0..n).map(|i| (i, i, 0)));
    for entry in &mut entries {
        entry.2 = random.draw(1, 1 << 30);
    }
    (n, n, entries)
}

/// Each row has `weight` small entries, in random columns.
fn relations(random: &mut Context, rows: usize, cols: usize, weight: usize) -> Sparse {
    const VALUES: [i64; 8] = [-3, -2, -1, -1, 1, 1, 2, 3];
    let mut entries = Entries::new();
    while entries.len() < rows * weight {
        let i = entries.len() / weight;
        let j = random.draw(0, cols as i64 - 1) as usize;
        if entries[i * weight..].iter().all(|entry| entry.1 != j) {
            let choice = random.draw(0, VALUES.len() as i64 - 1);
            entries.push((i, j, VALUES[choice as usize]));
        }
    }
    (rows, cols, entries)
}

fn sparse(name: &str, sizes: &[usize], random: &mut Context) -> Option<Sparse> {
    Some(match (name, sizes) {
        ("matching", &[n, k]) => {
            matching_boundary(&pairs(n, n).filter(|(i, j)| i < j).collect::<Vec<_>>(), k)
        }
        ("chessboard", &[m, n, k]) => {
            matching_boundary(&pairs(m, n).map(|(i, j)| (i, m + j)).collect::<Vec<_>>(), k)
        }
        ("hypercube", &[d]) => hypercube(d),
        ("torus", &[side]) => torus(side),
        ("trefethen", &[n]) => trefethen(n),
        ("band", &[n, width]) => band(n, width),
        ("graph", &[vertices @ 1..=usize::MAX, edges]) => graph(random, vertices, edges),
        ("weighted", &[n, weight]) if weight <= n => weighted(random, n, weight),
        ("relations", &[rows, cols, weight]) if weight <= cols => {
            relations(random, rows, cols, weight)
        }
        _ => return None,
    })
}

/// The triangles of a Klein bottle cut into `side`² squares: 6·`side`² faces in all.
fn klein(side: usize) -> Matrix<String> {
    let vertex = |i: usize, j: usize| {
        if i == side {
            (side - j) % side
        } else {
            i * side + j % side
        }
    };
    Matrix::from_fn(2 * side * side, 3, |t, corner| {
        let i = t / 2 / side;
        let j = t / 2 % side;
        [
            vertex(i, j),
            vertex(i + 1, j + 1),
            if t % 2 == 0 {
                vertex(i + 1, j)
            } else {
                vertex(i, j + 1)
            },
        ][corner]
            .to_string()
    })
}

/// A matrix that is equivalent to diag(1, 2, …, n).
pub fn planted(random: &mut Context, n: usize) -> Result<Matrix<BigInt>> {
    let left = unimodular(random, n)?;
    let scaled = Matrix::from_fn(n, n, |i, j| &left[(i, j)] * (j + 1));
    Ok(mul(&scaled, &unimodular(random, n)?)?)
}

/// The lattice {(x, y) : x ≡ y·B mod q}, with k coordinates in x, so it is not yet in Hermite form.
pub fn qary(random: &mut Context, n: usize, k: usize, bits: usize) -> Matrix<BigInt> {
    let q: BigInt = (BigInt::from(3) << (bits - 2)) + signed(random, bits - 1);
    Matrix::from_fn(n, n, |i, j| {
        if i >= k && j < k {
            signed(random, bits)
        } else if i != j {
            BigInt::ZERO
        } else if i < k {
            &q | BigInt::ONE
        } else {
            BigInt::ONE
        }
    })
}

/// A column of weights beside the identity.
pub fn knapsack(random: &mut Context, n: usize, bits: usize) -> Result<Matrix<BigInt>> {
    Ok(uniform(random, n, 1, bits).beside(&Matrix::identity(&Integers, n))?)
}

/// With coefficients between these bounds.
fn polynomial(random: &mut Context, degree: usize, [low, high]: [i64; 2]) -> String {
    let term = |k| format!("{:+}*x^{k}", random.draw(low, high));
    (0..=degree).rev().map(term).collect()
}

/// A polynomial in a of so many `terms`, with coefficients from 0 to p − 1.
fn in_root(random: &mut Context, terms: usize, p: i64) -> String {
    polynomial(random, terms - 1, [0, p - 1]).replace('x', "a")
}

/// Polynomials of degree 4 with coefficients of 16 bits, but of this `degree` in the middle row.
fn long_row(random: &mut Context, rows: usize, cols: usize, degree: usize) -> Matrix<String> {
    let entry = |i, _| polynomial(random, if i == rows / 2 { degree } else { 4 }, [0, 65520]);
    Matrix::from_fn(rows, cols, entry)
}

pub fn generate(spec: &str, seed: u64) -> Result<Sample> {
    if let Some(family) = spec.strip_prefix("pencil ") {
        let mut cells = generate(family, seed)?.cells()?;
        for i in 0..cells.rows().min(cells.cols()) {
            cells[(i, i)] += "+x";
        }
        return Ok(Sample::Words(cells));
    }
    if let Some(family) = spec.strip_prefix("dense ") {
        return Ok(Sample::Words(generate(family, seed)?.cells()?));
    }
    let random = &mut Context::new(seed, Monitor::default());
    let mut words = spec.split_whitespace();
    let name = words.next().unwrap_or_default();
    let numbers: Vec<i64> = words
        .map(str::parse)
        .collect::<std::result::Result<_, _>>()?;
    let sizes: Vec<usize> = numbers.iter().map(|x| x.unsigned_abs() as usize).collect();
    let dense = match (name, &sizes[..]) {
        ("uniform", &[rows, cols, bits @ 1..=usize::MAX]) => uniform(random, rows, cols, bits),
        ("lowrank", &[rows, cols, rank]) => mul(
            &uniform(random, rows, rank, 4),
            &uniform(random, rank, cols, 4),
        )?,
        ("jaeger", &[p]) => Matrix::from_fn(p, p, |i, j| {
            hermith::ring::internal::pow_mod(i as u64, j as u64, p as u64).into()
        }),
        ("planted", &[n]) => planted(random, n)?,
        ("qary", &[n, k, bits @ 2..=usize::MAX]) => qary(random, n, k, bits),
        ("knapsack", &[n, bits @ 1..=usize::MAX]) => knapsack(random, n, bits)?,
        ("scaled", &[n, bits @ 1..=usize::MAX]) => {
            let content = signed(random, bits);
            uniform(random, n, n, 8).map(|x| x * &content)
        }
        ("gaussian", &[n]) => {
            let entry = |_, _| format!("{}{:+}*i", random.draw(-9, 9), random.draw(-9, 9));
            return Ok(Sample::Words(Matrix::from_fn(n, n, entry)));
        }
        ("poly", &[rows, cols, degree, _, _]) if numbers[3] <= numbers[4] => {
            let entry = |_, _| polynomial(random, degree, [numbers[3], numbers[4]]);
            return Ok(Sample::Words(Matrix::from_fn(rows, cols, entry)));
        }
        ("field", &[rows, cols, 2..=usize::MAX, terms @ 1..=usize::MAX]) => {
            let entry = |_, _| in_root(random, terms, numbers[2]);
            return Ok(Sample::Words(Matrix::from_fn(rows, cols, entry)));
        }
        ("field-poly", &[rows, cols, 2..=usize::MAX, terms @ 1..=usize::MAX, degree]) => {
            let mut term = |k| format!("+({})*x^{k}", in_root(random, terms, numbers[2]));
            let entry = |_, _| (0..=degree).rev().map(&mut term).collect();
            return Ok(Sample::Words(Matrix::from_fn(rows, cols, entry)));
        }
        ("long-row", &[rows, cols, degree]) => {
            return Ok(Sample::Words(long_row(random, rows, cols, degree)));
        }
        ("long-column", &[rows, cols, degree]) => {
            return Ok(Sample::Words(
                long_row(random, cols, rows, degree).transpose(),
            ));
        }
        ("klein", &[side @ 3..=usize::MAX]) => return Ok(Sample::Words(klein(side))),
        _ => {
            let (rows, cols, entries) = sparse(name, &sizes, random).ok_or(format!(
                "unknown family `{spec}`; the families are {FAMILIES}"
            ))?;
            let entries = entries.into_iter().map(|(i, j, x)| (i, j, x.into()));
            return Ok(Sample::Integers(Parsed::Sparse(
                SparseMatrix::from_entries(&Integers, rows, cols, entries)?,
            )));
        }
    };
    Ok(Sample::Integers(Parsed::Dense(dense)))
}
