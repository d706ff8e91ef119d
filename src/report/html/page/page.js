"use strict";

// Everything is on the page already. This only moves highlights, folds parts and switches colours,
// and it never turns text into markup.

function setUpStepper(stepper) {
  const controls = stepper.querySelector(".controls");
  if (!controls) return;
  const slider = controls.querySelector("input");
  const traces = [...stepper.querySelectorAll(".trace")].map((box) => ({
    box,
    heads: [...box.querySelector("thead tr").cells],
    rows: [...box.querySelector("tbody").rows],
  }));

  /** The cells of a row by the name of their variable, for the variables that are compared. */
  const comparedCells = (trace, row) => new Map(
    trace.heads.filter((head) => "compared" in head.dataset)
      .map((head) => [head.textContent, row.cells[head.cellIndex]]));

  function markDifferences(rows) {
    const [left, right] = traces.map((trace, side) => comparedCells(trace, rows[side]));
    for (const [name, cell] of left) {
      const other = right.get(name);
      if (other && other.textContent !== cell.textContent) {
        cell.classList.add("differs");
        other.classList.add("differs");
      }
    }
  }

  function show(step) {
    slider.value = step;  // which keeps it in range
    controls.querySelector("output").textContent = `step ${slider.value} of ${slider.max}`;
    stepper.querySelectorAll("[aria-current]").forEach((row) => row.removeAttribute("aria-current"));
    stepper.querySelectorAll(".differs").forEach((cell) => cell.classList.remove("differs"));
    // The shorter run waits at its end.
    const rows = traces.map(({ box, rows: all }) => {
      const row = all[Math.min(slider.valueAsNumber, all.length - 1)];
      row.setAttribute("aria-current", "step");
      box.scrollTop = row.offsetTop - (box.clientHeight - row.offsetHeight) / 2;
      return row;
    });
    if (rows.length === 2) markDifferences(rows);
  }

  slider.addEventListener("input", () => show(slider.valueAsNumber));
  for (const button of controls.querySelectorAll("button")) {
    button.addEventListener("click", () => show(slider.valueAsNumber + Number(button.dataset.by)));
    button.addEventListener("keydown", (event) => {
      const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (by && !event.altKey) show(slider.valueAsNumber + by);
    });
  }
  for (const { box } of traces) {
    box.querySelector("tbody").addEventListener("click", (event) => {
      const row = event.target.closest("tr");
      if (row && getSelection().isCollapsed) show(row.sectionRowIndex);
    });
  }
  controls.hidden = false;
  show(0);
}

function setUpTree(tree) {
  tree.addEventListener("click", (event) => {
    const rule = event.target.closest("button");
    if (rule) rule.setAttribute("aria-expanded", !rule.parentElement.classList.toggle("folded"));
  });
}

/** A graph that is wider than the page opens at its middle, where its start is. */
function centreGraphs(within) {
  for (const figure of within.querySelectorAll(".graph")) {
    figure.scrollLeft = (figure.scrollWidth - figure.clientWidth) / 2;
  }
}

function setUpTheme(button) {
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : system.matches);
  const label = () => { button.textContent = isDark() ? "Light" : "Dark"; };
  button.addEventListener("click", () => {
    root.dataset.theme = isDark() ? "light" : "dark";
    label();
  });
  system.addEventListener("change", label);
  label();
  button.hidden = false;
}

/** Opens the card that a link leads to or into. */
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  const card = target?.closest("details");
  if (!card) return;
  card.open = true;
  target.scrollIntoView();
}

document.querySelectorAll(".stepper").forEach(setUpStepper);
document.querySelectorAll(".tree").forEach(setUpTree);
centreGraphs(document);
document.addEventListener("toggle", (event) => centreGraphs(event.target), true);
setUpTheme(document.getElementById("theme"));
document.addEventListener("click", (event) => reveal(event.target.closest("a")?.hash ?? ""));
reveal(location.hash);
