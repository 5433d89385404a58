//! A function to minimise, plain or with entered variables.

use std::sync::Arc;

use super::Part;
use crate::budget::Budget;
use crate::logic::{Cube, EnteredMap, Expr, Form, Function, TruthTable};
use crate::minimize::{self, CostModel, Goal, Minimum, Size, entered};
use crate::notation::answer::Wanted;
use crate::notation::{Definition, print};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct FunctionProblem {
    /// The entered variables come last.
    pub(crate) variables: Arc<[String]>,
    pub(crate) entered: usize,
    /// Written out over all the variables.
    pub(crate) function: Function,
    pub(crate) form: Form,
    pub(crate) cost: CostModel,
    /// What the student is shown, when that is an expression or a circuit.
    pub(crate) expression: Option<Expr>,
}

impl FunctionProblem {
    pub(crate) fn new(definition: Definition, form: Form, cost: CostModel) -> Self {
        let Definition { variables, entered, function, expression, .. } = definition;
        Self { variables: variables.into(), entered, function, form, cost, expression }
    }

    /// What a reader may know of it.
    pub(crate) fn wanted(&self) -> Wanted<'_> {
        Wanted {
            variables: &self.variables,
            entered: self.entered,
            form: self.form,
            canonical: false,
            dont_cares: &self.function.dont_cares,
        }
    }

    /// See [`Expr::multiplied_out`].
    pub(crate) fn multiplied_out(&self, written: &Expr) -> Expr {
        written.multiplied_out(self.form, self.variables.len() - self.entered..self.variables.len())
    }

    pub(crate) fn goal(&self) -> Goal {
        Goal { form: self.form, cost: self.cost, hazard_free: false }
    }

    pub(crate) fn goal_of(&self, part: Part) -> Goal {
        Goal { hazard_free: part == Part::HazardFree, ..self.goal() }
    }

    pub(crate) fn hazard_free_minimum(&self, budget: &mut Budget) -> Minimum {
        minimize::minimize(&self.function, self.goal_of(Part::HazardFree), 1, budget)
    }

    pub(crate) fn minimum(&self, limit: usize, budget: &mut Budget) -> Minimum {
        minimize::minimize(&self.function, self.goal(), limit, budget)
    }

    /// A function whose cells need more than a literal each is mapped over all its variables.
    pub(crate) fn map(&self) -> EnteredMap {
        EnteredMap::of(&self.function, self.entered)
            .unwrap_or_else(|| EnteredMap::plain(&self.function))
    }

    /// Whether MS0 + P1·MS1 + … costs no more than the minimum.
    pub(crate) fn entered_method_succeeds(&self, budget: &mut Budget) -> bool {
        if self.entered == 0 {
            return true;
        }
        let map = self.map();
        let by_method = entered::assembled(&map, &entered::partial_sums(&map, self.goal(), budget));
        self.cost.rank(self.size(&by_method))
            == self.cost.rank(self.size(self.minimum(1, budget).best()))
    }

    pub(crate) fn size(&self, cover: &[Cube]) -> Size {
        Size::of_cover(cover, self.variables.len())
    }

    pub(crate) fn written(&self, cover: &[Cube]) -> String {
        print::cover(cover, &self.variables, self.form)
    }

    /// The don't-cares that an expression with this cover makes 1.
    pub(crate) fn dont_cares_made_one(&self, cover: &[Cube]) -> TruthTable {
        let variables = self.variables.len();
        &Expr::of_cover(cover, variables, self.form).table(variables, 0) & &self.function.dont_cares
    }
}
