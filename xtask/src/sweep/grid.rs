//! What a sweep walks: rings, shapes, orders and entry lengths.

use hermith::io::RingName;

use crate::job::Job;
use crate::workspace::Result;

/// Each ring, under its row of the table of routes. A modulus stands on either side of each change
/// of format.
const RINGS: [(&str, &[&str]); 13] = [
    ("Z", &["Z"]),
    ("Q", &["Q"]),
    ("Z[i]", &["Z[i]"]),
    (
        "GF(p), p < 2^63",
        &[
            "GF(2)",
            "GF(3)",
            "GF(2^23-15)",
            "GF(2^23+9)",
            "GF(2^31-1)",
            "GF(2^63-25)",
        ],
    ),
    (
        "GF(p), p > 2^63",
        &["GF(2^64-59)", "GF(2^64+13)", "GF(2^127-1)", "GF(2^521-1)"],
    ),
    (
        "Z/n",
        &[
            "Z/256", "Z/10^6", "Z/2^64", "Z/10^40", "Z/10^616", "Z/10^617",
        ],
    ),
    ("GF(q), q < 2^63", &["GF(2^8)", "GF(3^5)", "GF(65521^2)"]),
    ("K[a]/(f)", &["Q[a]/(a^2-2)"]),
    ("(K[a]/(f))[x]", &["(Q[a]/(a^2-2))[x]"]),
    ("a localisation of R", &["Z[1/6]"]),
    ("K[x]", &["GF(65521)[x]"]),
    ("Q[x]", &["Q[x]"]),
    ("`O(f)`, curves", &["O(x^2+5)"]),
];

/// The orders at which a route or a kernel changes. Each is timed with both its neighbours.
const ORDER_THRESHOLDS: [(&str, &str); 6] = [
    ("hermith-forms", "few_lines"),
    ("hermith-forms", "oblong_order"),
    ("hermith-forms", "small_order"),
    ("hermith-modular", "lifting_order"),
    ("hermith-modular", "large_order"),
    ("hermith", "thin_sparse_order"),
];
/// The orders in between.
const ORDERS: [usize; 4] = [20, 200, 800, 1600];

/// Bits over Z, Q and Z\[i\]: within a float, within a word, and on both sides of
/// `small_order_bits` and of `fourier_bits`.
const BITS: [usize; 6] = [8, 60, 250, 1000, 4000, 32_000];
const DEGREES: [usize; 3] = [1, 8, 64];

pub fn rings() -> Vec<&'static str> {
    RINGS.iter().flat_map(|row| row.1).copied().collect()
}

/// The value that the source gives a field of a crate's `Tuning`.
fn threshold(owner: &str, field: &str) -> Result<usize> {
    let path = crate::workspace::root().join(format!("crates/{owner}/src/tuning.rs"));
    let source = std::fs::read_to_string(path)?;
    let value = |line: &str| {
        let value = line.trim().strip_prefix(field)?.strip_prefix(": ")?;
        value.strip_suffix(',')?.parse().ok()
    };
    let found = source.lines().find_map(value);
    Ok(found.ok_or(format!("there is no threshold `{owner}::{field}`"))?)
}

/// The lesser of the two dimensions of each matrix, ascending.
pub fn orders() -> Result<Vec<usize>> {
    let mut orders = ORDERS.to_vec();
    for (owner, field) in ORDER_THRESHOLDS {
        let order = threshold(owner, field)?;
        orders.extend([order - 1, order + 1]);
    }
    orders.sort_unstable();
    orders.dedup();
    Ok(orders)
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Shape {
    Square,
    /// Twice as many rows as columns.
    Tall,
    Wide,
    /// Square, of half the rank.
    Deficient,
    /// With the invariants of diag(1, …, n).
    Planted,
    /// The two lattices of cryptography.
    Knapsack,
    Qary,
}

impl Shape {
    pub const ALL: [Self; 7] = [
        Self::Square,
        Self::Tall,
        Self::Wide,
        Self::Deficient,
        Self::Planted,
        Self::Knapsack,
        Self::Qary,
    ];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    fn is_square(self) -> bool {
        !matches!(self, Self::Tall | Self::Wide | Self::Knapsack)
    }

    /// The lengths of its entries over the ring, ascending: bits, or else degrees. There are none
    /// if it is not tried there.
    pub fn lengths(self, ring: &RingName) -> Vec<usize> {
        let is_lattice = matches!(self, Self::Knapsack | Self::Qary);
        match ring {
            _ if is_lattice && *ring != RingName::Integers => Vec::new(),
            // Its entries follow from its order.
            _ if self == Self::Planted => vec![1],
            RingName::PrimeField(n) | RingName::Residues(n) => vec![n.bits() as usize],
            RingName::Quotient { .. } if ring.modulus().is_some() => BITS[..1].into(),
            _ if matches!(ring.general(), RingName::Polynomials { .. }) => DEGREES.into(),
            _ => BITS.into(),
        }
    }

    /// The jobs that make sense on it over the ring.
    pub fn jobs(self, ring: &RingName) -> Vec<Job> {
        let makes_sense = |job: &Job| match job {
            Job::Det => self.is_square(),
            Job::ReducedKernel => *ring == RingName::Integers,
            _ => true,
        };
        Job::ALL.into_iter().filter(makes_sense).collect()
    }
}

/// The powers of the order and of the entries' length that bound the cost of a job, as
/// `docs/performance.md` states them.
pub fn exponents(ring: &RingName, job: Job) -> (i32, i32) {
    match (ring, job) {
        (RingName::PrimeField(_) | RingName::Residues(_), _) => (3, 0),
        (_, Job::ReducedKernel) => (5, 2),
        _ => (4, 2),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_ring_of_the_table_of_routes_is_swept() {
        let page = include_str!("../../../docs/routes.md");
        let defaults = page.lines().take_while(|line| !line.contains("Prüfer"));
        let rows = defaults.filter_map(|line| line.strip_prefix("| ")?.split_once(" | "));
        let names: Vec<&str> = rows.map(|row| row.0).skip(1).collect();
        assert!(names.contains(&"Z"));
        for name in names {
            let is_swept = RINGS.iter().any(|row| row.0 == name);
            assert!(is_swept || name == "any Euclidean domain", "{name}");
        }
        for ring in rings() {
            assert!(ring.parse::<RingName>().is_ok(), "{ring}");
        }
    }

    #[test]
    fn the_orders_straddle_the_thresholds() {
        let few_lines = threshold("hermith-forms", "few_lines").unwrap();
        assert_eq!(orders().unwrap()[..2], [few_lines - 1, few_lines + 1]);
    }
}
