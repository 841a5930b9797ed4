// The page works without this script. It adds what needs no round trip, or no new page.

const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const status = byId("status");
const TYPING_PAUSE = 150; // milliseconds

function tell(text, kind = "") {
  status.textContent = text;
  status.className = kind;
}

// The input, typeset while it is typed.
function followTyping(field) {
  const reading = byId("reading");
  let timer;
  let latest = 0;
  async function update() {
    const turn = ++latest;
    let html = "";
    try {
      const response = await fetch(`${field.dataset.reading}&line=${encodeURIComponent(field.value)}`);
      if (response.ok) html = await response.text();
    } catch {
      // Sending the form will tell that the server is gone.
    }
    if (turn !== latest) return;
    reading.innerHTML = html; // from our own template, which escapes what was typed
    reading.className = "";
    field.setAttribute("aria-invalid", reading.querySelector(".problem") !== null);
    makeScrollersReachable();
  }
  field.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(update, TYPING_PAUSE);
  });
  field.setSelectionRange(field.value.length, field.value.length);
}

// The solution, one stage at a time. The server has numbered the blocks and the lines of each run.
function revealInStages(printout) {
  for (const run of all("[data-lines]", printout)) {
    const stages = run.dataset.lines.split(" ");
    all(".es-formula", run).forEach((line, index) => (line.dataset.stage = stages[index]));
  }
  const parts = all("[data-stage]", printout);
  const last = Math.max(...parts.map((part) => Number(part.dataset.stage)));
  const [stepwise, next, progress] = ["stepwise", "next", "progress"].map(byId);
  let shown = last;
  function show(stage) {
    shown = stage;
    for (const part of parts) part.classList.toggle("waiting", Number(part.dataset.stage) > shown);
    byId("stepper").hidden = shown === last;
    stepwise.setAttribute("aria-pressed", shown < last);
    progress.max = last;
    progress.value = shown;
    makeScrollersReachable();
    // The focus must not stay on a button that has just been hidden.
    const target = shown < last ? next : printout.querySelector(".es-answer");
    if (target !== next) target.tabIndex = -1;
    target.focus();
  }
  stepwise.hidden = last < 2;
  stepwise.addEventListener("click", () => show(shown < last ? last : 1));
  next.addEventListener("click", () => {
    show(shown + 1);
    next.scrollIntoView({ block: "nearest" });
  });
  byId("all").addEventListener("click", () => show(last));
}

// The menu of kinds follows the topic, and that of levels follows the kind.
function linkMenus(group) {
  const [topic, kind, level] = ["topic", "kind", "level"].map((name) => group.querySelector(`[name=${name}]`));
  const mixed = kind.options[0];
  const kindsByTopic = new Map(all("optgroup", kind).map((own) => [own.dataset.topic, [...own.children]]));
  function offerKinds(chosen) {
    kind.replaceChildren(mixed, ...kindsByTopic.get(topic.value));
    kind.value = chosen;
    offerLevels();
  }
  function offerLevels() {
    const least = Number(kind.selectedOptions[0]?.dataset.leastLevel ?? 1);
    for (const option of level.options) option.disabled = Number(option.value) < least;
    if (Number(level.value) < least) level.value = least;
  }
  topic.addEventListener("change", () => offerKinds(""));
  kind.addEventListener("change", offerLevels);
  offerKinds(kind.value);
}

// A file is fetched here, so that a refusal can be told without leaving the page.
async function download(form, button) {
  const fields = new URLSearchParams(new FormData(form, button));
  const request = form.method === "post"
    ? new Request(button.formAction, { method: "POST", body: fields })
    : new Request(`${button.formAction}?${fields}`);
  button.closest("details")?.removeAttribute("open");
  tell(status.dataset.working, "working");
  try {
    const response = await fetch(request);
    if (!response.ok) {
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      tell((page.getElementById("problem") ?? page.body).textContent, "failed");
      return;
    }
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob());
    link.download = response.headers.get("Content-Disposition").split("filename=")[1];
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    tell("");
  } catch {
    tell(status.dataset.offline, "failed");
  }
}

function refuseLargeFile(input) {
  input.addEventListener("change", () => {
    const isTooLarge = input.files[0]?.size > Number(input.dataset.mostBytes);
    if (isTooLarge) input.value = "";
    tell(isTooLarge ? input.dataset.tooLarge : "", isTooLarge ? "failed" : "");
  });
}

// A table that is wider than the screen has to be scrolled with the keyboard too.
function makeScrollersReachable() {
  for (const box of all(".es-table, .es-wide, .es-number-line")) {
    const scrolls = box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight;
    if (scrolls && !box.closest("a")) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

document.addEventListener("submit", (event) => {
  if ("download" in event.target.dataset) {
    event.preventDefault();
    download(event.target, event.submitter);
  } else {
    tell(status.dataset.working, "working");
  }
});
document.addEventListener("click", (event) => {
  const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
  if (status.className === "failed") tell("");
  if (event.target.closest("a[data-works]") && !opensElsewhere) tell(status.dataset.working, "working");
  for (const menu of all(".menu[open]")) menu.open = menu.contains(event.target);
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  tell("");
  for (const menu of all(".menu[open]")) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});
document.addEventListener("toggle", makeScrollersReachable, true);
window.addEventListener("resize", makeScrollersReachable);
window.addEventListener("pageshow", () => tell(""));

all("[data-reading]").forEach(followTyping);
all("#printout").forEach(revealInStages);
all("[data-pick]").forEach(linkMenus);
all("[data-most-bytes]").forEach(refuseLargeFile);
makeScrollersReachable();
// After a form has been sent, the keyboard and the screen reader go on at what is new.
const arrival = document.querySelector("[data-arrive]");
arrival?.focus();
if (arrival?.dataset.arrive === "top") arrival.scrollIntoView();
