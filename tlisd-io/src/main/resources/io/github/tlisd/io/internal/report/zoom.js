// The open frame grows about a point, in shares of the stage, and can be dragged.
const MOST_ZOOM = 16;
const USUAL_ZOOM = 4;
const zoom = { scale: 1, left: 0, top: 0 };

function setZoom(scale, left, top) {
  const inside = (offset) => Math.max(1 - scale, Math.min(0, offset));
  Object.assign(zoom, { scale, left: inside(left), top: inside(top) });
  // By its size and not by a transform, so that outlines stay thin.
  Object.assign(byId("picture").style, { width: `${100 * scale}%`, height: `${100 * scale}%`, left: `${100 * zoom.left}%`, top: `${100 * zoom.top}%` });
  byId("stage").classList.toggle("zoomed", scale > 1);
}

function zoomAt(event, wanted) {
  const stage = byId("stage").getBoundingClientRect();
  const [x, y] = [(event.clientX - stage.left) / stage.width, (event.clientY - stage.top) / stage.height];
  const scale = Math.max(1, Math.min(MOST_ZOOM, wanted));
  setZoom(scale, x - ((x - zoom.left) * scale) / zoom.scale, y - ((y - zoom.top) * scale) / zoom.scale);
}

// With as much again around the box.
function zoomTo([x, y, width, height]) {
  const scale = Math.max(2, Math.min(2 * USUAL_ZOOM, 0.5 / Math.max(width, height)));
  setZoom(scale, 0.5 - (x + width / 2) * scale, 0.5 - (y + height / 2) * scale);
}

// To the most confident box.
function toggleZoom(frame) {
  if (zoom.scale > 1) setZoom(1, 0, 0);
  else zoomTo(frame.boxes[0] ?? [0.5, 0.5, 0, 0]);
}

byId("stage").addEventListener("wheel", (event) => {
  // With nothing to zoom out of, the wheel scrolls down to the panel.
  if (zoom.scale === 1 && event.deltaY > 0) return;
  event.preventDefault();
  zoomAt(event, zoom.scale * 1.25 ** -Math.sign(event.deltaY));
}, { passive: false });

byId("stage").onpointerdown = (down) => {
  if (down.button) return;
  const stage = byId("stage");
  const start = { ...zoom };
  stage.setPointerCapture(down.pointerId);
  stage.onpointermove = (move) => setZoom(start.scale, start.left + (move.clientX - down.clientX) / stage.clientWidth, start.top + (move.clientY - down.clientY) / stage.clientHeight);
  stage.onpointerup = stage.onpointercancel = (up) => {
    stage.onpointermove = stage.onpointerup = stage.onpointercancel = null;
    const still = Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) < 4;
    if (still && up.type === "pointerup") zoomAt(up, start.scale > 1 ? 1 : USUAL_ZOOM);
  };
};

