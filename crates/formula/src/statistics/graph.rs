//! The constraint graph, and its triangles.
//!
//! Each edge is stored once, at the end that is in fewer pairs. So no list is longer than about
//! the root of the number of pairs, and a variable that is in every clause costs nothing extra
//! (Chiba and Nishizeki, 1985). The work is known before it is done, and refused past a limit.

use crate::{Cnf, Lit};

pub(super) struct Graph {
    /// The edges stored at v lead to `targets[starts[v]..starts[v + 1]]`.
    starts: Vec<u32>,
    targets: Vec<u32>,
    pub(super) repeated_pairs: u64,
}

impl Graph {
    /// None if the clauses hold more than `most_pairs` pairs, which is below 2^32.
    pub(super) fn of(cnf: &Cnf, most_pairs: u64) -> Option<Self> {
        let mut members = Vec::new();
        let mut weights = vec![0_u32; cnf.variables()];
        let mut pairs = 0;
        for clause in cnf.clauses() {
            list_variables(clause, &mut members);
            let others = members.len().saturating_sub(1) as u64;
            pairs += others * (others + 1) / 2;
            if pairs > most_pairs {
                return None;
            }
            for &member in &members {
                weights[member as usize] += others as u32;
            }
        }
        let mut for_each_fan = |visit: &mut dyn FnMut(usize, &[u32])| {
            for clause in cnf.clauses() {
                list_variables(clause, &mut members);
                members.sort_by_key(|&member| weights[member as usize]);
                for next in 1..members.len() {
                    visit(members[next - 1] as usize, &members[next..]);
                }
            }
        };

        // Each list is filled from its end, which leaves its start behind.
        let mut starts = vec![0_u32; cnf.variables() + 1];
        for_each_fan(&mut |source, fan| starts[source] += fan.len() as u32);
        for variable in 1..starts.len() {
            starts[variable] += starts[variable - 1];
        }
        let mut targets = vec![0; pairs as usize];
        for_each_fan(&mut |source, fan| {
            starts[source] -= fan.len() as u32;
            targets[starts[source] as usize..][..fan.len()].copy_from_slice(fan);
        });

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
        let mut triangles = 0;
        let mut is_neighbour = vec![false; self.variables()];
        for first in 0..self.variables() {
            let edges = self.edges(first);
            for &second in edges {
                is_neighbour[second as usize] = true;
            }
            for &second in edges {
                let thirds = self.edges(second as usize).iter();
                triangles += thirds.filter(|&&v| is_neighbour[v as usize]).count() as u64;
            }
            for &second in edges {
                is_neighbour[second as usize] = false;
            }
        }
        // A triangle holds three paths of two edges, and an incomplete one holds one.
        Some((triangles, paths - 3 * triangles))
    }
}

/// Puts the distinct variables of `clause` in `members`, in ascending order.
fn list_variables(clause: &[Lit], members: &mut Vec<u32>) {
    members.clear();
    members.extend(clause.iter().map(|lit| lit.variable() as u32));
    members.sort_unstable();
    members.dedup();
}

#[cfg(test)]
mod tests {
    use super::*;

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
