// Where the person is, so that the next visit starts there. Frames go by name, which a new run keeps.
const REMEMBER_MS = 300;
const FILTERS = ["show", "order", "camera", "folder", "from", "to"];
let remembering = null;

function storePlace() {
  clearTimeout(remembering);
  remembering = null;
  return keeper.remember({
    filters: FILTERS.map((id) => byId(id).value),
    page,
    first: view.list[page * PAGE_SIZE]?.name,
    event: openEvent?.cover.name,
    open: dialog.open ? walk.list[shown].name : undefined,
    scroll: scrollY,
  });
}

function rememberPlace() {
  remembering ??= setTimeout(storePlace, REMEMBER_MS);
}

function returnTo(place) {
  const named = (name) => (name === undefined ? undefined : frames.find((frame) => frame.name === name));
  FILTERS.forEach((id, k) => {
    const usual = byId(id).value;
    byId(id).value = place.filters?.[k] ?? usual;
    if (byId(id).selectedIndex < 0) byId(id).value = usual;
  });
  const [cover, first, open] = [place.event, place.first, place.open].map(named);
  if (cover && isInEvent(cover)) openEvent = { frames: framesOfEvent(cover.event), cover };
  page = place.page ?? 0;
  render([open, first].filter(Boolean));
  scrollTo(0, place.scroll ?? 0);
  if (view.list.includes(open) && !view.sizes) showDetail(view, view.list.indexOf(open));
}

history.scrollRestoration = "manual";
onscroll = rememberPlace;
onpagehide = () => remembering && storePlace();

