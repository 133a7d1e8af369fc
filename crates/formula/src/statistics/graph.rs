//! The constraint graph, and its triangles.
//!
//! Each edge is stored once, at the end that is in fewer pairs. So no list is longer than about
//! the root of the number of pairs, and a variable that is in every clause costs nothing extra
//! (Chiba and Nishizeki, 1985). The work is known before it is done, and refused past a limit.

use crate::Cnf;

pub(super) struct Graph {
    /// The edges stored at v lead to `targets[starts[v]..starts[v + 1]]`.
    starts: Vec<u32>,
    targets: Vec<u32>,
    pub(super) repeated_pairs: u64,
}

impl Graph {
    /// None if the clauses hold more than `most_pairs` pairs, which is below 2^31.
    ///
    /// Each pass does one thing, so that its scattered accesses do not wait for each other.
    pub(super) fn of(cnf: &Cnf, most_pairs: u64) -> Option<Self> {
        let mut members = members(cnf, most_pairs)?;
        let mut weights = vec![0_u32; cnf.variables()];
        for member in &members {
            weights[member.variable as usize] += member.others;
        }
        let mut rest = members.as_mut_slice();
        while let Some(first) = rest.first() {
            let clause;
            (clause, rest) = rest.split_at_mut(first.others as usize + 1);
            clause.sort_by_key(|member| weights[member.variable as usize]);
            for (later, member) in clause.iter_mut().rev().enumerate() {
                member.others = later as u32;
            }
        }

        // Each list is filled from its end, which leaves its start behind.
        let mut starts = vec![0_u32; cnf.variables() + 1];
        for member in &members {
            starts[member.variable as usize] += member.others;
        }
        for variable in 1..starts.len() {
            starts[variable] += starts[variable - 1];
        }
        let mut targets = vec![0; starts[cnf.variables()] as usize];
        for (index, member) in members.iter().enumerate() {
            for later in &members[index + 1..][..member.others as usize] {
                let start = &mut starts[member.variable as usize];
                *start -= 1;
                targets[*start as usize] = later.variable;
            }
        }

        let mut graph = Self {
            starts,
            targets,
            repeated_pairs: 0,
        };
        graph.merge_repeats();
        Some(graph)
    }

    fn variables(&self) -> usize {
        self.starts.len() - 1
    }

    fn edges(&self, variable: usize) -> &[u32] {
        &self.targets[self.starts[variable] as usize..self.starts[variable + 1] as usize]
    }

    fn merge_repeats(&mut self) {
        let mut list = Vec::new();
        let mut kept = 0;
        for variable in 0..self.variables() {
            list.clear();
            list.extend_from_slice(self.edges(variable));
            list.sort_unstable();
            self.starts[variable] = kept as u32;
            for copies in list.chunk_by(|a, b| a == b) {
                self.repeated_pairs += u64::from(copies.len() > 1);
                self.targets[kept] = copies[0];
                kept += 1;
            }
        }
        let end = self.variables();
        self.starts[end] = kept as u32;
        self.targets.truncate(kept);
    }

    /// The numbers of triangles and of incomplete ones; none if that takes over `most_steps`.
    pub(super) fn triples(&self, most_steps: u64) -> Option<(u64, u64)> {
        let mut incoming = vec![0_u32; self.variables()];
        for &target in &self.targets {
            incoming[target as usize] += 1;
        }
        let (mut steps, mut paths) = (0, 0);
        for (variable, incoming) in incoming.into_iter().map(u64::from).enumerate() {
            let outgoing = self.edges(variable).len() as u64;
            let degree = incoming + outgoing;
            steps += incoming * outgoing;
            paths += degree * degree.saturating_sub(1) / 2;
        }
        if steps > most_steps {
            return None;
        }
        let triangles = self.triangles();
        // A triangle holds three paths of two edges, and an incomplete one holds one.
        Some((triangles, paths - 3 * triangles))
    }

    fn triangles(&self) -> u64 {
        let mut triangles = 0;
        let mut neighbours = vec![0_u64; self.variables().div_ceil(64)];
        let mut lists = Vec::new();
        for first in 0..self.variables() {
            let seconds = self.edges(first);
            for &second in seconds {
                neighbours[second as usize / 64] |= 1 << (second % 64);
            }
            // Fetching the head of every list first lets their cache misses overlap.
            lists.extend(seconds.iter().filter_map(|&second| {
                let (&head, tail) = self.edges(second as usize).split_first()?;
                Some((head, tail))
            }));
            let closes = |third: u32| neighbours[third as usize / 64] >> (third % 64) & 1;
            for (head, tail) in lists.drain(..) {
                triangles += closes(head) + tail.iter().copied().map(closes).sum::<u64>();
            }
            for &second in seconds {
                neighbours[second as usize / 64] = 0;
            }
        }
        triangles
    }
}

/// A variable of a clause.
struct Member {
    variable: u32,
    /// The number of the clause's other variables, and once it is sorted, of the later ones.
    others: u32,
}

/// The distinct variables of each clause that has a pair, in ascending order, clause by clause.
fn members(cnf: &Cnf, most_pairs: u64) -> Option<Vec<Member>> {
    let (mut members, mut variables, mut pairs) = (Vec::new(), Vec::new(), 0);
    for clause in cnf.clauses() {
        variables.clear();
        variables.extend(clause.iter().map(|lit| lit.variable() as u32));
        variables.sort_unstable();
        variables.dedup();
        let others = variables.len().saturating_sub(1) as u32;
        pairs += u64::from(others) * u64::from(others + 1) / 2;
        if pairs > most_pairs {
            return None;
        }
        if others > 0 {
            members.extend(
                variables
                    .iter()
                    .map(|&variable| Member { variable, others }),
            );
        }
    }
    Some(members)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Lit;

    #[test]
    fn both_limits_hold_from_both_sides() {
        let mut cnf = Cnf::new(5);
        cnf.push(&[0, 1, 2, 3, 4].map(|variable| Lit::new(variable, false)));
        assert!(Graph::of(&cnf, 9).is_none());
        let graph = Graph::of(&cnf, 10).unwrap();
        assert_eq!(graph.triples(9), None);
        assert_eq!(graph.triples(10), Some((10, 0)));
    }
}
