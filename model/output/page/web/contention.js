// Who had the bus in each frame, and where the CPU's lost clocks went.

const RANKED = 6;

const periodName = ({ frame, frames }) =>
  frames > 1 ? `frames ${frame}-${frame + frames - 1}` : `frame ${frame}`;
const periodSlots = (period) => sum(Object.values(period.slots));

function shareBoxes(period) {
  const scale = 100 / periodSlots(period);
  return stack(byKind(period.slots)).map(({ name, colour, start, value }) =>
    box(
      period.frame,
      start * scale,
      period.frames,
      value * scale,
      colour,
      `${periodName(period)}: ${name} ${number(value * scale, 1)}%`,
    ),
  );
}

function timelineSection(run) {
  const periods = run.timeline.filter(periodSlots);
  if (!periods.length) return null;
  const x = frameAxis(periods.at(-1).frame + periods.at(-1).frames);
  const clocksPerSlot = run.machine.cpu === "68020" ? 4 : 2;
  const lost = (period) => (100 * period.stall_clocks) / (periodSlots(period) * clocksPerSlot);
  const stallBox = (period) =>
    box(
      period.frame,
      0,
      period.frames,
      lost(period),
      "currentColor",
      `${periodName(period)}: ${counted(period.stall_clocks, "clock")}`,
    );
  return section(
    "timeline",
    "Bus share by frame",
    legend(shareLegend(byKind(run.slots))),
    columns(
      chart(
        "Slots by owner in each frame",
        x,
        roundAxis("% of slots", 100),
        periods.map(shareBoxes),
      ),
      chart(
        "Stalls in each frame",
        x,
        roundAxis("% of CPU clocks lost", largest(periods.map(lost))),
        periods.map(stallBox),
      ),
    ),
  );
}

// The report's long lists are cut short, with the rest added up so that the total still holds.
function stallRanking(title, entries, total) {
  const shown = entries.slice(0, RANKED).map(({ name, clocks, block }) => ({
    name: [
      name,
      block &&
        html("div", { class: "note" }, `${counted(block.size, "byte")} in ${block.region} RAM`),
    ],
    value: clocks,
  }));
  const rest = { name: "(others)", value: sum(entries.slice(RANKED).map((entry) => entry.clocks)) };
  return ranking(title, [...shown, rest], total);
}

function stallsSection({ stalls, cpu }) {
  const total = cpu.stall_clocks;
  if (!total) return null;
  const owners = byKind(stalls.by_owner).sort((a, b) => b.value - a.value);
  return section(
    "stalls",
    "Stalls",
    note(`The ${counted(total, "clock")} that the CPU spent waiting for the chip bus.`),
    columns(
      [heading("Who took the slot"), ranking("owner", owners, total)],
      [heading("Which code waited"), stallRanking("function", stalls.by_function, total)],
    ),
    columns(
      [heading("For which memory"), stallRanking("block", stalls.by_allocation, total)],
      stalls.cpu_only.length > 0 && [
        heading("What would gain from fast RAM: no DMA uses it"),
        stallRanking("block", stalls.cpu_only, total),
      ],
    ),
  );
}
