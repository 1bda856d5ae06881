//! PARI, through scripts for `gp`.
//!
//! Its normal forms work on columns and from the last row up. So beside the matrix M it has A, the
//! transpose with its rows reversed. B is the right-hand side of a system.

use hermith::io::RingName;

use super::question::{Invocation, Question};
use crate::job::Job;
use crate::workspace::Result;

const GP: &str = "gp -q -f -s 256M -D parisizemax=8G -D threadsizemax=4G -D debugmem=0 \
    -D colors=no -D lines=0";

/// What is timed, and what prints the answer from its value R.
type Routine = (&'static str, &'static str);

const NUMBER: &str = "print(lift(R))";
const DIMENSION: &str = "print(#R)";
const ROWS: &str = "forstep(j=#R,1,-1,print(strjoin(Vecrev(R[,j]),\" \")))";
const INVARIANTS: &str = "foreach(Vecrev(R),s,if(s!=0,print(s)))";
const MONIC_INVARIANTS: &str = "foreach(Vecrev(R),s,if(s!=0,print(lift(s/pollead(s)))))";
/// Whether the ideals have the same product as ours.
const SAME_IDEALS: &str = "my(P=idealhnf(K,1),Q=P); foreach(R,J,P=idealmul(K,P,J)); \
    foreach(Ours,g,Q=idealmul(K,Q,idealadd(K,Mod(g[1],K.pol),Mod(g[#g],K.pol)))); print(P==Q)";

fn over_domain(job: Job) -> Option<Routine> {
    match job {
        Job::Rank => Some(("matrank(M)", NUMBER)),
        Job::Det => Some(("matdet(M)", NUMBER)),
        _ => None,
    }
}

fn over_integers(job: Job) -> Option<Routine> {
    match job {
        Job::Smith => Some(("matsnf(A)", INVARIANTS)),
        Job::SmithTransform => Some(("select(s->s,concat(Vec(matsnf(A,1)[3])))", INVARIANTS)),
        Job::Hermite => Some(("mathnf(A)", ROWS)),
        Job::HermiteTransform => Some(("mathnf(A,1)[1]", ROWS)),
        Job::Kernel | Job::ReducedKernel => Some(("matkerint(M)", DIMENSION)),
        Job::Solve => Some(("matsolvemod(M,0,B,1)", "")),
        _ => over_domain(job),
    }
}

fn over_field(job: Job) -> Option<Routine> {
    match job {
        Job::Kernel => Some(("matker(M)", DIMENSION)),
        _ => over_domain(job),
    }
}

fn over_residues(job: Job) -> Option<Routine> {
    match job {
        Job::Det => Some(("matdetmod(M,N)", NUMBER)),
        Job::Hermite => Some(("matimagemod(A,N)", ROWS)),
        Job::HermiteTransform => Some(("matimagemod(A,N,&U)", ROWS)),
        Job::Kernel => Some(("matkermod(M,N)", DIMENSION)),
        Job::Solve => Some(("matsolvemod(M,N,B,1)", "")),
        _ => None,
    }
}

fn over_polynomials(job: Job, is_square: bool) -> Option<Routine> {
    match job {
        Job::Smith if is_square => Some(("matsnf(A,2)", MONIC_INVARIANTS)),
        Job::Hermite => Some(("mathnf(A,2)", ROWS)),
        _ => over_domain(job),
    }
}

fn over_number_ring(job: Job, is_square: bool) -> Option<Routine> {
    const MODULAR: &str = "nfhnfmod(K,[A,Units],nfdetint(K,[A,Units]))[2]";
    match job {
        Job::Smith | Job::Hermite if is_square => Some((MODULAR, SAME_IDEALS)),
        _ => over_domain(job),
    }
}

/// What takes M into the ring, and the routine there.
fn routine(question: &Question<'_>, is_square: bool) -> Option<(String, Routine)> {
    let job = question.job;
    let number_ring = |polynomial: String| {
        let ours = &question.ideals;
        format!("K=nfinit({polynomial});M=Mod(M,K.pol);Units=vector(#M~,j,1);Ours={ours}")
    };
    let (setup, routine) = match &question.ring {
        RingName::Integers => (String::new(), over_integers(job)),
        RingName::Rationals => (String::new(), over_field(job)),
        RingName::PrimeField(p) => (format!("M*=Mod(1,{p})"), over_field(job)),
        RingName::Residues(n) => (format!("N={n}"), over_residues(job)),
        RingName::RationalPolynomials => (String::new(), over_polynomials(job, is_square)),
        RingName::PrimePolynomials(p) => {
            (format!("M*=Mod(1,{p})"), over_polynomials(job, is_square))
        }
        RingName::Quotient { field, modulus, .. } => {
            let p = field.modulus()?;
            let root = format!("ffgen(Mod(1,{p})*({modulus}),'a)");
            (format!("g={root};M=subst(M,'a,g)*g^0"), over_field(job))
        }
        RingName::Gaussian => (number_ring("i^2+1".into()), over_domain(job)),
        RingName::NumberRing(f) => (
            number_ring(format!("Polrev({f:?})")),
            over_number_ring(job, is_square),
        ),
        _ => return None,
    };
    Some((setup, routine?))
}

pub(super) fn invocation(question: &Question<'_>) -> Result<Option<Invocation>> {
    let cells = question.sample.cells()?;
    let Some((setup, (call, answer))) = routine(question, cells.rows() == cells.cols()) else {
        return Ok(None);
    };
    let rows: Vec<String> = cells.iter_rows().map(|row| row.join(",")).collect();
    let lines = [
        &format!("M=Mat([{}]);", rows.join(";")),
        &format!("{setup};"),
        "A=Mat(Vecrev(Vec(M)))~;B=vectorv(#M~,k,k);",
        &format!("print();t=getwalltime();R={call};print((getwalltime()-t)/1000.);"),
        &format!("{answer};"),
        "quit\n",
    ];
    Ok(Some(Invocation {
        words: GP.split_whitespace().map(String::from).collect(),
        input: lines.join("\n"),
    }))
}
