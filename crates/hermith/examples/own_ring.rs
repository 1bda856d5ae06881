//! A ring of your own gets every algorithm by implementing two traits.
//!
//! This one is the Eisenstein integers a + b·ω, where ω² + ω + 1 = 0.
//! Run it with `cargo run --example own_ring`.

use std::cmp::Ordering;

use hermith::ring::{EuclideanDomain, Ring, laws};
use hermith::{Algorithm, Matrix, Options, verify};

#[derive(Debug, Clone)]
struct Eisenstein;

type Elem = [i128; 2];

fn norm([a, b]: &Elem) -> i128 {
    a * a - a * b + b * b
}

impl Ring for Eisenstein {
    type Elem = Elem;

    fn zero(&self) -> Elem {
        [0, 0]
    }

    fn one(&self) -> Elem {
        [1, 0]
    }

    fn add(&self, [a, b]: &Elem, [c, d]: &Elem) -> Elem {
        [a + c, b + d]
    }

    fn neg(&self, [a, b]: &Elem) -> Elem {
        [-a, -b]
    }

    fn mul(&self, [a, b]: &Elem, [c, d]: &Elem) -> Elem {
        [a * c - b * d, a * d + b * c - b * d]
    }
}

impl EuclideanDomain for Eisenstein {
    fn div_rem(&self, x: &Elem, y: &Elem) -> (Elem, Elem) {
        let q = self
            .mul(x, &[y[0] - y[1], -y[1]])
            .map(|c| (2 * c + norm(y)).div_euclid(2 * norm(y)));
        (q, self.sub(x, &self.mul(&q, y)))
    }

    fn compare_size(&self, x: &Elem, y: &Elem) -> Ordering {
        norm(x).cmp(&norm(y))
    }

    /// The normal associate is the one in the sector a > b ≥ 0.
    fn normalizing_unit(&self, x: &Elem) -> Elem {
        let mut units = (0..6).map(|k| self.pow(&[1, 1], k));
        units
            .find(|unit| matches!(self.mul(unit, x), [a, b] if a > b && b >= 0))
            .unwrap_or(self.one())
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    laws::euclidean_domain(&Eisenstein, &[7, -3], &[2, 5], &[-1, 4]);

    let a: Matrix<Elem> = Matrix::from_rows([[[3, 0], [1, -1], [0, 0]], [[2, 1], [0, 3], [6, 0]]])?;
    let options = Options::default().with_transform(true);
    let form = hermith::smith(&Eisenstein, &a, &options)?;
    verify::smith(
        &Eisenstein,
        &a,
        &form.invariants,
        &form.u.ok_or("no U")?,
        &form.v.ok_or("no V")?,
    )?;
    println!("invariant factors: {:?}", form.invariants);

    let by_default = hermith::hermite(&Eisenstein, &a, &options)?;
    let by_name = hermith::hermite(
        &Eisenstein,
        &a,
        &options.with_algorithm(Algorithm::Iliopoulos),
    )?;
    assert_eq!(by_default.h, by_name.h);
    println!(
        "kernel: {:?}",
        hermith::kernel(&Eisenstein, &a, &Options::default())?
            .value
            .row(0)
    );
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}
