/* global catalogue, drawScene, drawLegend, make */
"use strict";

const byId = (id) => document.getElementById(id);
const FIRST_VIEW = { turn: -0.45, tilt: 0.35 };
const EXTENSIONS = { csv: "csv", latex: "tex", c: "h", numpy: "py.txt" }; // browsers warn against a .py file
const USUAL = { degree: "3", quantity: "dx", frame: "cell", digits: "16" };
const CHOICES = ["equation", "degree", "continuity", "quantity", "element", "frame", "digits"];

/** What is on the page: the choice, the data of its case, and the one listing in view. */
const shown = { view: { ...FIRST_VIEW } };
const waiting = new Map();

// Addresses: #pattern/equation/degree/quantity/element, then /kN for splines, then ?frame=...&digits=...

function addressOf(choice) {
  const { pattern, equation, degree, quantity, element, continuity } = choice;
  return [pattern.id, equation, degree, quantity, element, ...(continuity ? [`k${continuity}`] : [])].join("/");
}

function hashOf(choice) {
  const unusual = ["frame", "digits"].filter((name) => choice[name] !== USUAL[name]);
  return `#${addressOf(choice)}${unusual.map((name, k) => `${k ? "&" : "?"}${name}=${choice[name]}`).join("")}`;
}

/** The nearest case that exists, with the options of each choice. */
function settled(wanted) {
  const choice = { pattern: wanted.pattern, options: {} };
  const pick = (name, values, usual = USUAL[name]) => {
    const options = [...new Set(values)];
    choice.options[name] = options;
    choice[name] = [wanted[name], usual, options[0]].find((value) => options.includes(value));
  };
  let solves = wanted.pattern.solves;
  for (const name of ["equation", "degree", "continuity"]) {
    pick(name, solves.map((solve) => solve[name]), name === "continuity" ? solves.at(-1).continuity : USUAL[name]);
    solves = solves.filter((solve) => solve[name] === choice[name]);
  }
  pick("quantity", solves[0].quantities);
  pick("element", Array.from({ length: wanted.pattern.elements }, (_, k) => `T${k + 1}`));
  pick("frame", ["cell", "unit", "reference"]);
  pick("digits", ["16", "32"]);
  return choice;
}

/** Nothing if the address names a case that the atlas lacks. */
function choiceOf(hash) {
  const [path, query] = hash.slice(1).split("?");
  const [id, equation, degree, quantity, element, continuity] = path.split("/");
  const pattern = catalogue.patterns.find((each) => each.id === id);
  if (!pattern) return undefined;
  const { frame, digits } = Object.fromEntries(new URLSearchParams(query));
  const wanted = { pattern, equation, degree, quantity, element, continuity: continuity?.slice(1), frame, digits };
  const choice = settled(wanted);
  return CHOICES.every((name) => !wanted[name] || wanted[name] === choice[name]) ? choice : undefined;
}

// Each case is a script that calls this with its JSON, deflated and in base 64.
window.receiveCase = (address, packed) => {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  waiting.get(address).resolve(new Response(stream).json());
};

function load(address) {
  if (!waiting.has(address)) {
    const entry = {};
    entry.data = new Promise((resolve, reject) => {
      entry.resolve = resolve;
      const [folder, ...rest] = address.split("/");
      const script = make("script", { src: `data/${folder}/${rest.join("-")}.js` });
      script.onerror = () => {
        waiting.delete(address);
        reject(new Error(`The data of ${address} could not be loaded.`));
      };
      document.head.append(script);
    });
    waiting.set(address, entry);
  }
  return waiting.get(address).data;
}

function showFront(message) {
  byId("status").textContent = message;
  byId("case").hidden = true;
  byId("front").hidden = false;
  document.title = "An atlas of superconvergent points";
}

function buildFront() {
  for (const [dimension, heading] of [[2, "The plane"], [3, "Space"], [1, "Splines"]]) {
    const cards = catalogue.patterns
      .filter((pattern) => pattern.scene.dimension === dimension)
      .map((pattern) => {
        const picture = make("svg", { "aria-hidden": "true" });
        drawScene(picture, pattern.scene, FIRST_VIEW);
        return make("a", { class: "card", href: hashOf(settled({ pattern })) }, picture, pattern.name);
      });
    if (cards.length > 0) byId("front").append(make("h2", {}, heading), make("div", { class: "cards" }, ...cards));
  }
}

/** Draws the figure, and ties each point to its row. Points are the last rows. */
function showFigure() {
  const circles = drawScene(byId("figure"), shown.data.scene, shown.view, shown.listing.marks);
  const rows = [...byId("table").tBodies[0].rows];
  rows.slice(rows.length - circles.length).forEach((row, k) => {
    const light = (on) => () => [row, circles[k]].forEach((node) => node.classList.toggle("lit", on));
    row.tabIndex = 0;
    row.onmouseenter = row.onfocus = light(true);
    row.onmouseleave = row.onblur = circles[k].onmouseleave = light(false);
    circles[k].onmouseenter = () => {
      light(true)();
      const box = byId("table").parentElement;
      box.scrollTop += row.getBoundingClientRect().top - box.getBoundingClientRect().top - box.clientHeight / 2;
    };
  });
}

function showCitation(job) {
  const { choice, data } = shown;
  const flags = [...data.flags, ["frame", choice.frame], ["digits", choice.digits]];
  const keyword = ([name, value]) => `${name}=${/^\d+$/.test(value) ? value : JSON.stringify(value)}`;
  const option = ([name, value]) => `--${name} ${/^[\w.,/-]+$/.test(value) ? value : `'${value}'`}`;
  byId("release").textContent = `superconv ${catalogue.release}`;
  byId("address").href = hashOf(choice);
  byId("address").textContent = byId("address").href;
  byId("command").textContent = `superconv ${job} ${flags.map(option).join(" ")}`;
  byId("python").textContent = `superconv.${job}(${flags.map(keyword).join(", ")})`;
  for (const name of ["cell", "element"]) byId(`${name}-file`).hidden = !flags.some(([, value]) => value === `${name}.toml`);
}

function showCase(choice, data) {
  const matches = (listing) => listing.frame === choice.frame && listing.digits === choice.digits;
  const best = data.best.find(matches);
  const points = data.points.find(matches);
  const listing = best ?? points;
  const arriving = byId("case").hidden;
  Object.assign(shown, { choice, data, listing });
  for (const name of CHOICES) {
    byId(name).replaceChildren(...choice.options[name].map((value) => make("option", {}, value)));
    byId(name).value = choice[name];
    byId(name).parentElement.hidden = choice[name] === "";
  }
  document.title = byId("title").textContent = listing.title;
  const line = (name, texts) => make("tr", {}, ...texts.map((text) => make(name, {}, text)));
  byId("table").replaceChildren(
    make("thead", {}, line("th", listing.columns)),
    make("tbody", {}, ...listing.rows.map((row) => line("td", row))),
  );
  byId("notes").replaceChildren(...listing.notes.map((note) => make("p", {}, note)));
  byId("none").hidden = points.rows[0][0] !== "none";
  byId("best").hidden = !best;
  byId("figure").classList.toggle("turns", data.scene.dimension === 3);
  byId("figure").setAttribute("tabindex", data.scene.dimension === 3 ? 0 : -1);
  showFigure();
  drawLegend(byId("legend"), data.scene);
  showCitation(best ? "best" : "points");
  byId("status").textContent = "";
  byId("front").hidden = true;
  byId("case").hidden = false;
  if (arriving) byId("title").focus();
}

async function follow() {
  const hash = location.hash;
  const choice = choiceOf(hash);
  if (!choice) return showFront(hash.length > 1 ? "This atlas has no case at that address." : "");
  try {
    const data = await load(addressOf(choice));
    if (hash === location.hash) showCase(choice, data);
  } catch (error) {
    showFront(error.message);
  }
}

function turn(across, up) {
  if (shown.data.scene.dimension < 3) return;
  shown.view = { turn: shown.view.turn + across, tilt: Math.max(-1.5, Math.min(1.5, shown.view.tilt + up)) };
  showFigure();
}

const chosenText = () => shown.listing.files[byId("format").value];

byId("choices").onchange = (event) => {
  const wanted = { ...shown.choice, [event.target.id]: event.target.value };
  // A new degree starts at its highest continuity.
  if (event.target.id === "degree") wanted.continuity = undefined;
  location.hash = hashOf(settled(wanted));
};

byId("download").onclick = () => {
  const href = URL.createObjectURL(new Blob([chosenText()], { type: "text/plain" }));
  const download = `${addressOf(shown.choice).replaceAll("/", "-")}.${EXTENSIONS[byId("format").value]}`;
  make("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
};

byId("copy").onclick = async () => {
  let label = "Copied";
  try {
    await navigator.clipboard.writeText(chosenText());
  } catch {
    // A page from plain HTTP has no clipboard object.
    const area = document.body.appendChild(make("textarea", {}, chosenText()));
    area.select();
    if (!document.execCommand("copy")) label = "Use Download";
    area.remove();
    byId("copy").focus();
  }
  byId("copy").textContent = label;
  setTimeout(() => (byId("copy").textContent = "Copy"), 1500);
};

byId("figure").onpointermove = (event) => {
  if (event.buttons === 1) turn(event.movementX / 100, event.movementY / 100);
};

byId("figure").onkeydown = (event) => {
  const step = { ArrowLeft: [-0.15, 0], ArrowRight: [0.15, 0], ArrowUp: [0, -0.15], ArrowDown: [0, 0.15] }[event.key];
  if (!step || shown.data.scene.dimension < 3) return;
  event.preventDefault();
  turn(...step);
};

window.addEventListener("hashchange", follow);
buildFront();
follow();
