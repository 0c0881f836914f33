const PAGE_SIZE = 60;
const events = new Map();
for (const frame of frames.filter((frame) => frame.event)) {
  if (!events.has(frame.event)) events.set(frame.event, []);
  events.get(frame.event).push(frame);
}
let page = 0;
let openEvent = null;

const best = (event) => event.reduce((a, b) => ((b.status === "object") + b.confidence > (a.status === "object") + a.confidence ? b : a));
const doubt = (frame) => (frame.note ? 0 : Math.abs(Math.log((frame.confidence + 0.02) / (cut() + 0.02))));
// The same sample at every visit, so that marks can be added to it.
const lot = (frame) => Math.imul(frame.index + 1, 0x9e3779b1) >>> 0;
const lowestFirst = (list, rank) => list.map((frame) => [rank(frame), frame]).sort((a, b) => a[0] - b[0]).map((pair) => pair[1]);

function inScope() {
  const [folder, from, to] = ["folder", "from", "to"].map((id) => byId(id).value);
  const isOnTheDays = (frame) => frame.time && frame.time >= from && (!to || frame.time.slice(0, 10) <= to);
  return frames.filter((frame) => frame.folder.startsWith(folder) && (!(from || to) || isOnTheDays(frame)));
}

function chosen(show, scope) {
  switch (show) {
    case "kept": return scope.filter((frame) => frame.kind === "kept" || frame.kind === "undecided");
    case "events": return [...new Set(scope.map((frame) => frame.event))].filter(Boolean).map((number) => best(events.get(number)));
    case "sample": return lowestFirst(scope.filter((frame) => frame.status === "empty"), lot).slice(0, PAGE_SIZE);
    case "marked": return scope.filter((frame) => frame.mark);
    case "all": return scope;
    default: return scope.filter((frame) => frame.status === show);
  }
}

// An event is shown with the empty frames between its own.
function listed() {
  if (openEvent) {
    const own = events.get(openEvent.number);
    const folders = new Set(own.map((frame) => frame.folder));
    return frames.slice(own[0].index, own.at(-1).index + 1).filter((frame) => frame.event === openEvent.number || (!frame.event && folders.has(frame.folder)));
  }
  const rank = { confident: (frame) => -frame.confidence, doubtful: doubt, shooting: (frame) => frame.index }[byId("order").value];
  return lowestFirst(chosen(byId("show").value, inScope()), rank);
}

function card(frame, title, open) {
  const layer = element("div", "boxes");
  layer.append(...boxes(frame));
  const photo = element("div", "photo");
  photo.style.aspectRatio = frame.shape;
  if (frame.picture) photo.append(Object.assign(element("img", ""), { loading: "lazy", alt: "", src: url("previews", frame, ".jpg") }), layer);
  const button = element("button", `frame ${frame.mark}`);
  button.append(photo, element("span", "verdict", title), element("span", "name", frame.name), element("span", "", frame.time));
  button.onclick = open;
  return button;
}

function eventTitle(number) {
  const count = events.get(number).length;
  return `Event ${number}: ${count} ${count === 1 ? "frame" : "frames"}`;
}

function eventCard(frame) {
  return card(frame, eventTitle(frame.event), () => {
    openEvent = { number: frame.event, page };
    goTo(0);
  });
}

function showSummary() {
  const counts = { kept: 0, undecided: 0, dropped: 0, failed: 0 };
  for (const frame of frames) counts[frame.kind]++;
  byId("summary").textContent = `${frames.length} frames: ${counts.kept} kept, ${counts.undecided} undecided, ${counts.dropped} below the cut, ${counts.failed} skipped`;
  byId("unsaved").textContent = stored.unsaved ? `Marks are not saved yet${storable ? "" : ", and this browser will not keep them"}` : "";
  byId("cut-value").textContent = cut().toFixed(2);
}

function render() {
  for (const frame of frames) frame.kind = kind(frame);
  const list = listed();
  const pages = Math.max(1, Math.ceil(list.length / PAGE_SIZE));
  page = Math.max(0, Math.min(pages - 1, page));
  const first = page * PAGE_SIZE;
  const ofEvents = byId("show").value === "events" && !openEvent;
  byId("frames").replaceChildren(...list.slice(first, first + PAGE_SIZE).map((frame, k) => (ofEvents ? eventCard(frame) : card(frame, verdict(frame), () => showDetail(list, first + k)))));
  if (!list.length) byId("frames").append("No frame matches.");
  byId("event").hidden = !openEvent;
  byId("event").firstElementChild.textContent = openEvent ? eventTitle(openEvent.number) : "";
  byId("page").value = page + 1;
  byId("pages").textContent = `of ${pages}`;
  byId("previous").disabled = page === 0;
  byId("next").disabled = page === pages - 1;
  showSummary();
  drawTimeline();
}

function goTo(number) {
  page = number;
  render();
  scrollTo(0, 0);
}

function listFolders() {
  const folders = new Set();
  for (const folder of new Set(frames.map((frame) => frame.folder))) {
    for (let end = folder.indexOf("/"); end >= 0; end = folder.indexOf("/", end + 1)) folders.add(folder.slice(0, end + 1));
  }
  for (const folder of folders) byId("folder").add(new Option(folder.slice(0, -1), folder));
}

function listSkipped() {
  const failed = frames.filter((frame) => frame.status === "failed");
  byId("skipped").hidden = !failed.length;
  byId("skipped").open = failed.length <= 10;
  byId("skipped").querySelector("summary").textContent = `Skipped files: ${failed.length}`;
  failed.forEach((frame) => byId("skipped").querySelector("ul").append(element("li", "", `${frame.name}: ${frame.note}`)));
}

byId("filters").onsubmit = () => false;
for (const control of byId("filters").elements) {
  control[control.type === "range" ? "oninput" : "onchange"] = () => { openEvent = null; page = 0; render(); };
}
byId("previous").onclick = () => goTo(page - 1);
byId("next").onclick = () => goTo(page + 1);
byId("page").onchange = () => goTo(Math.round(byId("page").value) - 1);
byId("back").onclick = () => { const from = openEvent.page; openEvent = null; goTo(from); };
byId("save").onclick = () => { saveMarks(); showSummary(); };
dialog.onclose = render;
// Another tab of the same report must not write over these marks with its older ones.
onstorage = () => { loadMarks(); render(); };
onbeforeunload = (event) => { if (stored.unsaved && !storable) event.preventDefault(); };

byId("first").textContent = caption(frames[0]);
byId("last").textContent = caption(frames.at(-1));
listFolders();
listSkipped();
loadMarks();
render();
