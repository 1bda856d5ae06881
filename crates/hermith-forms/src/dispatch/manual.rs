//! A row of the table in Markdown.

use hermith_ring::Ring;

use super::route::{Access, Column, Route};
use super::row::Routes;
use crate::Algorithm;

/// The steps that the default tries, up to the first that cannot give up or be passed over.
fn default_steps<R: Ring, T>(routes: Column<'_, R, T>) -> String {
    let mut steps = Vec::new();
    for route in routes {
        let name = route.algorithm;
        match &route.access {
            Access::Named => {}
            Access::When(condition) | Access::Only(condition) => {
                steps.push(format!("`{name}` {}", condition.text))
            }
            Access::Unnamed(text) if name != Algorithm::Auto => {
                steps.push(format!("`{name}` {text}"))
            }
            Access::Unnamed(text) => {
                steps.push(text.to_string());
                break;
            }
            Access::Always => {
                steps.push(format!("`{name}`"));
                break;
            }
        }
    }
    steps.join("; else ")
}

/// The names that lead to a route, each once.
fn names<R: Ring, T>(routes: Column<'_, R, T>) -> String {
    let mut names = Vec::new();
    for route in routes {
        let name = format!("`{}`", route.algorithm);
        if !matches!(route.access, Access::Unnamed(_)) && !names.contains(&name) {
            names.push(name);
        }
    }
    names.join(", ")
}

impl<R: Ring> Routes<R> {
    fn line<T: 'static>(
        &self,
        job: &str,
        column: impl Fn(&Self) -> &'static [Route<R, T>],
    ) -> String {
        let default = default_steps(self.column(&column));
        let names = names(self.column(&column));
        format!("| {} | {job} | {default} | {names} |\n", self.name)
    }

    /// One line for each job: the ring, the job, the default, and the names that can be chosen.
    pub fn markdown(&self) -> String {
        let sparse = self
            .sparse
            .as_ref()
            .map_or("in the ring", |modelling| modelling.text);
        [
            self.line("Hermite", |row| row.hermite),
            self.line("Smith", |row| row.smith),
            self.line("determinant", |row| row.det),
            self.line("rank", |row| row.rank),
            format!(
                "| {} | sparse Smith, rank | `elimination` {sparse} | `elimination` |\n",
                self.name
            ),
        ]
        .concat()
    }
}
