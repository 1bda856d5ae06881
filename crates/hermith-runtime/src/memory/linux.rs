//! What Linux says of the memory, in `/proc` and in the files of control groups.
//!
//! A file that is missing or unreadable sets no limit.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

const KIB: u64 = 1024;

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path).unwrap_or_default()
}

/// The number after `key`, on the line that starts with it.
fn value(text: &str, key: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}

/// The bytes that this process holds.
pub(super) fn resident() -> u64 {
    value(&read("/proc/self/status"), "VmRSS:").unwrap_or(0) * KIB
}

/// What the limits of `ulimit -v` and `ulimit -d` leave.
pub(super) fn addressable() -> u64 {
    let limits = read("/proc/self/limits");
    let left = |(limit, usage)| {
        let limit = value(&limits, limit)?;
        let used = value(&read("/proc/self/status"), usage)? * KIB;
        Some(limit.saturating_sub(used))
    };
    let kinds = [
        ("Max address space", "VmSize:"),
        ("Max data size", "VmData:"),
    ];
    kinds
        .into_iter()
        .filter_map(left)
        .min()
        .unwrap_or(usize::MAX as u64)
}

/// What the machine and the control groups of this process leave.
pub(super) fn free() -> u64 {
    static GROUPS: OnceLock<Vec<Group>> = OnceLock::new();
    let groups = GROUPS
        .get_or_init(|| limited_groups(&read("/proc/self/cgroup"), "/sys/fs/cgroup".as_ref()));
    let info = read("/proc/meminfo");
    let swap = value(&info, "SwapFree:").unwrap_or(0);
    let machine =
        value(&info, "MemAvailable:").map_or(u64::MAX, |available| (available + swap) * KIB);
    groups
        .iter()
        .filter_map(Group::free)
        .fold(machine, u64::min)
}

/// The names in one version of control groups.
struct Version {
    limit: &'static str,
    usage: &'static str,
    /// The keys of `memory.stat` for cached files, which count as used but are given up on demand.
    caches: [&'static str; 2],
}

const FIRST: Version = Version {
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    caches: ["total_inactive_file ", "total_active_file "],
};
const SECOND: Version = Version {
    limit: "memory.max",
    usage: "memory.current",
    caches: ["inactive_file ", "active_file "],
};

struct Group {
    folder: PathBuf,
    version: &'static Version,
}

impl Group {
    fn number(&self, file: &str) -> Option<u64> {
        read(self.folder.join(file)).trim().parse().ok()
    }

    /// For no limit, the second version writes `max`, and the first a number near 2^63.
    fn limit(&self) -> Option<u64> {
        self.number(self.version.limit)
            .filter(|&limit| limit < 1 << 62)
    }

    fn free(&self) -> Option<u64> {
        let statistics = read(self.folder.join("memory.stat"));
        let cached: u64 = self
            .version
            .caches
            .iter()
            .filter_map(|key| value(&statistics, key))
            .sum();
        let used = self.number(self.version.usage)?.saturating_sub(cached);
        Some(self.limit()?.saturating_sub(used))
    }
}

/// The groups with a limit, among those that `memberships` lists and those above them.
fn limited_groups(memberships: &str, mount: &Path) -> Vec<Group> {
    let mut groups = Vec::new();
    for line in memberships.lines() {
        let (root, version, own) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", own] => (mount.to_owned(), &SECOND, own),
            [_, "memory", own] => (mount.join("memory"), &FIRST, own),
            _ => continue,
        };
        let chain = Path::new(own.trim_start_matches('/')).ancestors();
        groups.extend(chain.map(|path| Group {
            folder: root.join(path),
            version,
        }));
    }
    groups.retain(|group| group.limit().is_some());
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    fn free_in(memberships: &str, files: &[(&str, &str)]) -> Vec<u64> {
        let mount = tempfile::tempdir().unwrap();
        for (name, content) in files {
            let path = mount.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, content).unwrap();
        }
        limited_groups(memberships, mount.path())
            .iter()
            .filter_map(Group::free)
            .collect()
    }

    #[test]
    fn a_limit_above_the_own_group_counts_and_its_cache_does_not() {
        let files = [
            ("job/step/memory.max", "max\n"),
            ("job/step/memory.current", "100\n"),
            ("job/memory.max", "1000\n"),
            ("job/memory.current", "700\n"),
            (
                "job/memory.stat",
                "anon 400\ninactive_file 200\nactive_file 100\n",
            ),
        ];
        assert_eq!(free_in("0::/job/step\n", &files), [600]);
    }

    #[test]
    fn a_container_of_the_first_version_sees_its_group_at_the_root() {
        let mut files = [
            ("memory/memory.limit_in_bytes", "5000\n"),
            ("memory/memory.usage_in_bytes", "3000\n"),
            (
                "memory/memory.stat",
                "inactive_file 1\ntotal_inactive_file 500\n",
            ),
        ];
        assert_eq!(free_in("5:cpu:/\n4:memory:/docker/abc\n", &files), [2500]);
        files[0].1 = "9223372036854771712\n";
        assert_eq!(free_in("4:memory:/docker/abc\n", &files), []);
    }
}
