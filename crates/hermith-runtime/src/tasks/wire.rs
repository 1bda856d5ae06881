//! The bytes of workloads, tasks and results.
//!
//! Every message ends in a seal: 16 bytes of the SHA-256 of its content and of the seal of what it
//! answers. So a task names its workload, a result names its task, and damage is noticed. Seals
//! guard against accidents, not against forgery.

use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use crate::Error;

/// The first byte of a workload. Checkpoints hold results by the seals of their tasks, so a change
/// of any encoding needs a new version, and a migration for them.
pub(super) const VERSION: u8 = 1;

/// The last bytes of a message, which identify it.
pub type Seal = [u8; 16];

/// The seal of `content`, in answer to the message sealed with `parent`.
pub fn seal_of(parent: &Seal, content: &[u8]) -> Seal {
    let digest = Sha256::new()
        .chain_update(parent)
        .chain_update(content)
        .finalize();
    std::array::from_fn(|k| digest[k])
}

/// The message that holds `value`.
pub(super) fn seal(parent: &Seal, value: &impl Serialize) -> Vec<u8> {
    let mut bytes = postcard::to_allocvec(value).expect("lists of known lengths");
    bytes.extend(seal_of(parent, &bytes));
    bytes
}

pub(super) fn own_seal(message: &[u8]) -> Seal {
    message.last_chunk().copied().unwrap_or_default()
}

/// The value in `message`; or else the `fault`.
pub(super) fn open<T: DeserializeOwned>(
    parent: &Seal,
    message: &[u8],
    fault: &str,
) -> Result<T, Error> {
    message
        .split_last_chunk()
        .filter(|(content, seal)| seal_of(parent, content) == **seal)
        .and_then(|(content, _)| postcard::from_bytes(content).ok())
        .ok_or_else(|| Error::Tasks(fault.into()))
}
