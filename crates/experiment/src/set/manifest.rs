//! `manifest.csv`: one row for each formula of a set, appended once its files are whole.
//!
//! Every row ends with the version of the format, so a row that was cut short is known by that.

use super::SetError;
use hardsat_generate::Known;
use std::fs::{File, TryLockError};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};

pub(crate) const MANIFEST: &str = "manifest.csv";
const FORMAT: &str = "1";
const COLUMNS: [&str; 12] = [
    "file",
    "seed",
    "variables",
    "clauses",
    "status",
    "gbd_hash",
    "literals",
    "verified",
    "candidate",
    "command",
    "set",
    "format",
];
/// Far more than the manifest of the largest set.
const MAX_BYTES: u64 = 1 << 30;

/// What is known of a formula that was written. Its sizes are those of the file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The name of its file, without the folder.
    pub file: String,
    /// Its own seed.
    pub seed: u64,
    /// The number of variables.
    pub variables: usize,
    /// The number of clauses, or of conjuncts if it is not in CNF.
    pub clauses: usize,
    /// The number of literals.
    pub literals: usize,
    /// Its status, if that is known.
    pub status: Option<Known>,
    /// Whether a model or a checked proof showed the status, and not its construction alone.
    pub is_verified: bool,
    /// Its hash in the Global Benchmark Database, if it is in CNF and part of a set.
    pub gbd_hash: Option<String>,
    /// How many candidates came before it.
    pub candidate: u64,
    /// The command that makes it again without any search.
    pub command: String,
}

impl Entry {
    fn to_row(&self, set: &str) -> [String; COLUMNS.len()] {
        [
            self.file.clone(),
            self.seed.to_string(),
            self.variables.to_string(),
            self.clauses.to_string(),
            self.status.map_or("unknown", Known::name).to_owned(),
            self.gbd_hash.clone().unwrap_or_default(),
            self.literals.to_string(),
            self.is_verified.to_string(),
            self.candidate.to_string(),
            self.command.clone(),
            set.to_owned(),
            FORMAT.to_owned(),
        ]
    }

    /// The entry and the description of its set.
    fn from_row(row: &csv::StringRecord) -> Option<(Self, &str)> {
        let fields: Vec<&str> = row.iter().collect();
        let [
            file,
            seed,
            variables,
            clauses,
            status,
            hash,
            literals,
            verified,
            candidate,
            command,
            set,
            FORMAT,
        ] = fields[..]
        else {
            return None;
        };
        let entry = Self {
            file: file.to_owned(),
            seed: seed.parse().ok()?,
            variables: variables.parse().ok()?,
            clauses: clauses.parse().ok()?,
            literals: literals.parse().ok()?,
            status: match status {
                "sat" => Some(Known::Sat),
                "unsat" => Some(Known::Unsat),
                "unknown" => None,
                _ => return None,
            },
            // A spreadsheet saves these in capitals.
            is_verified: verified.to_ascii_lowercase().parse().ok()?,
            gbd_hash: (!hash.is_empty()).then(|| hash.to_owned()),
            candidate: candidate.parse().ok()?,
            command: command.to_owned(),
        };
        Some((entry, set))
    }
}

/// An open manifest, which no other process can open meanwhile.
pub(super) struct Manifest {
    path: PathBuf,
    file: File,
    /// The description of the request.
    set: String,
    entries: Vec<Entry>,
}

impl Manifest {
    /// Opens or starts the manifest in `folder`. One that is damaged or of another set is refused
    /// and left as it is. `file_name` gives the name of the formula at each place.
    pub(super) fn open(
        folder: &Path,
        set: String,
        file_name: impl Fn(usize) -> String,
    ) -> Result<Self, SetError> {
        let path = folder.join(MANIFEST);
        let file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(&path);
        let file = file.map_err(SetError::at(&path))?;
        let mut manifest = Self {
            path,
            file,
            set,
            entries: Vec::new(),
        };
        // Some network file systems have no locks, which is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = manifest.file.try_lock() {
            return Err(manifest.problem(
                "another process is writing this set; wait for it, or choose another folder",
            ));
        }
        let mut bytes = Vec::new();
        (&manifest.file)
            .take(MAX_BYTES)
            .read_to_end(&mut bytes)
            .map_err(SetError::at(&manifest.path))?;
        let whole = manifest.parse(&bytes)?;
        // With a row taken out, the set would go on by overwriting its last file.
        let mut entries = manifest.entries.iter().enumerate();
        if let Some((place, _)) = entries.find(|(place, entry)| entry.file != file_name(*place)) {
            return Err(manifest.damaged(place));
        }
        manifest
            .cut(&bytes[..whole])
            .map_err(SetError::at(&manifest.path))?;
        Ok(manifest)
    }

    pub(super) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub(super) fn append(&mut self, entry: Entry) -> Result<(), SetError> {
        let mut writer = csv::Writer::from_writer(&self.file);
        let written = writer
            .write_record(entry.to_row(&self.set))
            .map_err(Into::into);
        written
            .and_then(|()| writer.flush())
            .map_err(SetError::at(&self.path))?;
        self.entries.push(entry);
        Ok(())
    }

    fn problem(&self, problem: impl Into<String>) -> SetError {
        SetError::Manifest {
            path: self.path.clone(),
            problem: problem.into(),
        }
    }

    /// Reads the entries, and returns the length of `bytes` without a last line that was cut short.
    fn parse(&mut self, bytes: &[u8]) -> Result<usize, SetError> {
        if COLUMNS.join(",").as_bytes().starts_with(bytes) {
            return Ok(0);
        }
        let mut reader = csv::ReaderBuilder::new().flexible(true).from_reader(bytes);
        let header = reader.headers().cloned().unwrap_or_default();
        let version = header.iter().position(|column| column == "format");
        let last_line = bytes
            .iter()
            .rposition(|byte| b"\r\n".contains(byte))
            .map_or(0, |end| end + 1);
        let mut rows = reader.records().map(Result::unwrap_or_default).peekable();
        let first_version = rows
            .peek()
            .and_then(|row| row.get(version?)?.parse::<u32>().ok());
        if let Some(later @ 2..) = first_version {
            return Err(self.problem(format!(
                "it has format {later}, and this hardsat reads format {FORMAT}; use a later version"
            )));
        }
        if header != COLUMNS[..] {
            return Err(self.problem("its columns are not those that hardsat writes; restore it, or choose another folder"));
        }
        while let Some(row) = rows.next() {
            match Entry::from_row(&row) {
                Some((_, set)) if set != self.set => {
                    return Err(self.problem(format!(
                        "this folder holds the set `{set}`, not `{}`; repeat that command, or choose another folder",
                        self.set
                    )));
                }
                Some((entry, _))
                    if self
                        .entries
                        .last()
                        .is_none_or(|last| last.candidate < entry.candidate) =>
                {
                    self.entries.push(entry);
                }
                None if rows.peek().is_none() && last_line < bytes.len() => return Ok(last_line),
                _ => return Err(self.damaged(self.entries.len())),
            }
        }
        Ok(bytes.len())
    }

    /// The error for the entry at `index`.
    pub(super) fn damaged(&self, index: usize) -> SetError {
        self.problem(format!(
            "line {} is damaged or out of order; delete it and the lines after it, and run again",
            index + 2
        ))
    }

    /// The error for an entry whose file holds another formula. Someone changed that file, so it
    /// is left alone.
    pub(super) fn changed(&self, entry: &Entry) -> SetError {
        self.problem(format!(
            "{} does not hold the formula that is listed; move it away, and it is made again",
            entry.file
        ))
    }

    /// Makes the file hold the `kept` start of its content, with a header and a last line end.
    fn cut(&mut self, kept: &[u8]) -> std::io::Result<()> {
        if self.file.stream_position()? > kept.len() as u64 {
            self.file.set_len(kept.len() as u64)?;
            self.file.seek(std::io::SeekFrom::End(0))?;
        }
        match kept.last() {
            None => writeln!(self.file, "{}", COLUMNS.join(",")),
            Some(b'\n') => Ok(()),
            Some(_) => writeln!(self.file),
        }
    }
}
