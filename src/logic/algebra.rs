//! Rewrites an expression as a sum of products, one law at a time.

use super::expression::Expr;
use super::function::Form;
use super::two_level::TwoLevel;

/// A longer line could not be followed.
const MOST_LITERALS: usize = 120;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Law {
    /// X ⊕ Y = X'Y + XY'.
    ExclusiveOr,
    DeMorgan,
    /// X(Y + Z) = XY + XZ.
    Distribution,
    /// XX = X, XX' = 0, and those of the constants.
    Tidying,
}

/// Each line after `expression`. `None` if one would be too long, or it has a list of rows.
pub(crate) fn to_sum(expression: &Expr, variables: usize) -> Option<Vec<(Law, Expr)>> {
    let mut lines = Vec::new();
    let mut last = expression.map_operands(Expr::clone);
    for (law, apply) in [
        (Law::ExclusiveOr, without_xor as fn(&Expr) -> Expr),
        (Law::DeMorgan, de_morgan),
        (Law::Distribution, distributed),
    ] {
        while let Some(next) = Some(apply(&last)).filter(|next| *next != last) {
            if next.literal_count() > MOST_LITERALS {
                return None;
            }
            lines.push((law, next.clone()));
            last = next;
        }
    }
    let sum = TwoLevel::of(&last, variables, Form::Sop)?;
    let tidy = Expr::of_cover(&sum.cubes(), variables, Form::Sop);
    lines.extend(
        (tidy.normalised() != last.normalised() || tidy.literal_count() < last.literal_count())
            .then_some((Law::Tidying, tidy)),
    );
    Some(lines)
}

/// Opens the outermost complemented brackets.
pub(crate) fn de_morgan(expression: &Expr) -> Expr {
    let Expr::Not(inner) = expression else { return expression.map_operands(de_morgan) };
    let complements = inner.operands().iter().cloned().map(Expr::complement);
    match **inner {
        Expr::And(_) => Expr::sum(complements),
        Expr::Or(_) => Expr::product(complements),
        _ => expression.map_operands(de_morgan),
    }
}

fn without_xor(expression: &Expr) -> Expr {
    let Expr::Xor(operands) = expression else { return expression.map_operands(without_xor) };
    let [x, y, rest @ ..] = &operands[..] else { return Expr::sum(operands.clone()) };
    let not = |operand: &Expr| operand.clone().complement();
    let either =
        Expr::sum([Expr::product([not(x), y.clone()]), Expr::product([x.clone(), not(y)])]);
    if rest.is_empty() { either } else { Expr::Xor([&[either], rest].concat()) }
}

/// Multiplies the innermost brackets out, two in each product at the most.
fn distributed(expression: &Expr) -> Expr {
    let inner = expression.map_operands(distributed);
    let Expr::And(factors) = expression else { return inner };
    let (sums, literals): (Vec<Expr>, Vec<Expr>) =
        factors.iter().cloned().partition(|factor| matches!(factor, Expr::Or(_)));
    if inner != *expression || sums.is_empty() {
        return inner;
    }
    let (now, later) = sums.split_at(sums.len().min(2));
    let mut terms = vec![Expr::product(literals)];
    for sum in now {
        let times = |term: &Expr, own: &Expr| match term {
            Expr::Constant(true) => own.clone(),
            _ => Expr::product([term.clone(), own.clone()]).in_variable_order(),
        };
        terms = terms
            .iter()
            .flat_map(|term| sum.operands().iter().map(move |own| times(term, own)))
            .collect();
    }
    Expr::product(std::iter::once(Expr::sum(terms)).chain(later.iter().cloned()))
}
