//! The memory of systems other than Linux, which have no control groups and seldom limit a process.

use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

/// The bytes that this process holds; 0 if the system does not say.
pub(super) fn resident() -> u64 {
    let Ok(own) = sysinfo::get_current_pid() else {
        return 0;
    };
    let mut system = System::new();
    let wanted = ProcessRefreshKind::nothing().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[own]), false, wanted);
    system.process(own).map_or(0, sysinfo::Process::memory)
}

/// All that this process does not hold yet: these systems page out other programs to make room.
pub(super) fn free() -> u64 {
    let mut system = System::new();
    system.refresh_memory();
    match system.total_memory() {
        0 => u64::MAX,
        total => (total + system.free_swap()).saturating_sub(resident()),
    }
}

pub(super) fn addressable() -> u64 {
    usize::MAX as u64
}
