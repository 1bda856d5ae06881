//! The generators of a homology as text, and the products and maps that are written in them.
//!
//! The second generator of H₁ is called `h1_2`, and those of a target begin with `k`.

use std::io::{self, Write};

use crate::job::Job;
use crate::response::Response;
use crate::value::{Element, Value};

/// The items of a list; none for anything else.
fn items(value: Option<&Value>) -> &[Value] {
    match value {
        Some(Value::List(items)) => items,
        _ => &[],
    }
}

/// The value under this key of an object.
fn field<'a>(object: &'a Value, key: &str) -> Option<&'a Value> {
    let Value::Object(pairs) = object else {
        return None;
    };
    pairs.iter().find(|pair| pair.0 == key).map(|pair| &pair.1)
}

/// Generator i of dimension k, counted from 0.
fn name(letter: char, k: usize, i: usize) -> String {
    format!("{letter}{k}_{}", i + 1)
}

/// `a - 2*b + (x+1)*c` and a line end, or `0`.
fn write_sum(
    out: &mut dyn Write,
    terms: impl Iterator<Item = (Element, String)>,
) -> io::Result<()> {
    let mut is_first = true;
    for (coefficient, symbol) in terms {
        let text = coefficient.to_string();
        let (is_negative, factor) = match (&coefficient, text.strip_prefix('-')) {
            (Element::Symbolic(..), _) => (false, format!("({text})*")),
            (_, Some("1")) => (true, String::new()),
            (_, Some(magnitude)) => (true, format!("{magnitude}*")),
            (_, None) if text == "0" => continue,
            (_, None) if text == "1" => (false, String::new()),
            (_, None) => (false, format!("{text}*")),
        };
        let sign = match (is_first, is_negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        write!(out, "{sign}{factor}{symbol}")?;
        is_first = false;
    }
    writeln!(out, "{}", if is_first { "0" } else { "" })
}

/// A line for each generator of the groups, with its order if it has one.
fn write_generators(out: &mut dyn Write, letter: char, groups: &[Value]) -> io::Result<()> {
    for (k, group) in groups.iter().enumerate() {
        let (Some(Value::Chains(chains)), Some(Value::Counted(torsion))) =
            (field(group, "generators"), field(group, "torsion"))
        else {
            continue;
        };
        let runs = torsion.iter();
        let mut orders = runs.flat_map(|(order, count)| std::iter::repeat_n(order, *count));
        for (i, terms) in chains.terms().enumerate() {
            write!(out, "{}", name(letter, k, i))?;
            if let Some(Value::Element(order)) = orders.next() {
                write!(out, " (order {order})")?;
            }
            write!(out, " = ")?;
            let symbol = |cell: usize| match chains.vertices(cell) {
                Some(vertices) => format!("{vertices:?}").replace(' ', ""),
                None => format!("c{}", cell + 1),
            };
            write_sum(out, terms.into_iter().map(|(cell, x)| (x, symbol(cell))))?;
        }
    }
    Ok(())
}

fn write_products(out: &mut dyn Write, products: &[Value]) -> io::Result<()> {
    for product in products {
        let [left, right] = ["left", "right"].map(|key| items(field(product, key)));
        let (
            [Value::Count(p), Value::Count(i)],
            [Value::Count(q), Value::Count(j)],
            Some(Value::Coordinates(result)),
        ) = (left, right, field(product, "result"))
        else {
            continue;
        };
        write!(out, "h{p}_{i} * h{q}_{j} = ")?;
        let term = |(l, x): &(usize, Element)| (x.clone(), name('h', (p + q) as usize, *l));
        let terms = result.nonzeros().iter().map(term);
        write_sum(out, terms)?;
    }
    Ok(())
}

/// A line for the image of each generator. The letters are those of the domain and of the codomain.
fn write_maps(out: &mut dyn Write, [from, to]: [char; 2], maps: &[Value]) -> io::Result<()> {
    for (k, map) in maps.iter().enumerate() {
        let Value::Matrix(map) = map else {
            continue;
        };
        let mut images = vec![Vec::new(); map.shape().1];
        for (i, j, x) in map.nonzeros() {
            images[j].push((x, name(to, k, i)));
        }
        for (j, image) in images.into_iter().enumerate() {
            write!(out, "{} -> ", name(from, k, j))?;
            write_sum(out, image.into_iter())?;
        }
    }
    Ok(())
}

/// What follows the groups of a homology with generators; nothing for any other response.
pub(super) fn write_classes(out: &mut dyn Write, response: &Response) -> io::Result<()> {
    let [groups, targets, products, maps] =
        ["groups", "target_groups", "products", "maps"].map(|key| items(response.get(key)));
    let has_generators = |group| field(group, "generators").is_some();
    if !groups.iter().any(has_generators) {
        return Ok(());
    }
    writeln!(out)?;
    write_generators(out, 'h', groups)?;
    write_generators(out, 'k', targets)?;
    if !products.is_empty() {
        writeln!(out)?;
        write_products(out, products)?;
    }
    if !maps.is_empty() {
        writeln!(out)?;
        let letters = match response.job {
            Job::Cohomology => ['k', 'h'],
            _ => ['h', 'k'],
        };
        write_maps(out, letters, maps)?;
    }
    Ok(())
}
