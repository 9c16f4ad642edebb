// Tells the three kinds of report apart, and puts the page together.

function showPage({ title, subtitle, sections }) {
  const shown = sections.filter(Boolean);
  const link = ({ id, firstChild }) => html("a", { href: `#${id}` }, firstChild.textContent);
  document.title = visible(`${title}: ${report.verdict} - chipbus`);
  document.body.append(
    html(
      "header",
      {},
      html(
        "div",
        { class: "title" },
        html("h1", {}, title),
        verdictBadge(report.verdict),
        html("span", { class: "bad" }, report.reasons.join(", ")),
      ),
      note(subtitle),
      html("nav", { "aria-label": "Sections" }, shown.map(link)),
    ),
    html("main", {}, shown),
  );
}

showPage((report.benches ? benchPage : report.runs ? sweepPage : runPage)(report));
