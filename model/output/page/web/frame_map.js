// One frame, line by slot, and an inspector for the slot that the pointer or the keys pick.

const MAP_CELL = { width: 6, height: 4 }; // shown at half size where there is room
const LOUPE = { width: 32, height: 32, slots: 17, lines: 7 };
const SLOT_TICK = 0x20;
const LINE_TICK = 25;
const KEY_STEPS = {
  // [lines, slots]
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-16, 0],
  PageDown: [16, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

// Fills a canvas with cells, starting from line `top` and slot `left`.
function paintSlots(canvas, map, cell, top, left, gap) {
  const pen = canvas.getContext("2d");
  const colours = map.owners.map((owner) => kindOf(owner).colour);
  const [width, height] = [cell.width - gap, cell.height - gap];
  pen.clearRect(0, 0, canvas.width, canvas.height);
  for (let y = 0; y < canvas.height; y += cell.height) {
    const line = map.lines[top + y / cell.height];
    for (let x = 0, slot = left; line && x < canvas.width; x += cell.width, slot++) {
      if (line.owner[slot] === undefined) continue;
      pen.fillStyle = colours[line.owner[slot]];
      pen.fillRect(x, y, width, height);
      if (!line.stall[slot]) continue;
      pen.fillStyle = palette.stall;
      pen.fillRect(x + width / 3, y + height / 4, width / 3, height / 2);
    }
  }
}

// A bar beside each line, as long as the line has stalls.
const stallBars = (map, slots) =>
  svg(
    "svg",
    {
      class: "stall-bars",
      viewBox: `0 0 ${slots} ${map.lines.length}`,
      preserveAspectRatio: "none",
      role: "img",
      "aria-label": "Stalls in each line",
    },
    map.lines.map((line, y) => box(0, y, sum(line.stall), 1, "currentColor")),
  );

function paintLoupe(canvas, map, line, slot) {
  const [above, before] = [LOUPE.lines >> 1, LOUPE.slots >> 1];
  paintSlots(canvas, map, LOUPE, line - above, slot - before, 2);
  const pen = canvas.getContext("2d");
  for (const [colour, width] of [
    ["#fff", 9],
    ["#000", 4],
  ]) {
    Object.assign(pen, { strokeStyle: colour, lineWidth: width });
    pen.strokeRect(
      before * LOUPE.width - 3,
      above * LOUPE.height - 3,
      LOUPE.width + 4,
      LOUPE.height + 4,
    );
  }
}

function slotFacts(map, lineNumber, slot) {
  const line = map.lines[lineNumber];
  const owner = map.owners[line.owner[slot]];
  const stalled = line.stall[slot];
  return facts([
    ["Slot", `line ${lineNumber}, slot ${hex(slot, 2)}`],
    ["Owner", [swatch(kindOf(owner).colour), owner]],
    ["Address", address(line.address[slot])],
    ["Block", map.blocks[line.block[slot]]],
    ["CPU", stalled && "stalled: it wanted this slot"],
    [stalled ? "Waiting" : "Function", map.functions[line.function[slot]]],
  ]);
}

function frameLegend(map) {
  const counts = {};
  for (const line of map.lines) {
    for (const index of line.owner)
      counts[map.owners[index]] = (counts[map.owners[index]] ?? 0) + 1;
  }
  const stalls = sum(map.lines.map((line) => sum(line.stall)));
  return legend([
    ...shareLegend(byKind(counts)),
    [swatch(palette.stall, "dot"), `CPU stalled in ${counted(stalls, "slot")}`],
  ]);
}

// The cursor starts where there is most to see: in the line with the most stalls.
function worstStall(map) {
  const stalls = map.lines.map((line) => sum(line.stall));
  const line = stalls.indexOf(largest(stalls));
  const { stall } = map.lines[line];
  return [line, Math.max(stall.indexOf(true), stall.indexOf(true, stall.length >> 1))];
}

// Calls `select(line, slot)` as the pointer or the keys move over the canvas, and once at first.
function followCursor(canvas, map, select) {
  const clamp = (value, count) => Math.max(0, Math.min(count - 1, Math.floor(value)));
  let line, slot;
  function move(newLine, newSlot) {
    line = clamp(newLine, map.lines.length);
    slot = clamp(newSlot, map.lines[line].owner.length);
    select(line, slot);
  }
  function point(event) {
    const bounds = canvas.getBoundingClientRect();
    move(
      ((event.clientY - bounds.top) / bounds.height) * map.lines.length,
      (((event.clientX - bounds.left) / bounds.width) * canvas.width) / MAP_CELL.width,
    );
  }
  canvas.addEventListener("pointermove", point);
  canvas.addEventListener("pointerdown", point);
  canvas.addEventListener("keydown", (event) => {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    move(line + step[0], slot + step[1]);
  });
  move(...worstStall(map));
}

function frameMap(map, screens) {
  const lines = map.lines.length;
  const slots = largest(map.lines.map((line) => line.owner.length));
  const canvas = html("canvas", {
    width: slots * MAP_CELL.width,
    height: lines * MAP_CELL.height,
    tabindex: 0,
    role: "application",
    "aria-label": `Frame ${map.frame}. The arrow keys move from slot to slot.`,
  });
  const cursor = html("div", { class: "cursor" });
  const loupe = html("canvas", {
    width: LOUPE.slots * LOUPE.width,
    height: LOUPE.lines * LOUPE.height,
    "aria-hidden": true,
  });
  const readout = html("div", { class: "readout", "aria-live": "polite" });

  paintSlots(canvas, map, MAP_CELL, 0, 0, 0);
  followCursor(canvas, map, (line, slot) => {
    cursor.style.left = share((slot + 0.5) / slots);
    cursor.style.top = share((line + 0.5) / lines);
    paintLoupe(loupe, map, line, slot);
    readout.replaceChildren(slotFacts(map, line, slot));
  });
  return [
    note(
      "Each row is a line and each cell a slot of the chip bus; the bars add up each line's " +
        "stalls. Point at a slot, or focus the map and use the arrow keys.",
    ),
    frameLegend(map),
    html(
      "div",
      { class: "frame" },
      plot(
        cellAxis("slot", slots, SLOT_TICK, (slot) => hex(slot, 2)),
        { ...cellAxis("line", lines, LINE_TICK), down: true },
        canvas,
        cursor,
        stallBars(map, slots),
      ),
      html("div", { class: "inspector" }, mappedScreen(screens), loupe, readout),
    ),
  ];
}

const frameSection = ({ frame_map: map, screens }) =>
  map
    ? section("frame", `Frame ${map.frame}`, frameMap(map, screens))
    : section("frame", "Frame", note("The run ended before the frame that was chosen."));
