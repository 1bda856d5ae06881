//! What the pattern of a sparse matrix alone says: its connected blocks, and entries that stand alone in a line.

use hermith_forms::Error;
use hermith_matrix::SparseMatrix;
use hermith_ring::Ring;

/// For each of n vertices, the least vertex of its component.
pub(crate) fn component_labels(
    n: usize,
    edges: impl Iterator<Item = (usize, usize)>,
) -> Vec<usize> {
    let mut parent: Vec<usize> = (0..n).collect();
    for ends in edges {
        let [a, b] = [ends.0, ends.1].map(|mut v| {
            while parent[v] != v {
                (parent[v], v) = (parent[parent[v]], parent[v]);
            }
            v
        });
        parent[a.max(b)] = a.min(b);
    }
    (0..n).for_each(|v| parent[v] = parent[parent[v]]);
    parent
}

/// The blocks, without zero lines, of which a matrix without zero lines is the direct sum; `None` if it is one block.
pub(crate) fn components<R: Ring>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
) -> Result<Option<Vec<SparseMatrix<R::Elem>>>, Error> {
    let labels = component_labels(
        a.rows() + a.cols(),
        a.iter().map(|(i, j, _)| (i, a.rows() + j)),
    );
    if labels.iter().all(|&label| label == labels[0]) {
        return Ok(None);
    }
    let mut entries: Vec<_> = a.iter().collect();
    entries.sort_by_key(|entry| labels[entry.0]);
    let block = |own: &[(usize, usize, &R::Elem)]| {
        let own = own.iter().map(|&(i, j, x)| (i, j, x.clone()));
        Ok(SparseMatrix::from_entries(ring, a.rows(), a.cols(), own)?.without_zero_lines())
    };
    entries
        .chunk_by(|x, y| labels[x.0] == labels[y.0])
        .map(block)
        .collect::<Result<_, _>>()
        .map(Some)
}

/// The blocks, without zero lines, of which `a` is the direct sum but for its own zero lines.
pub fn blocks<R: Ring>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
) -> Result<Vec<SparseMatrix<R::Elem>>, Error> {
    let core = a.without_zero_lines();
    Ok(components(ring, &core)?.unwrap_or_else(|| {
        if core.nonzeros() > 0 {
            vec![core]
        } else {
            Vec::new()
        }
    }))
}

/// How many entries in turn stand alone in their row or column, and what is left without their lines.
///
/// Over a domain each adds 1 to the rank, whatever its value. The cost is O(lines + nonzeros).
pub fn strip_singletons<R: Ring>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
) -> Result<(usize, SparseMatrix<R::Elem>), Error> {
    // The rows and then the columns, as the vertices of a graph whose edges are the entries.
    let mut neighbours = vec![Vec::new(); a.rows() + a.cols()];
    for (i, j, _) in a.iter() {
        neighbours[i].push(a.rows() + j);
        neighbours[a.rows() + j].push(i);
    }
    let mut degrees: Vec<usize> = neighbours.iter().map(Vec::len).collect();
    let mut leaves: Vec<usize> = (0..degrees.len())
        .filter(|&line| degrees[line] == 1)
        .collect();
    let mut count = 0;
    while let Some(leaf) = leaves.pop() {
        let crossing = neighbours[leaf].iter().find(|&&line| degrees[line] > 0);
        let Some(&crossing) = crossing.filter(|_| degrees[leaf] == 1) else {
            continue;
        };
        count += 1;
        degrees[crossing] = 0;
        for &line in &neighbours[crossing] {
            degrees[line] = degrees[line].saturating_sub(1);
            leaves.extend((degrees[line] == 1).then_some(line));
        }
    }
    let rest = a
        .iter()
        .filter(|&(i, j, _)| degrees[i] > 0 && degrees[a.rows() + j] > 0);
    let rest = SparseMatrix::from_entries(
        ring,
        a.rows(),
        a.cols(),
        rest.map(|(i, j, x)| (i, j, x.clone())),
    )?;
    Ok((count, rest))
}
