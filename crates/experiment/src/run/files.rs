//! The user's formulas. Each is read once before the runs start, so that a bad file stops the
//! experiment at once, and is known by a digest, so that no table mixes two contents of a file.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use hardsat_formula::{Control, Formula, Parsed, ReadOptions};
use rayon::prelude::*;

use super::Done;
use crate::ExperimentError;
use crate::error::{Result, cannot, refuse};
use crate::plan::Plan;

/// The files that have been read, by point.
#[derive(Debug, Default)]
pub(crate) struct Inspected(BTreeMap<usize, Inspection>);

#[derive(Debug)]
struct Inspection {
    digest: String,
    non_clausal: bool,
    warnings: Vec<String>,
}

impl Inspected {
    /// Reads those `wanted` files that are still unread, and tells `plan` which are non-clausal.
    pub(crate) fn read(
        &mut self,
        plan: &mut Plan,
        wanted: impl Fn(usize) -> bool,
        control: &Control,
    ) -> Result<()> {
        let unread = plan
            .files()
            .filter(|&(point, _)| wanted(point) && !self.0.contains_key(&point));
        let inspect = |(point, path): (usize, &Path)| {
            let (
                Parsed {
                    formula, warnings, ..
                },
                digest,
            ) = load(path, plan, control)?;
            let non_clausal = matches!(formula, Formula::NonClausal(_));
            Ok((
                point,
                Inspection {
                    digest,
                    non_clausal,
                    warnings,
                },
            ))
        };
        let unread: Vec<_> = unread.collect();
        if unread.is_empty() {
            return Ok(());
        }
        for (point, inspection) in unread
            .into_par_iter()
            .map(inspect)
            .collect::<Result<Vec<_>>>()?
        {
            plan.subjects[point].point.non_clausal = inspection.non_clausal;
            self.0.insert(point, inspection);
        }
        Ok(())
    }

    pub(super) fn check_unchanged(&self, plan: &Plan, done: &Done) -> Result<()> {
        let mut recorded = done.digests.iter();
        let differs = |(point, digest): &&(usize, String)| {
            self.0.get(point).is_some_and(|now| now.digest != *digest)
        };
        let file = recorded
            .find(differs)
            .and_then(|(point, _)| plan.files().find(|(other, _)| other == point));
        file.map_or(Ok(()), |(_, path)| Err(changed(path)))
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = &String> {
        self.0.values().flat_map(|inspection| &inspection.warnings)
    }

    /// Reads the file of this point again, and gives its formula and digest.
    pub(super) fn reload(
        &self,
        point: usize,
        path: &Path,
        plan: &Plan,
        control: &Control,
    ) -> Result<(Formula, String)> {
        let (parsed, digest) = load(path, plan, control)?;
        match self.0.get(&point) {
            Some(inspection) if inspection.digest == digest => Ok((parsed.formula, digest)),
            _ => Err(changed(path)),
        }
    }
}

fn changed(path: &Path) -> ExperimentError {
    ExperimentError::Folder(format!(
        "{} has changed since this experiment began; restore it, or choose another folder with -o",
        path.display()
    ))
}

fn load(path: &Path, plan: &Plan, control: &Control) -> Result<(Parsed, String)> {
    if !path.metadata().map_err(cannot("read", path))?.is_file() {
        refuse!(
            "{} is a pipe or a device, and a comparison reads a formula more than once; save it to a file",
            path.display()
        );
    }
    let mut options = ReadOptions::default();
    options.lenient = plan.experiment.lenient;
    options.control = control.clone();
    let parsed = hardsat_formula::read_path(path, &options);
    control.check()?;
    let parsed = parsed?;
    let mut digest = Digest::default();
    hardsat_formula::write(&mut digest, &parsed.formula, &[]).map_err(cannot("read", path))?;
    Ok((parsed, format!("{:08x}", digest.0.finalize())))
}

/// The CRC-32 of a formula as we write it, which comments and compression do not change.
#[derive(Default)]
struct Digest(crc32fast::Hasher);

impl Write for Digest {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
