//! The commands on lists of vertices: homology, and sandpile groups.

use std::path::Path;

use hermith::blackbox::homology_over;
use hermith::io::RingName;
use hermith::{BigInt, ChainComplex, Integers};

use crate::Failure;
use crate::args::Command;
use crate::failure::blame;
use crate::jobs::{Job, record};
use crate::report::{Report, module, runs};
use crate::source::Lists;
use crate::value::Value;

pub fn run(job: &Job<'_>, Lists { path, lists, .. }: &Lists) -> Result<Report, Failure> {
    let command = &job.cli.command;
    let modulus = match (command, job.name) {
        (_, RingName::Integers) => None,
        (Command::Homology(_), RingName::Rationals) => Some(&BigInt::ZERO),
        (Command::Homology(_), RingName::PrimeField(n) | RingName::Residues(n)) => Some(n),
        _ => return Err(command.wrong_ring()),
    };
    if job.transposes() {
        return Err("--transpose is for matrices, not for lists of vertices".into());
    }
    if let Command::Sandpile(_) = command {
        return sandpile(job, path, lists);
    }
    let (report, groups) = record(Report::new(job.name), || {
        hermith::homology(
            &ChainComplex::from_facets_within(lists, job.common.monitor.budget())?,
            &job.options(),
        )
    })?;
    let groups = modulus.map_or_else(|| groups.clone(), |n| homology_over(&groups, n));
    let lines = groups.iter().enumerate().map(|(k, group)| {
        format!(
            "H{k} = {}",
            module(job.name, group.free_rank, &runs(&Integers, &group.torsion))
        )
    });
    let objects = groups.iter().map(|group| {
        Value::Object(vec![
            ("free_rank", Value::literal(group.free_rank)),
            ("torsion", Value::counted(&Integers, &group.torsion)),
        ])
    });
    Ok(report
        .summary(lines.collect::<Vec<_>>().join("\n"))
        .summarised("groups", Value::List(objects.collect())))
}

fn sandpile(job: &Job<'_>, path: &Path, lists: &[Vec<i64>]) -> Result<Report, Failure> {
    let edge = |(k, list): (usize, &Vec<i64>)| {
        let cause = || {
            format!(
                "edge {} should have 2 vertices, but has {}",
                k + 1,
                list.len()
            )
        };
        list[..].try_into().map_err(|_| blame(path)(cause()))
    };
    let edges: Vec<[i64; 2]> = lists
        .iter()
        .enumerate()
        .map(edge)
        .collect::<Result<_, _>>()?;
    let (report, torsion) = record(Report::new(job.name), || {
        hermith::sandpile_group(&edges, &job.options())
    })?;
    Ok(report
        .summary(module(job.name, 0, &runs(&Integers, &torsion)))
        .summarised("torsion", Value::counted(&Integers, &torsion)))
}
