// One frame, large. The arrows walk through the list that it was opened from.
const dialog = byId("detail");
let walk = { list: frames };
let shown = 0;
let standIn = false;

function showVerdict() {
  const frame = walk.list[shown];
  byId("said").textContent = [`${shown + 1} of ${walk.list.length}`, verdict(frame), isInEvent(frame) && `event ${frame.event}`, standIn && "the original cannot be shown here"]
    .filter(Boolean).join("  ·  ");
  for (const mark of ["yes", "no"]) byId(mark).setAttribute("aria-pressed", frame.mark === mark);
  byId("whole-yes").disabled = byId("whole-no").disabled = !isInEvent(frame);
  byId("below").disabled = !walk.ranked || walk.list[shown + 1]?.camera !== frame.camera;
  showStatus();
}

function showDetail(from, place) {
  walk = from;
  shown = Math.max(0, Math.min(walk.list.length - 1, place));
  const frame = walk.list[shown];
  standIn = false;
  dialog.querySelector("h2").textContent = caption(frame);
  showVerdict();
  setZoom(1, 0, 0);
  byId("stage").style.setProperty("--shape", frame.shape);
  byId("stage").querySelector(".boxes").replaceChildren(...boxes(frame));
  byId("panel").hidden = byId("mask").hidden = !frame.picture;
  if (frame.picture) {
    byId("panel").querySelector("img").src = url("previews", frame, ".jpg");
    byId("outline").src = byId("mask").href = url("masks", frame, ".png");
  }
  showOriginal(frame);
  showSpecks(frame);
  showAids();
  preload(walk.list[shown + 1]);
  rememberPlace();
  if (dialog.open) return;
  // The bar goes along, since it says whether the marks are saved.
  dialog.append(byId("bar"));
  dialog.showModal();
}

// So that a quick key finds the next photo already shown.
function preload(frame) {
  if (frame?.picture && frame.number === undefined) new Image().src = originalUrl(frame);
}

// Where the original is gone, or of a kind that browsers cannot show, the preview stands in.
function showOriginal(frame) {
  const [photo, clip] = [byId("original"), byId("clip")];
  const original = originalUrl(frame);
  const usePreview = () => {
    photo.onerror = clip.onerror = null;
    clip.hidden = true;
    photo.hidden = !frame.picture;
    photo.className = "preview";
    if (frame.picture) photo.src = url("previews", frame, ".jpg");
    standIn = true;
    showVerdict();
  };
  photo.className = "";
  photo.hidden = frame.number !== undefined;
  clip.hidden = !photo.hidden;
  photo.onerror = photo.hidden ? null : usePreview;
  clip.onerror = clip.hidden ? null : usePreview;
  clip.onloadedmetadata = () => clip.videoWidth || clip.onerror?.();
  if (!photo.hidden) photo.src = original;
  else if (frame.seconds === undefined) usePreview();
  else clip.src = `${original}#t=${(frame.seconds + 0.002).toFixed(3)}`;
}

function showAids() {
  byId("outline").hidden = byId("stage").querySelector(".boxes").hidden = !byId("outlined").checked || !walk.list[shown].picture;
  byId("stage").classList.toggle("bright", byId("brighten").value > 1);
  for (const channel of byId("gamma").firstElementChild.children) channel.setAttribute("exponent", 1 / byId("brighten").value);
}

function markShown(mark) {
  setMarks([walk.list[shown]], mark);
  showDetail(walk, mark ? shown + 1 : shown);
}

function markShownEvent(click, mark) {
  if (isRepeat(click)) return;
  const own = new Set(framesOfEvent(walk.list[shown].event));
  markEvent([...own], mark);
  const next = walk.list.findIndex((frame, place) => place > shown && !own.has(frame));
  showDetail(walk, next < 0 ? shown : next);
  byId("later").focus();
}

function toggleBrightness() {
  byId("brighten").value = byId("brighten").value > 1 ? 1 : 2.25;
  showAids();
}

byId("earlier").onclick = () => showDetail(walk, shown - 1);
byId("later").onclick = () => showDetail(walk, shown + 1);
byId("yes").onclick = () => markShown("yes");
byId("no").onclick = () => markShown("no");
byId("unmark").onclick = () => markShown("");
byId("whole-yes").onclick = (click) => markShownEvent(click, "yes");
byId("whole-no").onclick = (click) => markShownEvent(click, "no");
byId("below").onclick = () => { markAllBelow(walk.list, shown); dialog.close(); };
byId("zoom").onclick = () => toggleZoom(walk.list[shown]);
byId("close").onclick = () => dialog.close();
byId("outlined").oninput = byId("brighten").oninput = showAids;
onkeydown = (event) => {
  const key = event.key?.toLowerCase();
  const control = { arrowleft: "earlier", arrowright: "later", y: "yes", n: "no", u: "unmark", l: "outlined", k: "blink", z: "zoom" }[key];
  if (!dialog.open || event.ctrlKey || event.metaKey || event.altKey || !(control || key === "b")) return;
  event.preventDefault();
  // A key held down must not mark frames that nobody saw.
  if (event.repeat && !key.startsWith("arrow")) return;
  if (control) byId(control).click();
  else toggleBrightness();
};

