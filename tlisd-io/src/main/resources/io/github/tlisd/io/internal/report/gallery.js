// A page of cards.
const cameraNames = new Map();
for (const frame of frames) {
  if (!cameraNames.has(frame.camera)) cameraNames.set(frame.camera, [`Camera ${frame.camera}`, frame.folder.slice(0, -1)].filter(Boolean).join(": "));
}
let page = 0;
// Its frames are kept, since marks renumber events and may dissolve this one.
let openEvent = null;
let view;

function thumbnail(frame) {
  const photo = element("div", "photo");
  photo.style.aspectRatio = frame.shape;
  if (!frame.picture) return photo;
  const layer = element("div", "boxes");
  layer.append(...boxes(frame));
  const image = Object.assign(element("img", "preview"), { loading: "lazy", alt: "", src: url("previews", frame, ".jpg") });
  // A survey from Java may have written no previews.
  image.onerror = () => Object.assign(image, { onerror: null, className: "", src: originalUrl(frame) });
  photo.append(image, layer);
  return photo;
}

function card(frame, title, open, actions) {
  const face = button(`frame ${frame.mark}`, "", open);
  face.append(thumbnail(frame), ...bestSpeck(frame), element("span", "verdict", title), element("span", "name", frame.name), element("span", "", frame.time));
  const whole = element("div", "card");
  whole.dataset.index = frame.index;
  whole.append(face, ...actions);
  return whole;
}

const thenRender = (action) => (click) => { if (!isRepeat(click)) { action(); render(); } };

// Pointing at it shows what it would take.
function belowButton(list, place) {
  const own = button("below", "All after this are empty", thenRender(() => markAllBelow(list, place)));
  own.onmouseenter = () => {
    const { taken } = framesBelow(list, place);
    own.title = counted(taken.length, "frame");
    for (const frame of taken.slice(0, PAGE_SIZE)) cardOf(frame.index)?.classList.add("taken");
  };
  own.onmouseleave = () => document.querySelectorAll(".taken").forEach((face) => face.classList.remove("taken"));
  return own;
}

function frameCard(frame, place) {
  const hasBelow = view.ranked && view.list[place + 1]?.camera === frame.camera;
  return card(frame, verdict(frame), () => showDetail(view, place), hasBelow ? [belowButton(view.list, place)] : []);
}

function eventCard(frame) {
  const open = () => {
    openEvent = { frames: framesOfEvent(frame.event), cover: frame };
    goTo(0);
  };
  const marking = (mark) => thenRender(() => markEvent(framesOfEvent(frame.event), mark));
  return card(frame, `Event ${frame.event}: ${counted(view.sizes.get(frame), "frame")}`, open, [button("all-yes", "All object", marking("yes")), button("all-no", "All empty", marking("no"))]);
}

function cards(first) {
  return view.list.slice(first, first + PAGE_SIZE).flatMap((frame, k) => {
    const own = view.sizes ? eventCard(frame) : frameCard(frame, first + k);
    const starts = view.byCamera && cameraNames.size > 1 && (!k || view.list[first + k - 1].camera !== frame.camera);
    return starts ? [element("h2", "", cameraNames.get(frame.camera)), own] : [own];
  });
}

const cardOf = (index) => document.querySelector(`.card[data-index="${index}"] .frame`);

// On the page of the first of those frames that is still listed, if any is.
function render(near = []) {
  const focused = document.activeElement.closest(".card")?.dataset.index;
  view = listed(openEvent);
  const members = near.length ? new Set(view.list) : null;
  const anchor = near.find((frame) => members.has(frame));
  const pages = Math.max(1, Math.ceil(view.list.length / PAGE_SIZE));
  page = Math.max(0, Math.min(pages - 1, anchor ? Math.floor(view.list.indexOf(anchor) / PAGE_SIZE) : page));
  byId("frames").replaceChildren(...cards(page * PAGE_SIZE));
  if (!view.list.length) byId("frames").append("No frame matches.");
  byId("event").hidden = !openEvent;
  byId("event").firstElementChild.textContent = openEvent ? `An event of ${counted(openEvent.frames.length, "frame")}` : "";
  byId("unmark-all").hidden = byId("show").value !== "marked" || !view.list.length;
  byId("page").value = page + 1;
  byId("pages").textContent = `of ${pages}`;
  byId("previous").disabled = page === 0;
  byId("next").disabled = page === pages - 1;
  cardOf(anchor?.index ?? focused)?.focus({ preventScroll: !anchor });
  showStatus();
  drawTimeline();
  rememberPlace();
}

// After news from the server. An open frame keeps its list until it is closed.
function refresh() {
  if (dialog.open) showVerdict();
  else render();
}

function goTo(number) {
  page = number;
  render();
  scrollTo(0, 0);
}

byId("previous").onclick = () => goTo(page - 1);
byId("next").onclick = () => goTo(page + 1);
byId("page").onchange = () => goTo(Math.round(byId("page").value) - 1);
byId("event-yes").onclick = thenRender(() => markEvent(openEvent.frames, "yes"));
byId("event-no").onclick = thenRender(() => markEvent(openEvent.frames, "no"));
byId("unmark-all").onclick = thenRender(() => setMarks(view.list, ""));
byId("back").onclick = () => {
  const order = ordered(byId("order").value);
  const onward = order.slice(order.indexOf(openEvent.cover));
  const own = openEvent.frames;
  openEvent = null;
  render(own.concat(onward));
};
dialog.onclose = () => {
  if (dialog.open) return;
  document.body.append(byId("bar"));
  render(walk.list.slice(shown));
};

