// Each region of RAM: its blocks and holes at their peak, and how they changed over time.

const FULLEST = 9; // the digit for a stretch of `used` that is all taken

const blockColour = (block) => (block.dma ? palette.memory.dma : palette.memory.block);

// The blocks and holes up to an address. What neither list covers is blocks too small to list.
function memoryStrip(region, end, caption) {
  const start = region.address;
  const part = ({ address: at, size: bytes }, colour, name) =>
    at < end &&
    stretch(
      (at - start) / (end - start),
      Math.min(bytes, end - at) / (end - start),
      colour,
      `${name}: ${counted(bytes, "byte")} at ${hex(at)}`,
    );
  return [
    html(
      "div",
      { class: "strip divided", style: `background:${palette.memory.other}` },
      region.holes.map((hole) => part(hole, palette.memory.hole, "free")),
      region.blocks.map((block) => part(block, blockColour(block), block.name)),
    ),
    html(
      "div",
      { class: "ends note mono" },
      [hex(start), caption, hex(end)].map((label) => html("span", {}, label)),
    ),
  ];
}

// A few blocks at the bottom of a large region would be a sliver, so they get a strip of their own.
function memoryStrips(region) {
  const end = region.address + region.size;
  const used = largest(region.blocks.map((block) => block.address + block.size));
  const sliver = used > region.address && used - region.address < region.size / 4;
  return [memoryStrip(region, end), sliver && memoryStrip(region, used, "its start, enlarged")];
}

// Time runs to the right, and addresses up as far as any were used. A sample lasts until the next.
function occupancyChart(region, x) {
  const { history } = region;
  const cellBytes = region.size / history[0].used.length;
  const highest = largest(history.map((sample) => sample.used.replace(/0+$/, "").length));
  const cells = 2 ** Math.ceil(Math.log2(Math.max(highest, 4)));
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((at) => [at, size(at * cells * cellBytes)]);
  const boxes = history.map((sample, index) => {
    const width = (history[index + 1]?.frame ?? x.end) - sample.frame;
    return [...sample.used.matchAll(/([1-9])\1*/g)].map((run) =>
      fill(
        box(sample.frame, run.index, width, run[0].length, palette.memory.block),
        { opacity: run[1] / FULLEST },
        [],
      ),
    );
  });
  return chart(
    "Memory in use by address and frame",
    x,
    { title: "in use, by offset", ticks, end: cells },
    boxes,
  );
}

function fragmentationChart(region, x) {
  const measures = [
    ["free", (sample) => sample.free / region.size],
    ["largest hole", (sample) => sample.largest / region.size],
    ["fragmentation, 1 \u2212 largest/free", (sample) => sample.fragmentation],
  ];
  const curves = measures.map(([, measure], index) =>
    curve(
      index,
      region.history.map((sample) => [sample.frame + 0.5, 100 * measure(sample)]),
    ),
  );
  return [
    chart("Free memory and fragmentation by frame", x, roundAxis("%", 100), curves),
    legend(measures.map(([name], index) => [lineSample(index), name])),
  ];
}

function blockTable(region) {
  const holes = region.holes.map((hole) => ({ ...hole, name: "free", hole: true }));
  const rows = [...region.blocks, ...holes]
    .sort((a, b) => a.address - b.address)
    .map((part) => [
      code(hex(part.address)),
      number(part.size),
      [swatch(part.hole ? palette.memory.hole : blockColour(part)), part.name],
      code(part.flags_text),
    ]);
  return folded(
    `${counted(region.blocks.length, "block")} and ${counted(holes.length, "hole")}`,
    table(["address", ">bytes", "block", "asked for"], rows),
  );
}

function regionMap(region) {
  const x = region.history.length > 1 && frameAxis(region.history.at(-1).frame + 1);
  return [
    heading(
      `${size(region.size)} of ${region.region} RAM, at its fullest in frame ${region.peak_frame}`,
    ),
    memoryStrips(region),
    blockTable(region),
    x && columns(occupancyChart(region, x), fragmentationChart(region, x)),
  ];
}

function memorySection(run) {
  if (!run.memory.length) return null;
  const { dma, block, other, hole } = palette.memory;
  return section(
    "memory",
    "Memory",
    legend([
      [swatch(dma), "used by DMA"],
      [swatch(block), "other blocks"],
      [swatch(other), "the system's, or too small to list"],
      [swatch(hole), "free"],
    ]),
    run.memory.map(regionMap),
  );
}
