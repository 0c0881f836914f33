// Which frames the filters ask for, and in what order.
const PAGE_SIZE = 60;
const doubt = (frame) => (frame.note ? 0 : Math.abs(Math.log((frame.confidence + 0.02) / (USUAL_CUT + 0.02))));
// The same sample at every visit, so that marks can be added to it.
const lot = (frame) => Math.imul(frame.index + 1, 0x9e3779b1) >>> 0;
const RANKS = {
  camera: (frame) => 4 * frame.camera + (frame.unranked ? 1 : -frame.confidence),
  confident: (frame) => -frame.confidence,
  doubtful: doubt,
  shooting: (frame) => frame.index,
  lot,
};
const orders = {};

// No mark changes a rank, so each order is sorted once.
function ordered(order) {
  if (!orders[order]) {
    const ranks = Float64Array.from(frames, RANKS[order]);
    orders[order] = frames.slice().sort((a, b) => ranks[a.index] - ranks[b.index]);
  }
  return orders[order];
}

function scopeTest() {
  const [camera, folder, from, to] = ["camera", "folder", "from", "to"].map((id) => byId(id).value);
  const isOnTheDays = (frame) => frame.time && frame.time >= from && (!to || frame.time.slice(0, 10) <= to);
  return (frame) => (!camera || frame.camera === Number(camera)) && frame.folder.startsWith(folder) && (!(from || to) || isOnTheDays(frame));
}

// As best_frame in events.csv: what the detector found, then what a person did, then the rest.
function coverRank(frame) {
  return (frame.status === "object" ? 4 : frame.mark === "yes" ? 2 : 0) + (frame.mark === "yes" && frame.confidence < USUAL_CUT ? 1 : frame.confidence);
}

// Those marked empty leave their event at once, though a page on a disk cannot number events anew.
const isInEvent = (frame) => frame.event > 0 && frame.mark !== "no";
const framesOfEvent = (number) => frames.filter((frame) => frame.event === number && isInEvent(frame));

function eventCovers(isInScope) {
  const events = new Map();
  for (const frame of frames.filter(isInEvent)) {
    if (!events.has(frame.event)) events.set(frame.event, { cover: frame, count: 0, inScope: false });
    const event = events.get(frame.event);
    event.count++;
    event.inScope ||= isInScope(frame);
    if (coverRank(frame) > coverRank(event.cover)) event.cover = frame;
  }
  return new Map([...events.values()].filter((event) => event.inScope).map((event) => [event.cover, event.count]));
}

function withFramesBetween(own) {
  const members = new Set(own);
  const cameras = new Set(own.map((frame) => frame.camera));
  return frames.slice(own[0].index, own.at(-1).index + 1)
    .filter((frame) => members.has(frame) || (cameras.has(frame.camera) && !isInEvent(frame)));
}

function showTest(show, isInScope) {
  switch (show) {
    case "kept": return (frame) => pile(frame) !== "empty";
    case "unmarked": return (frame) => !frame.mark;
    case "marked": return (frame) => frame.mark;
    case "all": return () => true;
    case "object": case "check": case "empty": return (frame) => pile(frame) === show;
    case "sample": {
      const sample = new Set(ordered("lot").filter((frame) => frame.status === "empty" && isInScope(frame)).slice(0, PAGE_SIZE));
      return (frame) => sample.has(frame);
    }
    default: return (frame) => frame.status === show;
  }
}

// Gives the frames; for events their covers and sizes; and whether "below" means less confident.
function listed(openEvent) {
  if (openEvent) return { list: withFramesBetween(openEvent.frames) };
  const [show, order, isInScope] = [byId("show").value, byId("order").value, scopeTest()];
  if (show === "events") {
    const sizes = eventCovers(isInScope);
    return { list: ordered(order).filter((frame) => sizes.has(frame)), sizes, byCamera: order === "camera" };
  }
  const isShown = showTest(show, isInScope);
  return { list: ordered(order).filter((frame) => isShown(frame) && isInScope(frame)), byCamera: order === "camera", ranked: order === "camera" };
}

