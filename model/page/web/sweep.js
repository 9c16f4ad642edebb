// The page for a sweep: a matrix of programs by machines, and the detail of each cell that has any.

const failedTrials = (run) => (run.trials ?? []).filter((trial) => trial.verdict !== "pass");

const hasDetail = (run) => run.verdict !== "pass" || run.report?.findings.length > 0 ||
  run.report?.allocations.failures.length > 0;

function sweepCell(run, index) {
  const verdict = verdictBadge(run.verdict);
  return [
    hasDetail(run) ? html("a", { href: `#run-${index}` }, verdict) : verdict,
    run.summary !== run.verdict && html("div", {}, run.summary),
    run.stall_share !== null && [
      html("div", { class: "note" }, `${percent(run.stall_share, 1)} stalled`),
      html("div", { class: "strip thin" }, stretch(0, run.stall_share, seriesColour(1), "stalled")),
    ],
  ];
}

// The runs are listed program by program, each on every machine.
function matrixSection({ programs, machines, runs }) {
  const rows = programs.map((program, row) => [program, ...machines.map((_, column) => {
    const index = row * machines.length + column;
    return sweepCell(runs[index], index);
  })]);
  return section("matrix", "Matrix",
    fill(table(["program", ...machines], rows), { class: "scroll matrix" }, []));
}

function runDetail(run, index) {
  const trials = failedTrials(run);
  return hasDetail(run) && html("div", { id: `run-${index}` },
    heading(`${run.program} on ${run.machine} `, verdictBadge(run.verdict)),
    note(run.error ?? run.report.reasons.join(", ")),
    run.report && findingCards(run.report),
    trials.length > 0 && table(["when this returns 0", "the program"], trials.map((trial) =>
      [code(trial.allocation), [verdictBadge(trial.verdict), " ", trial.summary]])));
}

const sweepPage = (sweep) => ({
  title: "sweep",
  subtitle: `${counted(sweep.programs.length, "program")} on ` +
    `${counted(sweep.machines.length, "machine")}.`,
  sections: [
    matrixSection(sweep),
    gatesSection(sweep),
    sweep.runs.some(hasDetail) && section("details", "Details", sweep.runs.map(runDetail)),
  ],
});
