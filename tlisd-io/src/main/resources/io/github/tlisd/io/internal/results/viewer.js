// One frame, large. The arrows walk through the list that it was opened from.
const dialog = byId("detail");
let walk = frames;
let shown = 0;

function showDetail(list, place) {
  walk = list;
  shown = Math.max(0, Math.min(list.length - 1, place));
  const frame = list[shown];
  dialog.querySelector("h2").textContent = caption(frame);
  byId("said").textContent = `${shown + 1} of ${list.length}  ·  ${verdict(frame)}${frame.event ? `  ·  event ${frame.event}` : ""}`;
  byId("stage").style.setProperty("--shape", frame.shape);
  byId("stage").querySelector(".boxes").replaceChildren(...boxes(frame));
  for (const mark of ["yes", "no"]) byId(mark).setAttribute("aria-pressed", frame.mark === mark);
  byId("panel").hidden = byId("mask").hidden = !frame.picture;
  if (frame.picture) {
    byId("panel").querySelector("img").src = url("previews", frame, ".jpg");
    byId("outline").src = byId("mask").href = url("masks", frame, ".png");
  }
  showOriginal(frame);
  showAids();
  if (!dialog.open) dialog.showModal();
}

// Where the original is gone, or of a kind that browsers cannot show, the preview stands in.
function showOriginal(frame) {
  const [photo, clip] = [byId("original"), byId("clip")];
  const original = originals + encoded(frame.file);
  const usePreview = () => {
    photo.onerror = clip.onerror = null;
    clip.hidden = true;
    photo.hidden = !frame.picture;
    photo.className = "preview";
    if (frame.picture) photo.src = url("previews", frame, ".jpg");
    byId("said").append("  ·  the original cannot be shown here");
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
  byId("outline").hidden = byId("stage").querySelector(".boxes").hidden = !byId("outlined").checked || !walk[shown].picture;
  byId("stage").classList.toggle("bright", byId("brighten").value > 1);
  for (const channel of byId("gamma").firstElementChild.children) channel.setAttribute("exponent", 1 / byId("brighten").value);
}

function markShown(mark) {
  setMark(walk[shown], mark);
  showDetail(walk, mark ? shown + 1 : shown);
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
byId("close").onclick = () => dialog.close();
byId("outlined").oninput = byId("brighten").oninput = showAids;
onkeydown = (event) => {
  const key = event.key?.toLowerCase();
  const control = { arrowleft: "earlier", arrowright: "later", y: "yes", n: "no", u: "unmark", l: "outlined" }[key];
  if (!dialog.open || event.ctrlKey || event.metaKey || event.altKey || !(control || key === "b")) return;
  event.preventDefault();
  // A key held down must not mark frames that nobody saw.
  if (event.repeat && !key.startsWith("arrow")) return;
  if (control) byId(control).click();
  else toggleBrightness();
};

