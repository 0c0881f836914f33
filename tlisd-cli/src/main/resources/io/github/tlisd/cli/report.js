"use strict";
// Names come from the card, so they only ever enter the page as text or as encoded URLs.
const PAGE_SIZE = 60;
const COLOURS = { kept: "#1769aa", dropped: "#b6bec6", undecided: "#e09b00", failed: "#c62b20" };

const byId = (id) => document.getElementById(id);
const frames = JSON.parse(byId("data").textContent);
frames.forEach((frame, index) => {
  frame.index = index;
  frame.confidence = frame.boxes.length ? frame.boxes[0][4] : 0;
});
const ranked = frames.filter((frame) => frame.status !== "failed").sort((a, b) => b.confidence - a.confidence);
const failed = frames.filter((frame) => frame.status === "failed");
let page = 0;
let shown = 0;

const cut = () => Number(byId("cut").value);
const url = (folder, frame, ending) => `${folder}/${frame.picture.split("/").map(encodeURIComponent).join("/")}${ending}`;
const caption = (frame) => [frame.time, frame.name].filter(Boolean).join("  ");

// No setting of the slider hides a frame that was not judged.
function kind(frame) {
  if (frame.status === "failed" || frame.status === "undecided") return frame.status;
  return frame.confidence >= cut() || frame.status === "whole view changed" ? "kept" : "dropped";
}

function verdict(frame) {
  return frame.note ? `${frame.status}: ${frame.note}` : `${frame.confidence.toFixed(2)}  ${frame.status}`;
}

function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text ?? "" });
}

function boxes(frame) {
  return frame.boxes.filter((box) => box[4] >= cut()).map((box) => {
    const outline = element("div", "");
    ["left", "top", "width", "height"].forEach((side, k) => { outline.style[side] = `${100 * box[k]}%`; });
    return outline;
  });
}

function card(frame) {
  const layer = element("div", "boxes");
  layer.append(...boxes(frame));
  const photo = element("div", "photo");
  photo.style.aspectRatio = frame.shape;
  photo.append(Object.assign(element("img", ""), { loading: "lazy", alt: "", src: url("previews", frame, ".jpg") }), layer);
  const button = element("button", "frame");
  button.append(photo, element("span", "verdict", verdict(frame)), element("span", "name", frame.name), element("span", "", frame.time));
  button.onclick = () => showDetail(frame.index);
  return button;
}

// With more frames than pixels, a column stands for the most telling frame under it.
function columns() {
  const count = Math.max(1, Math.min(frames.length, byId("timeline").clientWidth));
  const weight = (frame) => frame.confidence + { kept: 3, failed: 2, undecided: 1, dropped: 0 }[kind(frame)];
  const best = [];
  for (const frame of frames) {
    const column = Math.floor((frame.index * count) / frames.length);
    if (!best[column] || weight(frame) > weight(best[column])) best[column] = frame;
  }
  return best;
}

function drawTimeline() {
  const canvas = byId("timeline");
  const width = (canvas.width = canvas.clientWidth);
  const height = (canvas.height = canvas.clientHeight);
  const pen = canvas.getContext("2d");
  columns().forEach((frame, column, all) => {
    const step = width / all.length;
    const bar = Math.max(2, height * (frame.note ? 0.5 : frame.confidence));
    pen.fillStyle = COLOURS[kind(frame)];
    pen.fillRect(column * step, height - bar, step > 4 ? step - 1 : step, bar);
  });
  pen.fillStyle = "#1d2329";
  pen.fillRect(0, Math.min(height - 1, height * (1 - cut())), width, 1);
}

function render() {
  const kept = ranked.filter((frame) => kind(frame) !== "dropped");
  const undecided = kept.filter((frame) => frame.status === "undecided").length;
  const pages = Math.max(1, Math.ceil(kept.length / PAGE_SIZE));
  page = Math.max(0, Math.min(pages - 1, page));
  byId("cut-value").textContent = cut().toFixed(2);
  byId("summary").textContent = `${frames.length} frames: ${kept.length - undecided} kept, ${undecided} undecided, ${ranked.length - kept.length} below the cut, ${failed.length} skipped`;
  byId("frames").replaceChildren(...kept.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map(card));
  byId("page").textContent = kept.length ? `Page ${page + 1} of ${pages}` : "No frame reaches the cut";
  byId("previous").disabled = page === 0;
  byId("next").disabled = page === pages - 1;
  drawTimeline();
}

function showDetail(index) {
  shown = Math.max(0, Math.min(frames.length - 1, index));
  const frame = frames[shown];
  const dialog = byId("detail");
  dialog.querySelector("h2").textContent = caption(frame);
  dialog.querySelector("p").textContent = verdict(frame);
  dialog.querySelector(".boxes").replaceChildren(...boxes(frame));
  byId("panel").hidden = byId("mask").hidden = !frame.picture;
  if (frame.picture) {
    dialog.querySelector("img").src = url("previews", frame, ".jpg");
    byId("mask").href = url("masks", frame, ".png");
  }
  if (!dialog.open) dialog.showModal();
}

function frameAt(event) {
  const all = columns();
  return all[Math.min(all.length - 1, Math.floor((event.offsetX * all.length) / event.target.clientWidth))];
}

function turnPage(by) {
  page += by;
  render();
  scrollTo(0, 0);
}

byId("cut").oninput = () => { page = 0; render(); };
byId("previous").onclick = () => turnPage(-1);
byId("next").onclick = () => turnPage(1);
byId("earlier").onclick = () => showDetail(shown - 1);
byId("later").onclick = () => showDetail(shown + 1);
byId("close").onclick = () => byId("detail").close();
byId("detail").onkeydown = (event) => showDetail(shown + ({ ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0));
byId("timeline").onclick = (event) => showDetail(frameAt(event).index);
byId("timeline").onmousemove = (event) => { event.target.title = caption(frameAt(event)); };
onresize = drawTimeline;

byId("first").textContent = caption(frames[0]);
byId("last").textContent = caption(frames[frames.length - 1]);
byId("skipped").hidden = !failed.length;
byId("skipped").open = failed.length <= 10;
byId("skipped").querySelector("summary").textContent = `Skipped files: ${failed.length}`;
failed.forEach((frame) => byId("skipped").querySelector("ul").append(element("li", "", `${frame.name}: ${frame.note}`)));
render();
