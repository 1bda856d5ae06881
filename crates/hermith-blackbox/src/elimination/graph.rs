//! Connected components and leaves of a graph, such as that whose vertices are the lines of a
//! matrix.

/// The connected components of a graph that is given edge by edge, as a union–find forest.
pub(crate) struct Components {
    /// No parent is greater than its child.
    parents: Vec<usize>,
}

impl Components {
    /// So many vertices, and no edges.
    pub(crate) fn new(vertices: usize) -> Self {
        Self {
            parents: (0..vertices).collect(),
        }
    }

    /// The least vertex in the component of v. Each vertex on the way moves up to its grandparent.
    #[inline]
    fn root(&mut self, mut v: usize) -> usize {
        while self.parents[v] != v {
            let parent = self.parents[v];
            self.parents[v] = self.parents[parent];
            v = parent;
        }
        v
    }

    /// Adds an edge.
    #[inline]
    pub(crate) fn join(&mut self, v: usize, w: usize) {
        let a = self.root(v);
        let b = self.root(w);
        self.parents[a.max(b)] = a.min(b);
    }

    /// For each vertex, the least vertex of its component.
    pub(crate) fn roots(self) -> Vec<usize> {
        let mut roots = self.parents;
        for v in 0..roots.len() {
            roots[v] = roots[roots[v]];
        }
        roots
    }
}

/// A graph, by the neighbours of each vertex.
pub(super) struct Graph {
    neighbours: Vec<Vec<usize>>,
}

impl Graph {
    /// So many vertices, and no edges.
    pub(super) fn new(vertices: usize) -> Self {
        Self {
            neighbours: vec![Vec::new(); vertices],
        }
    }

    /// Adds an edge.
    #[inline]
    pub(super) fn join(&mut self, v: usize, w: usize) {
        self.neighbours[v].push(w);
        self.neighbours[w].push(v);
    }

    /// Removes a leaf with its neighbour, while there is one. Returns how often, and the degrees
    /// that are left.
    pub(super) fn strip_leaves(&self) -> (usize, Vec<usize>) {
        let mut degrees: Vec<usize> = self.neighbours.iter().map(Vec::len).collect();
        let mut leaves: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] == 1).collect();
        let mut count = 0;
        while let Some(leaf) = leaves.pop() {
            if degrees[leaf] != 1 {
                continue;
            }
            let Some(&stem) = self.neighbours[leaf].iter().find(|&&v| degrees[v] > 0) else {
                continue;
            };
            count += 1;
            degrees[stem] = 0;
            for &v in &self.neighbours[stem] {
                degrees[v] = degrees[v].saturating_sub(1);
                if degrees[v] == 1 {
                    leaves.push(v);
                }
            }
        }
        (count, degrees)
    }
}
