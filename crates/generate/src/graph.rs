//! The constraint graph of a formula that is filled slot by slot: two variables are adjacent if
//! they share a clause. The open clause counts, as far as it is filled.

/// One bit for each slot of the open clause.
type Slots = u16;

/// The longest clause that the graph can follow.
pub(crate) const MAX_SLOTS: usize = Slots::BITS as usize;

pub(crate) struct Graph {
    k: usize,
    /// For each variable, `stride` entries: its degree, and then its neighbours. One flat table
    /// costs a large formula one cache miss for each variable that it looks at.
    rows: Vec<u32>,
    stride: usize,
    /// For each variable, the slots of the open clause whose variables it is adjacent to.
    touched: Vec<Slots>,
    open: Vec<usize>,
}

impl Graph {
    /// A graph with room for `occurrences` clauses of `k` variables around each variable.
    pub(crate) fn new(variables: usize, k: usize, occurrences: usize) -> Self {
        let stride = variables.min(occurrences * (k - 1) + 1);
        Self {
            k,
            rows: vec![0; variables * stride],
            stride,
            touched: vec![0; variables],
            open: Vec::with_capacity(k),
        }
    }

    /// The variables of the open clause.
    #[inline]
    pub(crate) fn open(&self) -> &[usize] {
        &self.open
    }

    /// How many variables of the open clause already share a clause with `candidate`.
    #[inline]
    pub(crate) fn repeated_pairs(&self, candidate: usize) -> u32 {
        self.touched[candidate].count_ones()
    }

    /// How many triangles `candidate` would close, or any number from `enough` up if it is that many.
    #[inline]
    pub(crate) fn new_triangles(&self, candidate: usize, enough: u32) -> u32 {
        let filled: Slots = (1 << self.open.len()) - 1;
        let new_edges = filled & !self.touched[candidate];
        if new_edges == 0 {
            return 0;
        }
        let mut triangles = 0;
        for &neighbour in neighbours(&self.rows, self.stride, candidate) {
            let closed = self.touched[neighbour as usize] & new_edges;
            if closed != 0 {
                triangles += closed.count_ones();
                if triangles >= enough {
                    break;
                }
            }
        }
        triangles
    }

    /// Puts `variable` in the next slot. After the last slot, a new clause is open.
    #[inline]
    pub(crate) fn fill(&mut self, variable: usize) {
        let adjacent = self.touched[variable];
        for slot in (0..self.open.len()).filter(|slot| adjacent >> slot & 1 == 0) {
            let other = self.open[slot];
            self.append(variable, other);
            self.append(other, variable);
            self.touched[variable] |= 1 << slot;
        }
        if self.open.len() + 1 < self.k {
            for &neighbour in neighbours(&self.rows, self.stride, variable) {
                self.touched[neighbour as usize] |= 1 << self.open.len();
            }
            self.open.push(variable);
        } else {
            for member in self.open.drain(..) {
                for &neighbour in neighbours(&self.rows, self.stride, member) {
                    self.touched[neighbour as usize] = 0;
                }
            }
        }
    }

    #[inline]
    fn append(&mut self, variable: usize, neighbour: usize) {
        let row = &mut self.rows[variable * self.stride..][..self.stride];
        row[0] += 1;
        row[row[0] as usize] = neighbour as u32;
    }
}

#[inline]
fn neighbours(rows: &[u32], stride: usize, variable: usize) -> &[u32] {
    let start = variable * stride;
    &rows[start + 1..][..rows[start] as usize]
}
