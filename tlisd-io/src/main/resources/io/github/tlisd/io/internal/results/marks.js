// Marks start from the verdicts.csv of the last run, and the browser keeps the changes to it.
const STORE = `tlisd-marks-1 ${location.pathname} ${originals}`;
// Another card may have the same names, and an edited verdicts.csv outranks an older change.
const markKey = (frame) => JSON.stringify([frame.name, frame.time, frame.saved ?? ""]);
let stored = { changes: {}, unsaved: 0 };
let storable = true;

function loadMarks() {
  try {
    stored = JSON.parse(localStorage.getItem(STORE)) ?? stored;
  } catch {
    storable = false;
  }
  const any = Object.keys(stored.changes).length > 0;
  for (const frame of frames) frame.mark = (any ? stored.changes[markKey(frame)] : undefined) ?? frame.saved ?? "";
}

function storeMarks() {
  try {
    localStorage.setItem(STORE, JSON.stringify(stored));
  } catch {
    storable = false;
  }
}

function setMark(frame, mark) {
  frame.mark = stored.changes[markKey(frame)] = mark;
  stored.unsaved++;
  storeMarks();
}

// The quote keeps a spreadsheet from running a name as a formula.
function cell(text) {
  const plain = new RegExp(`^(${formula})`).test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(plain) ? `"${plain.replaceAll('"', '""')}"` : plain;
}

function saveMarks() {
  const marked = frames.filter((frame) => frame.mark);
  const columns = marked.some((frame) => frame.number !== undefined) ? 3 : 2;
  const rows = [["file", "object", "frame_number"], ...marked.map((frame) => [cell(frame.file), frame.mark, frame.number ?? ""])];
  const text = rows.map((row) => `${row.slice(0, columns).join(",")}\r\n`).join("");
  // Without the byte order mark, Excel garbles accents.
  const file = new Blob([/[^\0-\x7f]/.test(text) ? "\ufeff" : "", text], { type: "text/csv" });
  Object.assign(element("a", ""), { href: URL.createObjectURL(file), download: "verdicts.csv" }).click();
  stored.unsaved = 0;
  storeMarks();
}

