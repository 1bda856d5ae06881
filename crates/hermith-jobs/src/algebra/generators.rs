//! The generators of a cokernel, and the classes of some vectors, as the parts of a response.

use hermith::io::Syntax;
use hermith::ring::PrincipalRing;
use hermith::{Generators, Options, SparseMatrix};

use crate::error::{Error, Result};
use crate::response::{Part, Role};
use crate::value::{Element, Factor, Grid, Value, runs};

/// `orders`, `generators` and `coordinates`; with `elements`, also `classes` and `element_orders`.
pub(crate) fn parts<R: PrincipalRing + Syntax>(
    ring: &R,
    found: Generators<R::Elem>,
    elements: Option<&SparseMatrix<R::Elem>>,
    options: &Options,
) -> Result<Vec<Part>> {
    let of_elements = elements.map(|vectors| classes(ring, &found, vectors, options));
    let mut orders = runs(ring, &found.group.torsion);
    if found.group.free_rank > 0 {
        let order = ring.modulus().cloned().unwrap_or_else(|| ring.zero());
        let of_free = Factor::Element(Element::new(ring, &order));
        orders.push((of_free, found.group.free_rank));
    }
    let mut parts = vec![
        Part::new("orders", Role::Shown, Value::counted(orders)),
        Part::matrix("generators", Grid::sparse(ring, found.generators)),
        Part::matrix("coordinates", Grid::sparse(ring, found.coordinates)),
    ];
    parts.extend(of_elements.transpose()?.into_iter().flatten());
    Ok(parts)
}

fn classes<R: PrincipalRing + Syntax>(
    ring: &R,
    found: &Generators<R::Elem>,
    vectors: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<[Part; 2]> {
    let len = found.coordinates.cols();
    if vectors.cols() != len {
        return Err(Error::new(format!(
            "each row of `--elements` should have {len} entries, but has {}",
            vectors.cols()
        )));
    }
    let bytes = (vectors.rows() as u64).saturating_mul(size_of::<Value>() as u64);
    let budget = options.monitor.budget();
    budget.check(bytes, || "the list of orders".into())?;
    let classes = found.classes(ring, vectors, options)?;
    let orders = Element::list(ring, &found.orders(ring, vectors, options)?);
    let orders = Value::List(orders.into_iter().map(Value::Element).collect());
    Ok([
        Part::matrix("classes", Grid::sparse(ring, classes)),
        Part::new("element_orders", Role::Shown, orders),
    ])
}
