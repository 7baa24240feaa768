// Draws zones, and lets an outline be drawn by hand. Users' text only ever becomes text nodes.

const zoneDrawing = (() => {
  const SHADE = "#7a4fa3";
  const INK = "#d55e00";
  const TOWN_METRES = 1000;

  function pane(map) {
    if (!map.getPane("zones")) map.createPane("zones").style.zIndex = 350;
    return "zones";
  }

  // A town's border is not known, so a dashed ring marks its centre.
  function show(map, group, zones) {
    const look = { pane: pane(map), className: "zone", color: SHADE, weight: 1.5, fillOpacity: 0.12 };
    for (const { words, outline, towns } of zones) {
      const rings = towns.map(([name, at]) => [L.circle(at, { ...look, radius: TOWN_METRES, dashArray: "4 4" }), name]);
      const outlines = outline.length ? [[L.polygon(outline, { ...look, fillRule: outline.some((rings) => rings.length > 1) ? "evenodd" : "nonzero" }), ""]] : [];
      for (const [shape, town] of [...outlines, ...rings]) {
        shape.bindTooltip(() => element("div", town ? `${town}: ${words}` : words, "zone-words"), { sticky: true }).addTo(group);
      }
    }
  }

  // The map keeps the outline while `token` stays the same, since the server's copy may be a click behind.
  function draw(map, group, { token, outline, mostCorners, stops, texts }) {
    if (map.sketch?.token !== token) {
      map.sketch = { token, outline };
      if (outline.length) map.focusOn(outline.flat(2), 17);
    }
    const { sketch } = map;
    const drawn = L.layerGroup().addTo(map);
    const dots = stops.map((at) => L.circleMarker(at, { radius: 3, color: "#0072b2", weight: 0, fillOpacity: 0.9, interactive: false }));
    const ground = L.layerGroup(dots).addTo(map);
    const isEditable = () => sketch.outline.flat().length <= 1 && sketch.outline.flat(2).length <= mostCorners;
    const corners = () => sketch.outline[0]?.[0] ?? [];
    const pair = ({ lat, lng }) => [lat, lng].map((degrees) => Number(degrees.toFixed(6)));
    // Streamlit's bridge reports only clicks that reach the group, with the feature that was clicked.
    const messenger = L.circleMarker(map.getCenter(), { stroke: false, fill: false, interactive: false }).addTo(group);

    function change(ring) {
      sketch.outline = ring.length ? [[ring]] : [];
      redraw();
      messenger.feature = { type: "Feature", properties: { token, corners: ring } };
      messenger.fire("click", { latlng: messenger.getLatLng() }, true);
    }

    function redraw() {
      drawn.clearLayers();
      undo.disabled = !isEditable() || !corners().length;
      clear.disabled = !sketch.outline.length;
      const shape = L.polygon(sketch.outline, { color: INK, weight: 2, fillOpacity: 0.15, interactive: false }).addTo(drawn);
      for (const [number, at] of isEditable() ? corners().entries() : []) {
        const icon = L.divIcon({ className: "corner", iconSize: [12, 12] });
        const corner = L.marker(at, { icon, draggable: true, keyboard: false }).addTo(drawn);
        const moved = () => corners().map((other, its) => (its === number ? pair(corner.getLatLng()) : other));
        corner.on("drag", () => shape.setLatLngs(moved())).on("dragend", () => change(moved()));
        corner.on("contextmenu", () => change(corners().filter((_, its) => its !== number)));
      }
    }

    const button = (text, onclick) => Object.assign(element("button", text, "zoom-to-stops"), { onclick });
    const undo = button(texts.undo, () => change(corners().slice(0, -1)));
    const clear = button(texts.clear, () => change([]));
    const tools = element("div", "", "sketch-tools");
    tools.append(undo, clear);
    L.DomEvent.disableClickPropagation(tools);
    const control = Object.assign(L.control({ position: "bottomleft" }), { onAdd: () => tools }).addTo(map);

    const add = ({ latlng }) => isEditable() && change([...corners(), pair(latlng)]);
    map.on("click", add).doubleClickZoom.disable();
    map.getContainer().classList.add("sketching");
    redraw();
    return () => {
      map.off("click", add).doubleClickZoom.enable();
      map.getContainer().classList.remove("sketching");
      for (const part of [drawn, ground, control]) part.remove();
    };
  }

  return { show, draw };
})();
