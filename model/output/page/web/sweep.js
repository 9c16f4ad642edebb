// The page for a sweep: a matrix of programs by machines, and the detail of each cell that has any.

const failedTrials = (run) => run.trials.filter((trial) => trial.verdict !== "pass");

const hasDetail = (run) =>
  run.verdict !== "pass" ||
  run.report?.findings.length > 0 ||
  run.report?.allocations.failures.length > 0;

function sweepCell(run, index) {
  const verdict = verdictBadge(run.verdict);
  return [
    hasDetail(run) ? html("a", { href: `#run-${index}` }, verdict) : verdict,
    run.summary !== "ok" && html("div", {}, run.summary),
    run.stall_share !== null && [
      html("div", { class: "note" }, `${percent(run.stall_share, 1)} stalled`),
      html("div", { class: "strip thin" }, stretch(0, run.stall_share, seriesColour(1), "stalled")),
    ],
  ];
}

// A sweep that was merged from several reports may have gaps.
function matrixSection({ programs, machines, runs }) {
  const rows = programs.map((program) => [
    program,
    ...machines.map((machine) => {
      const index = runs.findIndex((run) => run.program === program && run.machine === machine);
      return index < 0 ? "-" : sweepCell(runs[index], index);
    }),
  ]);
  return section(
    "matrix",
    "Matrix",
    fill(table(["program", ...machines], rows), { class: "scroll matrix" }, []),
  );
}

const repeatNote = ({ command }) =>
  command !== undefined && html("p", {}, "To repeat it: ", code(command));

// The trials in a report from 0.1.0 are all forced failures, and have no `conditions`.
function trialConditions({ allocation, conditions }) {
  if (!allocation) return `With ${conditions}`;
  return `If ${allocation} fails${conditions ? ` (${conditions})` : ""}`;
}

function runDetail(run, index) {
  return (
    hasDetail(run) &&
    html(
      "div",
      { id: `run-${index}` },
      heading(`${run.program} on ${run.machine} `, verdictBadge(run.verdict)),
      note(run.error ?? run.report.reasons.join(", ")),
      run.report?.budgets?.length > 0 && budgetTable(run.report.budgets),
      run.report?.baseline?.changed > 0 && baselineTable(run.report.baseline),
      run.report && findingCards(run.report),
      run.verdict === "fail" && run.report.verdict !== "pass" && repeatNote(run),
      failedTrials(run).map((trial) =>
        folded(`${trialConditions(trial)}: ${trial.summary}`, [
          trial.findings.map(findingCard),
          repeatNote(trial),
        ]),
      ),
    )
  );
}

const sweepPage = (sweep) => ({
  title: "sweep",
  subtitle:
    `${counted(sweep.programs.length, "program")} on ` +
    `${counted(sweep.machines.length, "machine")}.`,
  sections: [
    matrixSection(sweep),
    sweep.runs.some(hasDetail) && section("details", "Details", sweep.runs.map(runDetail)),
  ],
});
