const COLOURS = { object: "#1769aa", check: "#e09b00", empty: "#b6bec6" };
const WEIGHTS = { object: 4, check: 2, empty: 0 };
let columns = [];

// With more frames than pixels, a column stands for the most telling frame under it.
function drawTimeline() {
  const canvas = byId("timeline");
  const width = (canvas.width = canvas.clientWidth);
  const height = (canvas.height = canvas.clientHeight);
  const count = Math.max(1, Math.min(frames.length, width));
  const weight = (frame) => frame.confidence + WEIGHTS[pile(frame)];
  columns = [];
  for (const frame of frames) {
    const column = Math.floor((frame.index * count) / frames.length);
    if (!columns[column] || weight(frame) > weight(columns[column])) columns[column] = frame;
  }
  const pen = canvas.getContext("2d");
  const step = width / count;
  columns.forEach((frame, column) => {
    const bar = Math.max(2, height * (frame.note ? 0.5 : frame.confidence));
    pen.fillStyle = frame.status === "failed" && !frame.mark ? "#c62b20" : COLOURS[pile(frame)];
    pen.fillRect(column * step, height - bar, step > 4 ? step - 1 : step, bar);
  });
  pen.fillStyle = "#1d2329";
  pen.fillRect(0, Math.min(height - 1, height * (1 - USUAL_CUT)), width, 1);
}

const frameAt = (event) => columns[Math.min(columns.length - 1, Math.floor((event.offsetX * columns.length) / event.target.clientWidth))];

byId("timeline").onclick = (event) => showDetail({ list: frames }, frameAt(event).index);
byId("timeline").onmousemove = (event) => { event.target.title = caption(frameAt(event)); };
onresize = drawTimeline;


