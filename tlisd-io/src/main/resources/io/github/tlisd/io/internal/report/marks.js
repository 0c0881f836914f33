// Marking and undoing. The keeper is the server, or for a page opened as a file, the browser.
const steps = [];
let keeper;

function applyMarks(changes) {
  for (const [frame, mark] of changes) frame.mark = mark;
  keeper.keep(changes.map(([frame]) => frame));
}

function setMarks(list, mark, remark = "") {
  const changed = list.filter((frame) => frame.mark !== mark);
  if (!changed.length) return;
  const what = counted(changed.length, "frame");
  steps.push({
    before: changed.map((frame) => [frame, frame.mark]),
    told: `${mark ? `Marked ${what} as ${mark === "yes" ? "object" : "empty"}` : `Unmarked ${what}`}${remark}`,
  });
  applyMarks(changed.map((frame) => [frame, mark]));
}

// Gives the first frame that it changed.
function undo() {
  const step = steps.pop();
  if (step) applyMarks(step.before);
  return step?.before[0][0];
}

// A mark that a person gave stands. Unranked frames are taken only from one of their own on.
function framesBelow(list, place) {
  const from = list[place];
  const below = list.filter((frame, k) => k > place && frame.camera === from.camera && !frame.mark);
  const taken = below.filter((frame) => from.unranked || !frame.unranked);
  return { taken, left: below.length - taken.length };
}

function markAllBelow(list, place) {
  const { taken, left } = framesBelow(list, place);
  setMarks(taken, "no", left ? `; left ${left} that the detector could not rank` : "");
}

// The empty frames within an event share a no, but not a yes.
function markEvent(own, mark) {
  const members = new Set(own);
  setMarks(mark === "yes" ? own : withFramesBetween(own).filter((frame) => members.has(frame) || (frame.status === "empty" && !frame.mark)), mark);
}

