// Objects too small for a preview, enlarged. Their picture has a column each: the photo above its background.
function closeUp(frame, column, side) {
  const tile = element("span", `close-up ${side}`);
  const image = Object.assign(element("img", ""), { loading: "lazy", alt: side === "seen" ? "The speck" : "Its background", src: url("specks", frame, ".png") });
  Object.assign(image.style, { width: `${100 * frame.specks.length}%`, left: `${-100 * column}%` });
  tile.append(image);
  return tile;
}

const closeUps = (frame, column) => ["seen", "usual"].map((side) => closeUp(frame, column, side));

// For a card whose best box is a speck.
function bestSpeck(frame) {
  if (frame.specks?.[0] !== 0) return [];
  const pair = element("div", "speck");
  pair.append(...closeUps(frame, 0));
  return [pair];
}

function showSpecks(frame) {
  const pairs = (frame.specks ?? []).map((rank, column) => {
    const pair = button("speck", "", () => zoomTo(frame.boxes[rank]));
    pair.title = "Zoom to it in the photo";
    pair.append(...closeUps(frame, column), element("span", "said", `Photo, ${frame.boxes[rank][4].toFixed(2)}`), element("span", "said", "Background"));
    return pair;
  });
  byId("specks").replaceChildren(...pairs);
  byId("specks").hidden = byId("blinking").hidden = !pairs.length;
  byId("stage").classList.toggle("above-specks", pairs.length > 0);
}

byId("blink").oninput = () => byId("specks").classList.toggle("blinking", byId("blink").checked);

