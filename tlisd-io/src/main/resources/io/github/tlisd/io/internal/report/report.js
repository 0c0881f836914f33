// The bar that says how things stand, the filters, and the start.
function showStatus() {
  const status = keeper.status();
  const [object, check, empty] = pileCounts();
  const marked = frames.reduce((count, frame) => count + Boolean(frame.mark), 0);
  byId("summary").textContent = `${object + check + empty} files: ${object} object, ${check} check, ${empty} empty`;
  byId("marked").textContent = `${marked} of ${counted(frames.length, "frame")} marked`;
  byId("step").textContent = steps.at(-1)?.told ?? "";
  byId("undo").hidden = !steps.length;
  byId("saving").textContent = status.saving;
  byId("saving").classList.toggle("unsaved", status.unsaved);
  byId("save").hidden = !status.downloadable;
  byId("finish").hidden = !status.finishable;
  byId("notice").hidden = !status.notice;
  byId("notice").replaceChildren(status.notice ?? "", ...Object.entries(status.actions ?? {}).map(([name, action]) => button("", name, thenRender(action))));
}

function undoStep() {
  const frame = undo();
  if (!frame) return;
  if (!dialog.open) render([frame]);
  else showDetail(walk, walk.list.includes(frame) ? walk.list.indexOf(frame) : shown);
}

function listChoices() {
  const folders = new Set();
  for (const folder of new Set(frames.map((frame) => frame.folder))) {
    for (let end = folder.indexOf("/"); end >= 0; end = folder.indexOf("/", end + 1)) folders.add(folder.slice(0, end + 1));
  }
  for (const folder of folders) byId("folder").add(new Option(folder.slice(0, -1), folder));
  for (const [number, name] of [...cameraNames].sort((a, b) => a[0] - b[0])) byId("camera").add(new Option(name, number));
}

function listSkipped() {
  const failed = frames.filter((frame) => frame.status === "failed");
  byId("skipped").hidden = !failed.length;
  byId("skipped").open = failed.length <= 10;
  byId("skipped").querySelector("summary").textContent = `Skipped files: ${failed.length}`;
  failed.forEach((frame) => byId("skipped").querySelector("ul").append(element("li", "", `${frame.name}: ${frame.note}`)));
}

const served = context.revision !== undefined;
keeper = served ? serverKeeper() : browserKeeper();
byId("filters").onsubmit = () => false;
for (const control of byId("filters").elements) control.onchange = () => { openEvent = null; page = 0; render(); };
byId("save").onclick = keeper.save;
byId("finish").onclick = keeper.finish;
byId("undo").onclick = undoStep;
addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.key?.toLowerCase() !== "z" || event.repeat) return;
  event.preventDefault();
  undoStep();
});
onbeforeunload = (event) => { if (keeper.status().atRisk) event.preventDefault(); };

byId("as-file").hidden = served;
byId("first").textContent = caption(frames[0]);
byId("last").textContent = caption(frames.at(-1));
listChoices();
listSkipped();
returnTo(keeper.place ?? {});
