// The findings of a run, the allocations that failed, and the DMA buffers that were judged.

const backtrace = (locations) =>
  locations?.length > 0 &&
  locations.map((location) => html("div", { class: "mono" }, location.text));

const describeBlock = (block) =>
  `${block.name}: ${counted(block.size, "byte")} at ${hex(block.address)} in ${block.region} RAM` +
  `, ${block.flags_text}`;

function findingCard(finding) {
  const { block, writer, severity } = finding;
  const slot = `slot ${finding.slot} (${hex(finding.slot ?? 0, 2)})`;
  const when = `frame ${finding.frame}, line ${finding.line}, ${slot}`;
  return html(
    "article",
    { class: `finding ${severity}` },
    heading(badge(severity === "error" ? "bad" : "caution", severity), " ", code(finding.kind)),
    html("p", {}, finding.message),
    facts([
      ["Fix", finding.fix && html("strong", {}, finding.fix)],
      ["When", finding.count > 1 ? `${number(finding.count)} times, first in ${when}` : when],
      ["Channel", finding.channel],
      ["Pointer", address(finding.pointer)],
      ["Address used", address(finding.address)],
      ["Written", writer && `${writer.register} = ${hex(writer.value)}, by ${writer.text}`],
      ["Called from", backtrace(writer?.backtrace.slice(1))],
      ["In", backtrace(finding.backtrace)],
      ["Block", block && describeBlock(block)],
      ["Allocated", backtrace(block?.allocated)],
      ["Freed", backtrace(block?.freed)],
    ]),
  );
}

function findingCards(run) {
  const failures = run.allocations?.failures ?? [];
  return [
    run.findings.map(findingCard),
    run.findings_omitted > 0 && note(`${number(run.findings_omitted)} more are not listed.`),
    failures.length > 0 && [
      heading("Allocations that failed"),
      table(
        ["call", ">times"],
        failures.map((failure) => [code(failure.text), number(failure.count)]),
      ),
    ],
  ];
}

function findingsSection(run) {
  const none = run.checks ? "None." : "The checks were off.";
  return section(
    "findings",
    "Findings",
    run.findings.length === 0 && note(none),
    findingCards(run),
    errorScreen(run.screens),
  );
}

// Neighbours of one kind that share a buffer, such as six planes of one bitmap, share a row.
function groupBuffers(buffers) {
  const groups = [];
  for (const buffer of buffers) {
    const last = groups.at(-1)?.at(-1);
    const alike =
      last &&
      kindOf(last.channel) === kindOf(buffer.channel) &&
      ["name", "address", "verdict"].every((key) => last[key] === buffer[key]);
    if (alike) groups.at(-1).push(buffer);
    else groups.push([buffer]);
  }
  return groups;
}

function bufferRow(group) {
  const [first] = group;
  return [
    html(
      "span",
      { class: "unbroken" },
      swatch(kindOf(first.channel).colour),
      kindOf(first.channel).name,
    ),
    code(group.map((buffer) => buffer.register).join(" ")),
    first.name,
    code(first.flags_text?.replaceAll("|", " | ")),
    code(hex(first.address)),
    number(first.size),
    first.region,
    number(sum(group.map((buffer) => buffer.transfers))),
    badge(first.verdict === "ok" ? "good" : "bad", first.verdict),
  ];
}

const buffersSection = ({ dma_buffers: buffers }) =>
  buffers?.length > 0 &&
  section(
    "buffers",
    "DMA buffers",
    table(
      [
        "channel",
        "pointer",
        "block",
        "asked for",
        "address",
        ">bytes",
        "region",
        ">words",
        "verdict",
      ],
      groupBuffers(buffers).map(bufferRow),
    ),
  );
