// verdicts.csv as a download, with every row and remark that the page was given.
function verdictsText() {
  const columns = verdicts.header.map((name) => name.toLowerCase());
  const formula = new RegExp(`^(${verdicts.formula})`);
  const rows = [...verdicts.titles, verdicts.header];
  for (const frame of frames.filter((frame) => frame.mark || frame.remarks)) {
    const [size = "", hash = ""] = frame.content.split(" ");
    // The quote keeps a spreadsheet from running a name as a formula.
    const file = formula.test(frame.file) ? `'${frame.file}` : frame.file;
    const own = { file, object: frame.mark, frame_number: `${frame.number ?? ""}`, content_size: size, content_hash: hash };
    for (const cells of frame.remarks ?? [[]]) rows.push(columns.map((name, k) => (Object.hasOwn(own, name) ? own[name] : cells[k] ?? "")));
  }
  const quoted = (cell) => (/[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.concat(verdicts.others).map((row) => `${row.map(quoted).join(",")}\r\n`).join("");
}

function download() {
  const text = verdictsText();
  // Without the byte order mark, Excel garbles accents.
  const file = new Blob([/[^\0-\x7f]/.test(text) ? "\ufeff" : "", text], { type: "text/csv" });
  Object.assign(element("a", ""), { href: URL.createObjectURL(file), download: "verdicts.csv" }).click();
}

// A page on a disk cannot read the file beside it, but learns whether it loads as a style sheet.
function verdictsLieBeside() {
  return new Promise((answer) => {
    const link = Object.assign(element("link", ""), { rel: "stylesheet", media: "not all", href: `verdicts.csv?${Date.now()}` });
    link.onload = link.onerror = (event) => { link.remove(); answer(event.type === "load"); };
    document.head.append(link);
  });
}

