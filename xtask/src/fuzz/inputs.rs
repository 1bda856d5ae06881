//! Inputs for the fuzzer: the test cases, mutated, and random sentences of the grammar.

use hermith::Monitor;
use hermith::modular::Context;

use crate::workspace::Result;

/// Samples of what the cases of pasted text do not have.
const SAMPLES: &[&str] = &[
    "2 3 M\n1 1 7\n2 3 -1/2\n0 0 0\n",
    "%%MatrixMarket matrix coordinate integer symmetric\n% a remark\n2 2 2\n1 1 3\n2 1 -4\n",
    "%%MatrixMarket matrix array real skew-symmetric\n2 2\n1.5D+01\n",
    "%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 3 -4\n",
    r#"{"ring": "Q", "matrix": [["1\/2", 3]], "source_ideals": [[2], ["x"]], "invariants": [["2", 1]]}"#,
    "Title\n\"\",\"a\",\"b\"\n\"1\",7,-3.0\n\"2\",1e2,x^2 + 1\n",
    "2 3\n1 2 3\n4 5\n6\n",
    "GF(7)[x,y]/(y^2=x^3+x+1)",
    "O(x^3-2)",
    "Z/(2^64)",
    "(x+1)^3/2 - 1.5e1*x",
];

/// What a mutation inserts.
const FRAGMENTS: &[&str] = &[
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "<",
    ">",
    "|",
    ",",
    ";",
    ":",
    "\n",
    "\n\n",
    " ",
    "\t",
    "\"",
    "'",
    "\\",
    "\\\n",
    "\\\\",
    "&",
    "%",
    "#",
    "//",
    "--",
    "(*",
    "*)",
    "...",
    "..",
    ".",
    "^",
    "*",
    "/",
    "-",
    "+",
    "=",
    "~",
    "!",
    "$",
    "0",
    "9",
    "-1",
    "e",
    "x",
    "i",
    "é",
    "−",
    "⎡",
    "⎦",
    "⋅",
    "\u{3000}",
    "\u{b}",
    "4294967295",
    "4294967296",
    "9223372036854775807",
    "18446744073709551616",
    "sage: ",
    "o1 : Matrix ",
    "\\frac",
    "\\begin{",
    "[]",
    "()",
];

/// Each `@` stands for another sentence.
const GRAMMAR: &[&str] = &[
    "[@, @]",
    "[@ @; @ @]",
    "[@]",
    "{@, @}",
    "<@ | @>",
    "<@, @>",
    "(@, @)",
    "(@)",
    "@ * @",
    "@ + @",
    "@ / @",
    "@^2",
    "-@",
    "@'",
    "@~",
    "@ @",
    "@ mod @",
    "@ ! @",
    "{@: @}",
    "@ -> @",
    "@ <-> @",
    "[@..@]",
    "\"@\"",
    "@(@)",
    "@[@]",
    "a = @; @",
    "R.<x> = @\n@",
    "@\n@",
    "matrix(@)",
    "matrix(@, @)",
    "matrix(@, @, @, @)",
    "Mat(@)",
    "np.array(@, shape=@)",
    "@.reshape(@, @)",
    "diag(@)",
    "diag(@, @)",
    "eye(@)",
    "zeros(@, @)",
    "Mod(@, @)",
    "GF(@)",
    "Z(@)",
    "One(@)",
    "range(@)",
    "MatrixSpace(@, @, @)",
    "SparseArray[@, @]",
    "Graph(@)",
    "Frac(@)",
    "NumberField(@)",
    "@.change_ring(@)",
    "transpose @",
    "\\begin{pmatrix} @ & @ \\\\ @ & @ \\end{pmatrix}",
];
const LEAVES: &[&str] = &[
    "0",
    "1",
    "2",
    "7",
    "-1",
    "1/2",
    "x",
    "y",
    "i",
    "a",
    "R",
    "ZZ",
    "QQ",
    "[]",
    "[1, 2]",
    "[[1, 2], [3, 4]]",
];
const DEPTH: usize = 4;

pub struct Inputs {
    random: Context,
    samples: Vec<String>,
}

/// An input with two parts that can be repeated, such as an opening and its closing.
pub struct Pump {
    input: Vec<u8>,
    /// The ends of both parts, ascending.
    cuts: [usize; 4],
}

impl Pump {
    /// Whether a part is only digits. Arithmetic on long numbers is not linear, however they are
    /// parsed.
    pub fn makes_long_number(&self) -> bool {
        let [a, b, c, d] = self.cuts;
        [&self.input[a..b], &self.input[c..d]]
            .iter()
            .any(|part| !part.is_empty() && part.iter().all(u8::is_ascii_digit))
    }

    /// The input, longer by about `extra` bytes.
    pub fn stretched(&self, extra: usize) -> Vec<u8> {
        let [a, b, c, d] = self.cuts;
        let times = 1 + extra / (b - a + d - c).max(1);
        let input = &self.input;
        [
            &input[..a],
            &input[a..b].repeat(times),
            &input[b..c],
            &input[c..d].repeat(times),
            &input[d..],
        ]
        .concat()
    }
}

/// The texts of a file of test cases, where lines that begin with `=` hold what is expected.
fn texts(cases: &str) -> impl Iterator<Item = String> {
    let lines: Vec<&str> = cases.split_inclusive('\n').collect();
    let texts: Vec<String> = lines
        .split(|line| line.starts_with('='))
        .map(<[&str]>::concat)
        .collect();
    texts.into_iter().filter(|text| !text.is_empty())
}

impl Inputs {
    pub fn new(seed: u64) -> Result<Self> {
        let mut samples: Vec<String> = SAMPLES.iter().map(|&sample| sample.into()).collect();
        for name in ["read.txt", "refused.txt", "lists.txt"] {
            let path = crate::workspace::root()
                .join("crates/hermith-io/tests/cases")
                .join(name);
            samples.extend(texts(&std::fs::read_to_string(path)?));
        }
        Ok(Self {
            random: Context::new(seed, Monitor::default()),
            samples,
        })
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.draw(0, bound as i64 - 1) as usize
    }

    fn choose<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    /// A short range inside `0..len`.
    fn range(&mut self, len: usize) -> std::ops::Range<usize> {
        const LONGEST: usize = 12;
        let start = self.below(len + 1);
        start..start + self.below(LONGEST.min(len - start) + 1)
    }

    fn sample(&mut self) -> Vec<u8> {
        // The few samples of the other formats get a quarter of the inputs.
        let bound = if self.below(4) == 0 {
            SAMPLES.len()
        } else {
            self.samples.len()
        };
        let index = self.below(bound);
        self.samples[index].clone().into_bytes()
    }

    fn sentence(&mut self, depth: usize) -> String {
        if self.below(DEPTH) >= depth {
            return self.choose(LEAVES).into();
        }
        let mut parts = self.choose(GRAMMAR).split('@');
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |text, part| text + &self.sentence(depth - 1) + part)
    }

    fn mutate(&mut self, input: &mut Vec<u8>) {
        let range = self.range(input.len());
        let replacement = match self.below(4) {
            0 => Vec::new(),
            1 => self.choose(FRAGMENTS).into(),
            2 => [self.choose(FRAGMENTS).as_bytes(), &input[range.clone()]].concat(),
            _ => {
                let other = self.sample();
                other[self.range(other.len())].to_vec()
            }
        };
        input.splice(range, replacement);
    }

    pub fn next(&mut self) -> Vec<u8> {
        let mut input = if self.below(3) == 0 {
            self.sentence(DEPTH).into_bytes()
        } else {
            self.sample()
        };
        for _ in 0..self.below(4) {
            self.mutate(&mut input);
        }
        input
    }

    pub fn pump(&mut self, input: &[u8]) -> Pump {
        let first = self.range(input.len());
        let second = if self.below(2) == 0 {
            0..0
        } else {
            self.range(input.len() - first.end)
        };
        Pump {
            input: input.to_vec(),
            cuts: [
                first.start,
                first.end,
                first.end + second.start,
                first.end + second.end,
            ],
        }
    }
}
