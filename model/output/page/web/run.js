// The page for one run. It opens with who took the bus, what that cost and what to change.

const WORTH_SAVING = 0.001; // of the CPU's clocks
const ENDINGS = {
  returned: "returned in",
  frames: "ran for",
  "time-limit": "was stopped after",
  crashed: "crashed in",
  halted: "halted the CPU in",
  card: "was hung by a card in",
};

const mostOf = (parts) => parts.reduce((most, part) => (part.value > most.value ? part : most));

function busSummary(run) {
  const parts = byKind(run.slots);
  const total = sum(parts.map((part) => part.value));
  const busiest = mostOf(parts.filter((part) => part.name !== "idle"));
  return [
    heading("Who took the bus"),
    html("p", { class: "figure" }, `${busiest.name} ${percent(busiest.value, total)}`),
    html(
      "div",
      { class: "strip" },
      stack(parts).map(({ name, colour, start, value }) =>
        stretch(start / total, value / total, colour, name),
      ),
    ),
    legend(shareLegend(parts)),
  ];
}

function costSummary({ cpu, stalls }) {
  const cause = mostOf(byKind(stalls.by_owner));
  const [victim] = stalls.by_function;
  return [
    heading("What it cost"),
    html("p", { class: "figure" }, `${percent(cpu.stall_clocks, cpu.clocks)} of the CPU`),
    html(
      "p",
      {},
      `It waited for ${number(cpu.stall_clocks)} of ${counted(cpu.clocks, "clock")}`,
      cpu.stall_clocks > 0 && [
        `, ${percent(cause.value, cpu.stall_clocks)} of them for `,
        cause.name,
        victim && [" and ", percent(victim.clocks, cpu.stall_clocks), " in ", code(victim.name)],
      ],
      ".",
    ),
  ];
}

// Returns a few words and then the detail. A fault comes before any saving.
function advice({ verdict, reasons, errors, findings, stalls, cpu, machine }) {
  if (verdict !== "pass" && !errors) return ["Fix the failure", `${reasons.join(", ")}.`];
  const [finding] = findings;
  if (finding) {
    return [
      `Fix the ${finding.severity}`,
      code(finding.kind),
      ": ",
      finding.fix ?? finding.message,
    ];
  }
  if (cpu.stall_clocks < WORTH_SAVING * cpu.clocks) {
    return ["Nothing", `The CPU loses under ${percent(WORTH_SAVING, 1)} of its time.`];
  }
  const saving = sum(stalls.cpu_only.map((entry) => entry.clocks));
  if (saving < WORTH_SAVING * cpu.clocks) {
    return [
      "Use the bus less",
      "The CPU waits for registers, DMA data or memory outside any block, so there is no block ",
      `to move. The owner most in its way: ${mostOf(byKind(stalls.by_owner)).name}.`,
    ];
  }
  const [worst] = stalls.cpu_only;
  return [
    machine.fast_bytes || machine.cards.length ? "Move to fast RAM" : "Fit fast RAM",
    `That would save ${counted(saving, "clock")} on blocks that no DMA uses. `,
    "The worst is ",
    code(worst.name),
    `, with ${number(worst.clocks)}.`,
  ];
}

function summarySection(run) {
  const [action, ...detail] = advice(run);
  return section(
    "summary",
    "Summary",
    columns(busSummary(run), costSummary(run), [
      heading("What to change"),
      html("p", { class: "figure" }, action),
      html("p", {}, detail),
    ]),
  );
}

function programSection({ program, measurements }) {
  const tables = Object.entries(measurements).map(([title, rows]) => figureTable({ title }, rows));
  if (!tables.length && !program.output) return null;
  return section(
    "program",
    "What the program reported",
    printed(program.output),
    wideColumns(tables),
  );
}

// A sentence for each option that changed the machine, and for each way in which one fell short.
const sanitizerNotes = ({ program, guards }) =>
  [
    guards &&
      `With --guard-heap, ${number(guards.blocks_with_gaps)} of ` +
        `${counted(guards.blocks, "block")} had a gap on each side.`,
    ...(guards?.gave_way ?? []).map((how) => `The guards gave way: ${how}.`),
    program.guard_heap && !guards && "--guard-heap did not apply to this system's allocator.",
    program.dirty_ram !== null && `RAM began as noise (--dirty-ram ${program.dirty_ram}).`,
  ].filter(Boolean);

function runPage(run) {
  const { program, machine } = run;
  return {
    title: [program.name, ...program.arguments].join(" "),
    subtitle: [
      `On ${machine.name} (${machine.description}) it ${ENDINGS[run.ended] ?? "ran for"}`,
      `${counted(run.frames, "frame")}.`,
      ...sanitizerNotes(run),
    ].join(" "),
    sections: [
      summarySection,
      findingsSection,
      gatesSection,
      screenSection,
      frameSection,
      timelineSection,
      stallsSection,
      buffersSection,
      memorySection,
      programSection,
    ].map((make) => make(run)),
  };
}
