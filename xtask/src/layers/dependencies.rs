//! Which crate may depend on which.

use super::packages::Package;

/// The page whose first table lists the crates, lowest first.
pub const PAGE: &str = "docs/architecture.md";
pub const PYTHON: &str = "hermith-python";
const COMMAND: &str = "hermith-cli";

/// The names in backquotes in the first column of the first table, a list a row.
pub fn table(page: &str) -> Vec<Vec<&str>> {
    let is_row = |line: &&str| line.starts_with('|');
    page.lines()
        .skip_while(|line| !is_row(line))
        .take_while(is_row)
        .filter_map(|row| row.split('|').nth(1))
        .map(|cell| cell.split('`').skip(1).step_by(2).collect())
        .collect()
}

/// A crate has a row in the table, and depends only on the rows above.
pub fn against_table(package: &Package, table: &[Vec<&str>]) -> Vec<String> {
    let name = package.name.as_str();
    let Some(row) = table.iter().position(|names| names.contains(&name)) else {
        return vec![format!("{name} is missing from the table in {PAGE}")];
    };
    let above = table[..row].concat();
    let dependencies = package.dependencies.iter();
    dependencies
        .filter(|other| !above.contains(&other.as_str()))
        .map(|other| format!("{name} depends on {other}, which is not above it in {PAGE}"))
        .collect()
}

/// Neither front end depends on the other, whichever is higher in the table.
pub fn between_front_ends(package: &Package) -> Option<String> {
    let name = package.name.as_str();
    let other = match name {
        COMMAND => PYTHON,
        PYTHON => COMMAND,
        _ => return None,
    };
    let depends = package.dependencies.iter().any(|name| name == other);
    depends.then(|| format!("{name} depends on {other}; the front ends must not know each other"))
}

/// The Python package parses no command line. `tree` lists all that it depends on.
pub fn python_on_clap(tree: &str) -> Option<String> {
    let mut names = tree.lines().filter_map(|line| line.split(' ').next());
    let clap = names.find(|&name| name == "clap" || name.starts_with("clap_"))?;
    Some(format!(
        "{PYTHON} depends on {clap}; see `cargo tree -p {PYTHON} --all-features -i {clap}`"
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = "# Title\n\n| Crate | Job |\n|---|---|\n| `low` | not `high` |\n\
                          | `left`, `right` | |\n| `high` | |\n\n| `later` | |\n";

    fn package(name: &str, dependency: &str) -> Package {
        Package {
            name: name.to_owned(),
            dependencies: vec![dependency.to_owned()],
            ..Package::default()
        }
    }

    fn complaints(name: &str, dependency: &str) -> Vec<String> {
        against_table(&package(name, dependency), &table(SAMPLE))
    }

    #[test]
    fn a_crate_depends_only_on_rows_above() {
        assert!(complaints("right", "low").is_empty());
        assert!(complaints("high", "right").is_empty());
        assert_eq!(
            complaints("low", "high"),
            ["low depends on high, which is not above it in docs/architecture.md"]
        );
        assert_eq!(complaints("right", "left").len(), 1);
        assert_eq!(complaints("high", "unlisted").len(), 1);
    }

    #[test]
    fn every_crate_is_in_the_first_table() {
        assert_eq!(
            complaints("later", "low"),
            ["later is missing from the table in docs/architecture.md"]
        );
    }

    #[test]
    fn the_front_ends_do_not_know_each_other() {
        assert!(between_front_ends(&package(PYTHON, COMMAND)).is_some());
        assert!(between_front_ends(&package(COMMAND, PYTHON)).is_some());
        assert!(between_front_ends(&package(PYTHON, "hermith")).is_none());
    }

    #[test]
    fn python_does_without_clap() {
        assert!(python_on_clap("hermith-python v0.1.0\nhermith v0.1.0\nclap v4.5.0\n").is_some());
        assert!(python_on_clap("hermith-python v0.1.0\nclap_builder v4.5.0\n").is_some());
        assert!(python_on_clap("hermith-python v0.1.0 (/clap)\nclapper v1.0.0\n").is_none());
    }
}
