//! Writing DIMACS, in the plainest form: LF, single blanks, one constraint on each line.

use crate::{Cnf, Formula, Lit, Model, Node, NonClausal};
use std::io::{self, Write};

/// Writes `p cnf` or `p sat`, after `comments`. Every line of a comment gets its own `c`, so no
/// text can break out. The output is buffered here, and flushed.
pub fn write(mut out: impl Write, formula: &Formula, comments: &[String]) -> io::Result<()> {
    match formula {
        Formula::Cnf(cnf) => write_cnf(out, cnf, comments),
        Formula::NonClausal(nested) => Printer::new(&mut out).non_clausal(nested, comments),
    }
}

/// Like [`write()`], for clauses that are not in a [`Formula`].
pub fn write_cnf(mut out: impl Write, cnf: &Cnf, comments: &[String]) -> io::Result<()> {
    Printer::new(&mut out).cnf(cnf, comments)
}

/// Writes `v` lines of at most 80 characters that give every variable a value and end with 0.
pub fn write_model(mut out: impl Write, model: &Model) -> io::Result<()> {
    Printer::new(&mut out).model(model)
}

/// Gathers text, and passes it on in large pieces.
pub(crate) struct Printer<'a> {
    out: &'a mut dyn Write,
    text: Vec<u8>,
}

impl<'a> Printer<'a> {
    const PIECE: usize = 1 << 16;

    pub(crate) fn new(out: &'a mut dyn Write) -> Self {
        Self {
            out,
            text: Vec::new(),
        }
    }

    /// Adds the literals of `clause` and its 0, with a blank between them.
    #[inline]
    pub(crate) fn clause(&mut self, clause: &[Lit]) -> io::Result<()> {
        for &lit in clause {
            self.literal(lit);
            self.byte(b' ')?;
        }
        self.text.push(b'0');
        Ok(())
    }

    #[inline]
    pub(crate) fn byte(&mut self, byte: u8) -> io::Result<()> {
        self.text.push(byte);
        if self.text.len() >= Self::PIECE {
            self.out.write_all(&self.text)?;
            self.text.clear();
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        self.out.write_all(&self.text)?;
        self.out.flush()
    }

    /// Signs and lengths are as random as the formula, so neither is branched on: all digits are
    /// made at once in the bytes of a word, and a fixed number of bytes is copied.
    #[inline]
    fn literal(&mut self, lit: Lit) {
        let number = lit.variable() as u64 + 1;
        if number >= 100_000_000 {
            return self.text.extend_from_slice(lit.to_string().as_bytes());
        }
        let fours = (number / 10_000) | ((number % 10_000) << 32);
        let high = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        let twos = high | ((fours - high * 100) << 16);
        let high = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        let digits = high | ((twos - high * 10) << 8);
        let zeros = digits.trailing_zeros() as usize / 8;
        let word = (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros);

        let start = self.text.len() + usize::from(lit.is_negated());
        self.text.extend_from_slice(&[b'-'; 9]);
        self.text[start..start + 8].copy_from_slice(&word.to_le_bytes());
        self.text.truncate(start + 8 - zeros);
    }

    fn comments(&mut self, comments: &[String]) -> io::Result<()> {
        // Other readers end a line or a file at more characters than LF.
        let is_unsafe = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
        for comment in comments {
            for line in comment.replace("\r\n", "\n").split(['\n', '\r']) {
                let line = format!("c {}", line.replace(is_unsafe, " "));
                writeln!(self.text, "{}", line.trim_end())?;
            }
        }
        Ok(())
    }

    fn cnf(mut self, cnf: &Cnf, comments: &[String]) -> io::Result<()> {
        self.comments(comments)?;
        writeln!(self.text, "p cnf {} {}", cnf.variables(), cnf.len())?;
        for clause in cnf.clauses() {
            self.clause(clause)?;
            self.byte(b'\n')?;
        }
        self.finish()
    }

    fn non_clausal(mut self, nested: &NonClausal, comments: &[String]) -> io::Result<()> {
        self.comments(comments)?;
        let nodes = || nested.conjuncts().flatten();
        let x = nodes().any(|node| matches!(node, Node::Xor(_)));
        let e = nodes().any(|node| matches!(node, Node::Equal(_)));
        let (e, x) = (if e { "e" } else { "" }, if x { "x" } else { "" });
        writeln!(self.text, "p sat{e}{x} {}\n(*(", nested.variables())?;
        for conjunct in nested.conjuncts() {
            self.conjunct(conjunct)?;
        }
        self.text.extend_from_slice(b"))\n");
        self.finish()
    }

    fn conjunct(&mut self, nodes: &[Node]) -> io::Result<()> {
        enum Task {
            Node(usize),
            Byte(u8),
        }
        // The operands of node i end at i − 1, and each one ends just before the next starts.
        let mut starts = Vec::with_capacity(nodes.len());
        for (index, node) in nodes.iter().enumerate() {
            starts.push((0..node.arity()).fold(index, |next, _| starts[next - 1]));
        }
        let mut tasks = vec![Task::Byte(b'\n'), Task::Node(nodes.len() - 1)];
        while let Some(task) = tasks.pop() {
            let index = match task {
                Task::Node(index) => index,
                Task::Byte(byte) => {
                    self.byte(byte)?;
                    continue;
                }
            };
            let opening: &[u8] = match nodes[index] {
                Node::Lit(lit) => {
                    self.literal(lit);
                    continue;
                }
                Node::Not => b"-(",
                Node::And(_) => b"*(",
                Node::Or(_) => b"+(",
                Node::Xor(_) => b"xor(",
                Node::Equal(_) => b"=(",
            };
            self.text.extend_from_slice(opening);
            tasks.push(Task::Byte(b')'));
            let mut next = index;
            while next > starts[index] {
                tasks.extend((next < index).then_some(Task::Byte(b' ')));
                tasks.push(Task::Node(next - 1));
                next = starts[next - 1];
            }
        }
        Ok(())
    }

    fn model(mut self, model: &Model) -> io::Result<()> {
        // A blank, a sign and the digits of the last variable.
        let width = 2 + model.variables().to_string().len();
        let per_line = (80 - "v 0".len()) / width;
        self.text.push(b'v');
        for (index, lit) in model.literals().enumerate() {
            if index > 0 && index % per_line == 0 {
                self.text.extend_from_slice(b"\nv");
            }
            self.byte(b' ')?;
            self.literal(lit);
        }
        self.text.extend_from_slice(b" 0\n");
        self.finish()
    }
}
