// Sends each mark to tlisd review, and takes from it the events and piles that follow.
function serverKeeper() {
  const RETRY_MS = 2000;
  const SOON_MS = 150;
  // Frames whose marks the server has not confirmed, with the mark last sent for each.
  const unsaved = new Map();
  let shownRevision = context.revision;
  let savedRevision = context.revision;
  let sending = false;
  let finished = false;
  let trouble = "";
  let tablesProblem = "";
  let nextPoll;

  async function ask(path, body) {
    const options = body === undefined ? {} : { method: "POST", body: JSON.stringify(body) };
    const response = await fetch(path, options).catch(() => { throw new Error("tlisd review does not answer"); });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }

  async function send() {
    if (sending || !unsaved.size) return;
    sending = true;
    const rows = { yes: [], no: [], unmarked: [] };
    for (const frame of unsaved.keys()) {
      unsaved.set(frame, frame.mark);
      rows[frame.mark || "unmarked"].push(frame.index);
    }
    try {
      savedRevision = (await ask("marks", rows)).revision;
      for (const [frame, sent] of unsaved) if (sent === frame.mark) unsaved.delete(frame);
      trouble = "";
    } catch (failure) {
      trouble = failure.message;
    }
    sending = false;
    if (!trouble) send();
    pollIn(trouble ? RETRY_MS : SOON_MS);
    showStatus();
  }

  function take(news) {
    let changed = false;
    for (const frame of frames) {
      const mark = unsaved.has(frame) ? frame.mark : MARKS[news.marks[frame.index]];
      const unmarkedPile = PILES[news.piles[frame.index]];
      changed ||= mark !== frame.mark || unmarkedPile !== frame.unmarkedPile || news.events[frame.index] !== frame.event;
      frame.mark = mark;
      frame.unmarkedPile = unmarkedPile;
      frame.event = news.events[frame.index];
    }
    if (changed) refresh();
  }

  async function poll() {
    if (finished) return;
    send();
    try {
      const news = await ask(`news?${Math.max(shownRevision, savedRevision - 1)}`);
      tablesProblem = news.problem;
      if (!unsaved.size) trouble = "";
      if (news.revision > shownRevision && news.revision >= savedRevision) {
        shownRevision = news.revision;
        take(news.states);
      }
    } catch (failure) {
      trouble = failure.message;
    }
    pollIn(shownRevision < savedRevision && !trouble && !tablesProblem ? SOON_MS : RETRY_MS);
    showStatus();
  }

  function pollIn(delay) {
    clearTimeout(nextPoll);
    nextPoll = setTimeout(poll, delay);
  }

  async function finish() {
    if (unsaved.size) return void (trouble || setTimeout(finish, SOON_MS));
    try {
      await storePlace();
      tablesProblem = (await ask("finish", {})).problem;
      finished = true;
    } catch (failure) {
      trouble = failure.message;
    }
    showStatus();
  }

  function notice() {
    if (trouble && unsaved.size) return `${trouble}. The page keeps trying. You can also download the marks, and put them into the results as verdicts.csv.`;
    if (tablesProblem) return `The tables are behind the marks. ${tablesProblem}`;
    if (finished) return "The review has ended. Close this page, and run tlisd sort.";
    return trouble && `${trouble}. Start it again to go on.`;
  }

  pollIn(RETRY_MS);
  return {
    keep(changed) {
      for (const frame of changed) unsaved.set(frame, null);
      send();
    },
    save: download,
    finish,
    status: () => ({
      saving: unsaved.size ? (trouble ? `${counted(unsaved.size, "mark")} not saved` : "Saving…")
        : shownRevision < savedRevision && !finished ? "All marks saved; the tables follow…" : "All marks saved",
      unsaved: unsaved.size > 0 && Boolean(trouble),
      atRisk: unsaved.size > 0,
      downloadable: unsaved.size > 0 && Boolean(trouble),
      finishable: !finished,
      notice: notice(),
    }),
    place: (() => { try { return JSON.parse(context.place); } catch { return null; } })(),
    remember: (place) => fetch("place", { method: "POST", body: JSON.stringify(place), keepalive: true }).catch(() => {}),
  };
}

