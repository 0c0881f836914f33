"use strict";
// Names come from the card, so they only ever enter the page as text or as encoded URLs.
const byId = (id) => document.getElementById(id);
const { originals, formula, frames } = JSON.parse(byId("data").textContent);
frames.forEach((frame, index) => {
  frame.index = index;
  frame.name = frame.number === undefined ? frame.file : `${frame.file} frame ${frame.number}`;
  frame.folder = frame.file.slice(0, frame.file.lastIndexOf("/") + 1);
  frame.confidence = frame.boxes.length ? frame.boxes[0][4] : 0;
});

const cut = () => Number(byId("cut").value);
const encoded = (path) => path.split("/").map(encodeURIComponent).join("/");
const url = (folder, frame, ending) => `${folder}/${encoded(frame.picture)}${ending}`;
const caption = (frame) => [frame.time, frame.name].filter(Boolean).join("  ");

// A mark outranks the slider, and no setting of the slider hides a frame that was not judged.
function kind(frame) {
  if (frame.status === "failed") return "failed";
  if (frame.mark) return frame.mark === "yes" ? "kept" : "dropped";
  if (frame.status === "undecided") return "undecided";
  return frame.confidence >= cut() || frame.status === "whole view changed" ? "kept" : "dropped";
}

function verdict(frame) {
  const own = frame.note ? `${frame.status}: ${frame.note}` : `${frame.confidence.toFixed(2)}  ${frame.status}`;
  return frame.mark ? `marked ${frame.mark === "yes" ? "object" : "empty"} (${own})` : own;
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

