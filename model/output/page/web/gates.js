// The budgets and the baseline that a report was held to.

const figureText = (value) =>
  typeof value === "number" ? value.toLocaleString("en-US") : (value ?? "none");

const budgetTable = (budgets) =>
  table(
    ["budget", ">value", "result"],
    budgets.map((budget) => [
      code(budget.budget),
      budget.problem ?? figureText(budget.value),
      budget.met ? badge("good", "met") : badge("bad", "missed"),
    ]),
  );

const baselineTable = ({ file, changed, compared, tolerance, changes }) => [
  note(
    `${number(changed)} of ${counted(compared, "figure")} in ${file} changed by more than ` +
      `${tolerance}%.`,
  ),
  changed > 0 &&
    table(
      ["figure", ">baseline", ">now"],
      changes.map((change) => [
        code(change.path),
        figureText(change.baseline),
        figureText(change.value),
      ]),
    ),
];

function gatesSection({ budgets = [], baseline }) {
  if (!budgets.length && !baseline) return null;
  return section(
    "gates",
    "Budgets and baseline",
    budgets.length > 0 && budgetTable(budgets),
    baseline && baselineTable(baseline),
  );
}
