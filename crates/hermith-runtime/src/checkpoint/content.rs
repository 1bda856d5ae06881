//! What a checkpoint's file holds, and its bytes.
//!
//! ```text
//! file   = "hermith checkpoint 2\n" input seed {task length result} seal
//! seed   = 0 | 1 number
//! ```
//!
//! `input` and `task` are seals, and the last is that of everything before it. Numbers and lengths
//! have 8 bytes, least first. Format 1 has no `seed`: its tasks came from the seed 0, unless one
//! was chosen.

use std::collections::BTreeMap;

use crate::tasks::wire::{Seal, seal_of};

const TITLE: &str = "hermith checkpoint ";
const VERSION: u32 = 2;
const DAMAGED: &str = "the checkpoint is damaged: its checksum does not match";

#[derive(Clone, Copy)]
enum Seed {
    /// No Monte Carlo step has run.
    Open,
    Kept(u64),
    /// The file has format 1, and stays so.
    Implied,
}

pub(super) struct Content {
    pub(super) input: Seal,
    seed: Seed,
    /// By the seals of their tasks.
    pub(super) results: BTreeMap<Seal, Vec<u8>>,
}

/// Takes N bytes off the front.
fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
    let (first, after) = rest.split_first_chunk()?;
    *rest = after;
    Some(*first)
}

impl Content {
    pub(super) fn new(input: Seal) -> Self {
        Self {
            input,
            seed: Seed::Open,
            results: BTreeMap::new(),
        }
    }

    pub(super) fn seed(&self) -> Option<u64> {
        match self.seed {
            Seed::Open => None,
            Seed::Kept(seed) => Some(seed),
            Seed::Implied => Some(0),
        }
    }

    /// The seed, which becomes the `offered` one if there is none yet.
    pub(super) fn keep_seed(&mut self, offered: u64) -> u64 {
        self.seed().unwrap_or_else(|| {
            self.seed = Seed::Kept(offered);
            offered
        })
    }

    /// The content, or what is wrong with the file.
    pub(super) fn parse(bytes: &[u8]) -> Result<Self, String> {
        let rest = bytes
            .strip_prefix(TITLE.as_bytes())
            .ok_or("this is not a checkpoint, or its start is damaged")?;
        let digits = rest.iter().position(|&b| b == b'\n').ok_or(DAMAGED)?;
        let version: u32 = String::from_utf8_lossy(&rest[..digits])
            .parse()
            .map_err(|_| DAMAGED)?;
        if version > VERSION {
            return Err(format!(
                "the checkpoint has format version {version}, but this release reads up to {VERSION}"
            ));
        }
        let (sealed, seal) = bytes.split_last_chunk().ok_or(DAMAGED)?;
        let body = sealed
            .get(TITLE.len() + digits + 1..)
            .filter(|_| seal_of(&Seal::default(), sealed) == *seal);
        body.and_then(|body| Self::parse_body(body, version))
            .ok_or_else(|| DAMAGED.into())
    }

    fn parse_body(mut rest: &[u8], version: u32) -> Option<Self> {
        let mut content = Self::new(take(&mut rest)?);
        content.seed = match version {
            // Without results, nothing ties the file to a seed that an input could be built
            // against.
            1 if rest.is_empty() => Seed::Open,
            1 => Seed::Implied,
            _ if take(&mut rest)? == [0] => Seed::Open,
            _ => Seed::Kept(u64::from_le_bytes(take(&mut rest)?)),
        };
        while !rest.is_empty() {
            let task = take(&mut rest)?;
            let len = u64::from_le_bytes(take(&mut rest)?);
            let result = rest.split_off(..usize::try_from(len).ok()?)?;
            content.results.insert(task, result.to_vec());
        }
        Some(content)
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let (version, seed) = match self.seed {
            Seed::Open => (VERSION, vec![0]),
            Seed::Kept(seed) => (VERSION, [&[1][..], &seed.to_le_bytes()].concat()),
            Seed::Implied => (1, Vec::new()),
        };
        let mut bytes = format!("{TITLE}{version}\n").into_bytes();
        bytes.extend(self.input);
        bytes.extend(seed);
        for (task, result) in &self.results {
            bytes.extend(task);
            bytes.extend((result.len() as u64).to_le_bytes());
            bytes.extend(result);
        }
        bytes.extend(seal_of(&Seal::default(), &bytes));
        bytes
    }
}
