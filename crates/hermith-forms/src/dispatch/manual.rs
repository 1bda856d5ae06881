//! A row of the table in Markdown.

use hermith_ring::Ring;

use super::route::{Access, Column, Route};
use super::row::Routes;

/// The steps that the default tries, up to the first that cannot give up or be passed over.
fn default_steps<R: Ring, T>(routes: Column<'_, R, T>) -> String {
    let mut steps = Vec::new();
    for route in routes {
        let name = route.algorithm;
        match &route.access {
            Access::Named => {}
            Access::When(condition) => steps.push(format!("`{name}` {}", condition.text)),
            Access::Shortcut(text) => steps.push(format!("`{name}` {text}")),
            Access::Simplifying(text) => steps.push(format!("anew, after dividing {text}")),
            Access::Borrowed(text) | Access::Forwarded(text) => {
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

impl<R: Ring> Routes<R> {
    fn line<T: 'static>(
        &self,
        job: &str,
        column: impl Fn(&Self) -> &'static [Route<R, T>],
    ) -> String {
        let default = default_steps(self.column(&column));
        format!("| {} | {job} | {default} |\n", self.name)
    }

    /// One line for each job: the ring, the job and the default.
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
                "| {} | sparse Smith, rank | `elimination` {sparse} |\n",
                self.name
            ),
        ]
        .concat()
    }
}
