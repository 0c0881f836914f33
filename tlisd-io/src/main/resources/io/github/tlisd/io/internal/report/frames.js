"use strict";
// Names come from the card, so they only ever enter the page as text or as encoded URLs.
const byId = (id) => document.getElementById(id);
const { originals, context, frames, states, verdicts } = JSON.parse(byId("data").textContent);
byId("data").remove();
const USUAL_CUT = 0.2;
// A line around a box with shorter sides than this share would hide what is in it.
const TINY = 0.02;
const MARKS = { y: "yes", n: "no", "-": "" };
const PILES = { o: "object", c: "check", e: "empty" };
frames.forEach((frame, index) => {
  frame.index = index;
  frame.name = frame.number === undefined ? frame.file : `${frame.file} frame ${frame.number}`;
  frame.folder = frame.file.slice(0, frame.file.lastIndexOf("/") + 1);
  frame.confidence = frame.boxes.length ? frame.boxes[0][4] : 0;
  // Such a frame may hold an animal whatever its confidence.
  frame.unranked = frame.status === "whole view changed" || (Boolean(frame.note) && !frame.boxes.length);
  frame.saved = frame.mark = MARKS[states.marks[index]];
  frame.event = states.events[index];
  frame.unmarkedPile = PILES[states.piles[index]];
});

const encoded = (path) => path.split("/").map(encodeURIComponent).join("/");
const url = (folder, frame, ending) => `${folder}/${encoded(frame.picture)}${ending}`;
const originalUrl = (frame) => originals + encoded(frame.file);
const caption = (frame) => [frame.time, frame.name].filter(Boolean).join("  ");
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const pile = (frame) => (frame.mark ? (frame.mark === "yes" ? "object" : "empty") : frame.unmarkedPile);

// As sort counts: a video is one file, in the first pile that any of its frames is in.
function pileCounts() {
  const order = Object.values(PILES);
  const counts = [0, 0, 0];
  let first = order.length;
  frames.forEach((frame, index) => {
    first = Math.min(first, order.indexOf(pile(frame)));
    if (frames[index + 1]?.file !== frame.file) {
      counts[first]++;
      first = order.length;
    }
  });
  return counts;
}

function verdict(frame) {
  const own = frame.note ? `${frame.status}: ${frame.note}` : `${frame.confidence.toFixed(2)}  ${frame.status}`;
  if (frame.mark) return `marked ${pile(frame)} (${own})`;
  return frame.status === "empty" && pile(frame) === "check" ? `${own}, but within an event` : own;
}

function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text ?? "" });
}

function button(className, text, onclick) {
  return Object.assign(element("button", className, text), { onclick });
}

// The second half of a double click would hit whatever has moved into that place.
const isRepeat = (click) => click.detail > 1;

// A frame that has only boxes below the cut shows the best of those, dashed.
function boxes(frame) {
  return frame.boxes.filter((box, rank) => !rank || box[4] >= USUAL_CUT).map((box) => {
    const outline = element("div", box[4] >= USUAL_CUT ? "" : "faint");
    outline.classList.toggle("tiny", Math.max(box[2], box[3]) < TINY);
    ["left", "top", "width", "height"].forEach((side, k) => { outline.style[side] = `${100 * box[k]}%`; });
    return outline;
  });
}

// A browser may refuse to store anything.
function recalled(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

function stored(key, value) {
  try {
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

