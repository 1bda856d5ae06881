//! The other systems. Each prints its seconds of computation, then its answer.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use hermith::io::Parsed;
use hermith::{Integers, SparseMatrix};

use crate::families::Sample;
use crate::workspace::{Result, root};

const GP: &str =
    "gp -q -f -D parisizemax=8G -D threadsizemax=4G -D debugmem=0 -D colors=no -D lines=0";

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Peer {
    Flint,
    Pari,
    LinBox,
}

/// What is asked of a peer.
pub struct Question<'a> {
    pub smith: bool,
    pub transform: bool,
    pub ring: &'a str,
    pub sample: &'a Sample,
    /// Whether LinBox should take the valence method.
    pub valence: bool,
    /// Over a number ring, our ideals, whose product PARI compares with its own and prints 1.
    pub ideals: String,
}

impl<'a> Question<'a> {
    /// The Hermite form, without its transform.
    pub fn hermite(ring: &'a str, sample: &'a Sample) -> Self {
        Self {
            smith: false,
            transform: false,
            ring,
            sample,
            valence: false,
            ideals: String::new(),
        }
    }
}

pub fn python() -> String {
    std::env::var("HERMITH_PYTHON").unwrap_or("python3".into())
}

fn succeeds(program: &str, arguments: &[&str]) -> bool {
    Command::new(program)
        .args(arguments)
        .output()
        .is_ok_and(|done| done.status.success())
}

fn text(path: &Path) -> String {
    path.display().to_string()
}

fn linbox_program() -> Result<PathBuf> {
    let source = root().join("xtask/peers/linbox_peer.cpp");
    let program = std::env::current_exe()?.with_file_name("linbox_peer");
    let modified = |path: &Path| fs::metadata(path).and_then(|found| found.modified()).ok();
    if modified(&program) < modified(&source) {
        let flags = String::from_utf8(
            Command::new("pkg-config")
                .args(["--cflags", "--libs", "linbox"])
                .output()?
                .stdout,
        )?;
        let mut compiler = Command::new("g++");
        compiler
            .args([
                "-O2",
                "-march=native",
                "-fopenmp",
                "-w",
                &text(&source),
                "-o",
                &text(&program),
            ])
            .args(flags.split_whitespace());
        if !compiler.status()?.success() {
            return Err("the LinBox driver did not compile".into());
        }
    }
    Ok(program)
}

fn linbox_command(question: &Question<'_>) -> Result<Vec<String>> {
    let method = if question.valence {
        "valence"
    } else {
        "adaptive"
    };
    Ok(vec![text(&linbox_program()?), method.into()])
}

/// LinBox reads only SMS.
fn sms(sample: &Sample) -> String {
    let Sample::Integers(Parsed::Dense(a)) = sample else {
        return sample.text();
    };
    Sample::Integers(Parsed::Sparse(SparseMatrix::from_dense(&Integers, a))).text()
}

fn flint_command(question: &Question<'_>) -> Vec<String> {
    let job = match (question.smith, question.transform) {
        (true, _) => "smith",
        (false, true) => "hermite+u",
        (false, false) => "hermite",
    };
    let script = root().join("xtask/peers/flint_peer.py");
    vec![python(), text(&script), job.into()]
}

/// PARI works on columns and from the last row up, so it gets the transpose with its rows reversed.
fn pari_script(question: &Question<'_>) -> Result<String> {
    let cells = question.sample.cells()?;
    let matrix = cells
        .select_cols((0..cells.cols()).rev())
        .iter_rows()
        .map(|row| row.join(","))
        .collect::<Vec<_>>()
        .join(";");
    let ring = question.ring;
    let one = ring
        .strip_prefix("GF(")
        .and_then(|rest| rest.split_once(')'))
        .map_or("1".into(), |(p, _)| format!("Mod(1,{p})"));
    let invariants =
        "foreach(Vecrev(R),s,if(s!=0,print(lift(if(type(s)==\"t_INT\"&&Z,s,s/pollead(s))))))";
    let rows = "forstep(j=#R,1,-1,print(strjoin(Vecrev(R[,j]),\" \")))";
    let (setup, call, answer) = match (
        ring.strip_prefix("O"),
        ring == "Z",
        question.smith,
        question.transform,
    ) {
        (Some(f), ..) => (
            format!(
                "K=nfinit{f}; A=Mod(A,K.pol); I0=vector(#A,j,1); Ours={}",
                question.ideals
            ),
            "nfhnfmod(K,[A,I0],nfdetint(K,[A,I0]))[2]",
            "my(P=idealhnf(K,1),Q=P); foreach(R,J,P=idealmul(K,P,J)); foreach(Ours,g,Q=idealmul(K,Q,idealadd(K,Mod(g[1],K.pol),Mod(g[#g],K.pol)))); print(P==Q)",
        ),
        (None, false, true, _) => (format!("A*={one}"), "matsnf(A,2)", invariants),
        (None, false, false, _) => (format!("A*={one}"), "mathnf(A,2)", rows),
        (None, true, true, false) => (String::new(), "matsnf(A)", invariants),
        (None, true, true, true) => (
            String::new(),
            "select(s->s,concat(Vec(matsnf(A,1)[3])))",
            invariants,
        ),
        (None, true, false, false) => (String::new(), "mathnf(A)", rows),
        (None, true, false, true) => (String::new(), "mathnf(A,1)[1]", rows),
    };
    let integers = u8::from(ring == "Z");
    Ok(format!(
        "A=Mat([{matrix}])~;\nZ={integers};{setup};\nt=getwalltime();R={call};print((getwalltime()-t)/1000.);\n{answer};\nquit\n"
    ))
}

impl Peer {
    pub fn name(self) -> &'static str {
        ["FLINT", "PARI", "LinBox"][self as usize]
    }

    /// Whether it has a routine for the question.
    pub fn can_answer(self, question: &Question<'_>) -> bool {
        match self {
            Self::Flint => question.ring == "Z" && !(question.smith && question.transform),
            Self::Pari => true,
            Self::LinBox => question.ring == "Z" && question.smith && !question.transform,
        }
    }

    /// How to install it, if it is missing.
    pub fn missing(self) -> Option<&'static str> {
        let (present, advice) = match self {
            Self::Flint => (
                succeeds(&python(), &["-c", "import flint"]),
                "pip install python-flint (HERMITH_PYTHON names the interpreter)",
            ),
            Self::Pari => (succeeds("gp", &["--version"]), "apt-get install pari-gp"),
            Self::LinBox => (
                succeeds("pkg-config", &["--exists", "linbox"]) && succeeds("g++", &["--version"]),
                "apt-get install g++ pkg-config liblinbox-dev libntl-dev libiml-dev libflint-dev libfplll-dev libopenblas-dev",
            ),
        };
        (!present).then_some(advice)
    }

    /// Writes the peer's input into `folder`, and returns the command that runs it.
    pub fn command(self, question: &Question<'_>, folder: &Path) -> Result<Vec<String>> {
        let file = text(&folder.join("peer-input"));
        let (content, words) = match self {
            Self::Flint => (
                Sample::Words(question.sample.cells()?).text(),
                flint_command(question),
            ),
            Self::Pari => (
                pari_script(question)?,
                GP.split(' ').map(String::from).collect(),
            ),
            Self::LinBox => (sms(question.sample), linbox_command(question)?),
        };
        fs::write(&file, content)?;
        Ok([words, vec![file]].concat())
    }
}
