// Keeps the marks of a page opened as a file, until a later page shows that verdicts.csv has them.
// A change is { mark, edition, earlier, sent }: the edition of verdicts.csv that it was made on,
// the marks that it is meant to replace, and whether it has been downloaded.
function browserKeeper() {
  const keyOf = (frame) => `${frame.name} ${frame.content}`;
  // By the photos, which outlast a new name for the folder; and the folder outlasts new photos.
  const name = `tlisd-marks-2 ${frames.length} ${keyOf(frames[0])} ${keyOf(frames.at(-1))}`;
  const nameHere = `tlisd-marks-at ${location.pathname}`;
  let store;
  let doubted = [];
  let storable = true;
  let tooMany = Infinity;
  // What to say until the next mark.
  let news = {};

  function write() {
    store.at = location.pathname;
    const count = Object.keys(store.changes).length;
    storable = count < tooMany && stored(name, count || store.overflowed ? store : null) && stored(nameHere, name);
    if (storable) return;
    tooMany = Math.min(tooMany, count);
    // Older marks must not come back in place of those that found no room.
    stored(name, { changes: {}, at: store.at, overflowed: verdicts.edition });
  }

  function takeOverFromOtherPhotos() {
    const otherName = recalled(nameHere);
    const other = otherName && otherName !== name && recalled(otherName);
    if (!other) return;
    for (const key of frames.map(keyOf).filter((key) => other.changes[key])) {
      store.changes[key] ??= other.changes[key];
      delete other.changes[key];
    }
    stored(otherName, other);
  }

  // Version 1 knew no photo by its content, so its unsaved marks are only offered.
  function takeOverVersion1() {
    const oldName = `tlisd-marks-1 ${location.pathname} ${originals}`;
    const old = recalled(oldName);
    for (const frame of old?.unsaved ? frames : []) {
      const mark = old.changes[JSON.stringify([frame.name, frame.time, frame.saved])];
      if (mark !== undefined) store.changes[keyOf(frame)] ??= { mark, edition: "", earlier: [], sent: false };
    }
    stored(oldName, null);
  }

  function layOver(frame) {
    const change = store.changes[keyOf(frame)];
    if (!change) return;
    if (change.edition === verdicts.edition) frame.mark = change.mark;
    else if (change.mark === frame.saved) delete store.changes[keyOf(frame)];
    else if (change.sent || !change.earlier.includes(frame.saved)) doubted.push(frame);
    else frame.mark = Object.assign(change, { edition: verdicts.edition }).mark;
  }

  function read() {
    store = recalled(name) ?? { changes: {} };
    if (store.overflowed !== verdicts.edition) delete store.overflowed;
    takeOverFromOtherPhotos();
    takeOverVersion1();
    doubted = [];
    for (const frame of frames) frame.mark = frame.saved;
    if (Object.keys(store.changes).length) frames.forEach(layOver);
  }

  function keep(changed) {
    for (const frame of changed) {
      const before = store.changes[keyOf(frame)];
      const earlier = new Set([frame.saved, ...(before?.edition === verdicts.edition ? before.earlier : [])]);
      if (before?.sent) earlier.add(before.mark);
      if (earlier.size === 1 && frame.mark === frame.saved) delete store.changes[keyOf(frame)];
      else store.changes[keyOf(frame)] = { mark: frame.mark, edition: verdicts.edition, earlier: [...earlier], sent: false };
    }
    doubted = doubted.filter((frame) => store.changes[keyOf(frame)] && store.changes[keyOf(frame)].edition !== verdicts.edition);
    news = {};
    write();
  }

  const current = () => Object.values(store.changes).filter((change) => change.edition === verdicts.edition);

  function discard(list) {
    for (const frame of list) {
      delete store.changes[keyOf(frame)];
      frame.mark = frame.saved;
    }
    keep([]);
  }

  async function save() {
    const knowsNone = verdicts.edition === "0" && !current().some((change) => change.sent || change.earlier.length > 1);
    if ((knowsNone || store.overflowed) && (await verdictsLieBeside())
      && !confirm("The verdicts.csv beside this page has marks that the page cannot read, and this download would lack them. To keep them, cancel, run tlisd detect again and reload.\n\nDownload all the same?")) return;
    download();
    for (const change of current()) change.sent = true;
    write();
    news = {
      notice: "Put the download beside this page as verdicts.csv. It has only the marks shown here: if that file was edited since the last run, "
        + "or saved from another browser or folder, first run tlisd detect again, reload and save anew.",
    };
    showStatus();
  }

  function notice() {
    if (doubted.length) {
      const restore = () => applyMarks(doubted.map((frame) => [frame, store.changes[keyOf(frame)].mark]));
      const text = `verdicts.csv lacks ${counted(doubted.length, "mark")} that you made in this browser before the last run, as on ${doubted[0].name}.`;
      return { notice: text, actions: { Restore: restore, Discard: () => discard(doubted) } };
    }
    if (store.overflowed) return { notice: "This browser had no room for your marks. Run tlisd detect again before you mark more, or use tlisd review." };
    return news;
  }

  function status() {
    const changes = current();
    const unsaved = changes.filter((change) => !change.sent).length;
    return {
      saving: unsaved ? `${counted(unsaved, "mark")} not saved yet${storable ? "" : ", and this browser will not keep them"}`
        : changes.length ? `${counted(changes.length, "mark")} downloaded` : "",
      unsaved: unsaved > 0,
      atRisk: unsaved > 0 && !storable,
      downloadable: true,
      ...notice(),
    };
  }

  read();
  if (current().length && store.at && store.at !== location.pathname) {
    news = { notice: "These photos were marked in a report in another folder, and those marks are shown here.", actions: { Discard: () => discard(frames) } };
  }
  write();
  // Another tab of the same report must not write over these marks with its older ones, and a tab
  // from before the last run would miss those that verdicts.csv has taken up since.
  const editionHere = `tlisd-edition ${location.pathname}`;
  stored(editionHere, verdicts.edition);
  onstorage = (event) => {
    if (event.key === editionHere && recalled(editionHere) !== verdicts.edition) location.reload();
    else if (event.key === name) { read(); refresh(); }
  };
  const placeName = `tlisd-place ${name}`;
  return { keep, save, status, place: recalled(placeName), remember: (place) => stored(placeName, place) };
}

