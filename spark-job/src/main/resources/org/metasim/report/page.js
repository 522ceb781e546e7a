"use strict";

const byId = (id) => document.getElementById(id);
const figures = JSON.parse(byId("figure-list").textContent).map((figure) => ({
  ...figure,
  answers: new Map(figure.choices),
}));
let current = figures[0];

/** Returns the candidate that keeps most of the reader's present choices, the earliest first. */
function nearest(candidates) {
  for (const [question, answer] of current.choices) {
    const keeping = candidates.filter((figure) => figure.answers.get(question) === answer);
    if (keeping.length > 0) candidates = keeping;
  }
  return candidates[0];
}

/** Returns a menu of the answers that the candidates have to a question. */
function menu(question, candidates) {
  const answers = [...new Set(candidates.map((figure) => figure.answers.get(question)))];
  const number = (answer) => Number(answer.replace("−", "-"));
  if (answers.every((answer) => Number.isFinite(number(answer))) && question !== "Design") {
    answers.sort((a, b) => number(a) - number(b));
  }
  const select = document.createElement("select");
  select.name = question;
  for (const answer of answers) select.add(new Option(answer, answer));
  select.value = current.answers.get(question);
  select.addEventListener("change", () => {
    pick(nearest(candidates.filter((figure) => figure.answers.get(question) === select.value)));
    document.getElementsByName(question)[0].focus();
  });
  const label = document.createElement("label");
  label.append(withSubscript(question), select);
  return label;
}

/** Returns words that may end in a symbol such as p_C, with its subscript lowered. */
function withSubscript(words) {
  const [before, letter] = words.split(/_(?=[A-Z]$)/);
  const span = document.createElement("span");
  span.append(before);
  if (letter) span.appendChild(document.createElement("sub")).append(letter);
  return span;
}

/** Returns the folder that holds this report, as a word for the shell, if it is on this machine. */
function resultsFolder() {
  const inFolder = decodeURIComponent(location.pathname).match(/^(.+)\/report\/index\.html$/);
  if (location.protocol !== "file:" || !inFolder) return null;
  const path = inFolder[1].replace(/^\/(?=[A-Za-z]:)/, "");
  return /^[\w./:-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

/** Returns text that the page's style keeps on one line if it can. */
function unbroken(text) {
  const span = document.createElement("span");
  span.textContent = text;
  return span;
}

function glossaryEntry(id) {
  const entry = byId(id).cloneNode(true);
  entry.removeAttribute("id");
  return entry;
}

function show(figure) {
  current = figure;
  // Each menu offers only what the choices before it leave, so every choice leads to a figure.
  let candidates = figures;
  const menus = figure.choices.map(([question, answer]) => {
    const label = menu(question, candidates);
    candidates = candidates.filter((other) => other.answers.get(question) === answer);
    return label;
  });
  byId("choices").replaceChildren(...menus);

  const index = figures.indexOf(figure);
  byId("position").textContent = `${index + 1} of ${figures.length}`;
  byId("previous").disabled = index === 0;
  byId("next").disabled = index === figures.length - 1;
  byId("narrow").srcset = `narrow/${figure.name}.svg`;
  byId("figure").src = `figures/${figure.name}.svg`;
  byId("figure").alt = figure.description;
  byId("svg").href = `figures/${figure.name}.svg`;
  byId("save").href = `figures/${figure.name}.svg`;
  byId("csv").href = `numbers/${figure.name}.csv`;
  byId("key").replaceChildren(...figure.methods.map(glossaryEntry));
  const folder = resultsFolder() ?? "RESULTS_FOLDER";
  const parts = ["submit/metasim figure", folder, ...figure.options, "--width 170mm", `--out ${figure.name}.pdf`];
  byId("command").replaceChildren(...parts.flatMap((part) => [" ", unbroken(part)]).slice(1));
}

/** Shows a figure, and names it in the address, in a part that links to sections leave alone. */
function pick(figure) {
  show(figure);
  history.replaceState(null, "", `?figure=${figure.name}#figures`);
}

function followAddress() {
  const named = (name) => figures.find((figure) => figure.name === name);
  show(named(new URLSearchParams(location.search).get("figure")) ?? current);
}

/** From a disk, a browser would open the SVG file, not save it. It will run a script that holds it. */
function saveFromDisk(click) {
  click.preventDefault();
  document.body.appendChild(document.createElement("script")).src = `save/${current.name}.js`;
}

/** The scripts in save/ call this. */
function saveFigure(name, svg) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  link.download = `${name}.svg`;
  link.click();
}

/** Gives each cell its column's heading, which a phone shows beside it. */
function labelCells(table) {
  const headings = [...table.tHead.rows[0].cells].map((cell) => cell.textContent.trim());
  for (const cell of table.querySelectorAll("td")) cell.dataset.heading = headings[cell.cellIndex];
  table.classList.add("cards");
}

/** Sorts a table by a column, the other way at a second click. Rows with no value stay last. */
function sortBy(heading) {
  const table = heading.closest("table");
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const key = (row) => sign * (row.cells[heading.cellIndex].dataset.value ?? sign * Number.MAX_VALUE);
  table.tBodies[0].append(...[...table.tBodies[0].rows].sort((a, b) => key(a) - key(b)));
  for (const other of table.tHead.rows[0].cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
}

for (const table of document.querySelectorAll(".ranking")) {
  if (table.querySelector(".rank")) table.querySelector("th.number").setAttribute("aria-sort", "ascending");
  for (const button of table.querySelectorAll("th button")) {
    button.addEventListener("click", () => sortBy(button.parentElement));
  }
}
byId("previous").addEventListener("click", () => pick(figures[figures.indexOf(current) - 1]));
byId("next").addEventListener("click", () => pick(figures[figures.indexOf(current) + 1]));
if (location.protocol === "file:") byId("save").addEventListener("click", saveFromDisk);
window.addEventListener("popstate", followAddress);
document.querySelectorAll("table").forEach(labelCells);
byId("fill-in").hidden = resultsFolder() !== null;
if (figures.length > 0) followAddress();
else byId("chooser").hidden = true;
