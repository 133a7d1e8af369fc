//! Appends to one shard's record file, which it holds locked until the process ends.

use std::fs::{File, TryLockError};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::line::{self, Start};
use super::{RECORDS, Settings};
use crate::error::{Result, cannot};
use crate::{ExperimentError, Machine, Record, Shard};

pub(crate) struct Writer {
    path: PathBuf,
    file: File,
    /// Set by a failed write: a line after half a line would be lost with it.
    failure: Mutex<Option<io::ErrorKind>>,
}

impl Writer {
    pub(crate) fn open(dir: &Path, shard: Shard) -> Result<Self> {
        let name = format!("shard-{}-of-{}.jsonl", shard.index(), shard.count());
        let path = dir.join(RECORDS).join(name);
        let file = File::options()
            .read(true)
            .append(true)
            .create(true)
            .open(&path);
        let file = file.map_err(cannot("open", &path))?;
        // Some cluster file systems have no locks. Two processes then do a job twice, and reading
        // keeps one record of it.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(ExperimentError::Folder(format!(
                "another process is writing {}; wait for it, or give each process its own --shard",
                path.display()
            )));
        }
        Ok(Self {
            path,
            file,
            failure: Mutex::new(None),
        })
    }

    /// Closes a line that an earlier process left unfinished, and says who writes from here on.
    pub(crate) fn start(&self, settings: Settings, machine: Machine) -> Result<()> {
        let mut line = line::of_start(&Start { machine, settings });
        if self
            .ends_within_a_line()
            .map_err(cannot("read", &self.path))?
        {
            line.insert(0, b'\n');
        }
        self.write(&line)
    }

    fn ends_within_a_line(&self) -> io::Result<bool> {
        let (mut file, mut last) = (&self.file, [b'\n']);
        if file.metadata()?.len() > 0 {
            file.seek(SeekFrom::End(-1))?;
            file.read_exact(&mut last)?;
        }
        Ok(last != [b'\n'])
    }

    pub(crate) fn append(&self, point: &str, record: &Record) -> Result<()> {
        self.write(&line::of_job(point, record))
    }

    fn write(&self, line: &[u8]) -> Result<()> {
        let mut failure = self.failure.lock().unwrap_or_else(PoisonError::into_inner);
        let written = match *failure {
            Some(kind) => Err(kind.into()),
            None => (&self.file).write_all(line),
        };
        *failure = written.as_ref().err().map(io::Error::kind);
        written.map_err(cannot("append to", &self.path))
    }

    /// Network file systems may report a full disk only here.
    pub(crate) fn finish(&self) -> Result<()> {
        self.file.sync_data().map_err(cannot("save", &self.path))
    }
}
