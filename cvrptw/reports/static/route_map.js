// Draws what route_map.py describes. Users' text only ever becomes text nodes.
window.cvrptw = (() => {
  const MOST_NUMBERED = 160;
  const TILE = 256;
  const EVERY_STREET_ZOOM = 12;
  const STREET_NAMES_ZOOM = 16;
  const LAND = "#f4f2ec";

  const decode = (data) => JSON.parse(atob(data));

  function element(tag, text, className = "") {
    return Object.assign(document.createElement(tag), { textContent: text, className });
  }

  function townNames(map, towns) {
    const names = L.layerGroup().addTo(map);
    const place = () => {
      names.clearLayers();
      const taken = [];
      for (const [name, lat, lon] of map.getZoom() < 8 ? [] : towns) {
        const at = map.latLngToContainerPoint([lat, lon]);
        const clashes = ([other, length]) => Math.abs(other.y - at.y) < 30 && Math.abs(other.x - at.x) < 4 * (length + name.length);
        if (!map.getBounds().contains([lat, lon]) || taken.some(clashes)) continue;
        taken.push([at, name.length]);
        const icon = L.divIcon({ html: element("span", name), className: "town", iconSize: [0, 0] });
        L.marker([lat, lon], { icon, pane: "towns", interactive: false, keyboard: false }).addTo(names);
      }
    };
    map.on("moveend", place);
    place();
    return {
      add(more) {
        const known = new Set(towns.map(([name]) => name));
        towns.push(...more.filter(([name]) => !known.has(name)));
        place();
      },
    };
  }

  // Draws the files that roads/area/drawing.py writes. Only those in view are fetched.
  function streetLayer(folder, overview) {
    const fetched = new Map();
    const cell = (name) => {
      if (!fetched.has(name)) fetched.set(name, fetch(`${folder}/${name}.json`).then((reply) => reply.json()).catch(() => []));
      return fetched.get(name);
    };
    const cells = new Set(overview.cells);
    const linesIn = async (box, zoom) => {
      if (zoom < EVERY_STREET_ZOOM) return overview.lines;
      const [south, north, west, east] = [box.getSouth(), box.getNorth(), box.getWest(), box.getEast()].map((degrees) => Math.floor(degrees / overview.step));
      const names = [];
      for (let row = south; row <= north; row++) for (let column = west; column <= east; column++) names.push(`${row}_${column}`);
      return (await Promise.all(names.filter((name) => cells.has(name)).map(cell))).flat();
    };
    const layer = L.gridLayer({ pane: "streets", maxZoom: 19, className: "streets" });
    layer.createTile = ({ x, y, z }, done) => {
      const canvas = document.createElement("canvas");
      canvas.width = canvas.height = TILE * devicePixelRatio;
      const corner = L.point(x * TILE, y * TILE);
      const crs = L.CRS.EPSG3857;
      const box = L.latLngBounds(crs.pointToLatLng(corner, z), crs.pointToLatLng(corner.add([TILE, TILE]), z)).pad(0.5);
      linesIn(box, z).then((lines) => {
        const inTile = lines.filter((line) => (line.box ??= L.latLngBounds(line.points)).intersects(box));
        const pixels = (points) => points.map((at) => crs.latLngToPoint(L.latLng(at), z).subtract(corner));
        paintStreets(canvas.getContext("2d"), inTile.map((line) => ({ ...line, points: pixels(line.points) })), z);
        done(null, canvas);
      });
      return canvas;
    };
    return layer;
  }

  function paintStreets(pen, lines, zoom) {
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineCap = pen.lineJoin = "round";
    for (const [main, colour, width] of [[false, "#c4c1b8", 1], [true, "#dcb879", 1.8]]) {
      pen.beginPath();
      for (const { points } of lines.filter((line) => line.main === main)) {
        points.forEach(({ x, y }, number) => (number ? pen.lineTo(x, y) : pen.moveTo(x, y)));
      }
      Object.assign(pen, { strokeStyle: colour, lineWidth: width * Math.max(0.8, (zoom - 12) * 0.7) });
      pen.stroke();
    }
    if (zoom < STREET_NAMES_ZOOM) return;
    Object.assign(pen, { font: "11px system-ui, sans-serif", textAlign: "center", fillStyle: "#4d565e", strokeStyle: LAND, lineWidth: 3 });
    for (const { name, points } of lines) {
      const [first, last] = [points[0], points.at(-1)];
      if (!name || points.length < 2 || first.distanceTo(last) < pen.measureText(name).width) continue;
      const half = Math.floor(points.length / 2);
      const [from, to] = [points[half - 1], points[half]];
      pen.save();
      pen.translate((from.x + to.x) / 2, (from.y + to.y) / 2);
      pen.rotate(Math.atan((to.y - from.y) / (to.x - from.x)));
      pen.strokeText(name, 0, -5);
      pen.fillText(name, 0, -5);
      pen.restore();
    }
  }

  function ground(map, data) {
    const { land, towns, bounds, texts, streets } = decode(data);
    L.control.zoom({ zoomInTitle: texts.zoomIn, zoomOutTitle: texts.zoomOut }).addTo(map);
    map.on("popupopen", ({ popup }) => {
      popup.getElement().querySelector(".leaflet-popup-close-button").setAttribute("aria-label", texts.closePopup);
    });
    map.createPane("ground").style.zIndex = 150;
    map.createPane("streets").style.zIndex = 155;
    map.createPane("towns").style.zIndex = 160;
    map.attributionControl.setPrefix(false).addAttribution("ISTAT, GeoNames (CC BY)");
    const coast = L.polygon(land.map((ring) => [ring]), {
      pane: "ground", className: "land", interactive: false, color: "#9db4c4", weight: 1, fillColor: LAND, fillOpacity: 1,
    }).addTo(map);
    // The frame has no size at first, so the view is fitted until the dispatcher takes over.
    let untouched = true;
    const container = map.getContainer();
    let view = { points: bounds, maxZoom: 16, padding: [24, 24] };
    const fit = () => {
      map.invalidateSize({ animate: false });
      if (untouched) map.fitBounds(view.points, { ...view, animate: false });
    };
    map.focusOn = (points, maxZoom) => {
      view = { points, maxZoom, padding: [50, 50] };
      untouched = true;
      fit();
    };
    container.addEventListener("pointerdown", () => {
      untouched = false;
      map.scrollWheelZoom.enable();
    });
    container.addEventListener("mouseleave", () => map.scrollWheelZoom.disable());
    new ResizeObserver(fit).observe(container);
    fit();
    // Away from the one coast that we carry, all is taken for land.
    if (!coast.getBounds().intersects(bounds)) container.style.background = LAND;
    const names = townNames(map, towns);
    if (streets) {
      fetch(`${streets}/overview.json`).then((reply) => reply.json()).then((overview) => {
        streetLayer(streets, overview).addTo(map);
        names.add(overview.towns);
      }).catch(() => {});
    }
    const button = element("button", texts.zoomToStops, "zoom-to-stops");
    L.DomEvent.disableClickPropagation(button);
    let close = false;
    button.onclick = () => {
      [close, untouched] = [!close && map.shownStops?.length > 0, false];
      map.fitBounds(close ? map.shownStops : bounds, { padding: [24, 24], maxZoom: 17 });
      button.textContent = close ? texts.wholeDay : texts.zoomToStops;
    };
    Object.assign(L.control({ position: "topright" }), { onAdd: () => button }).addTo(map);
  }

  function described(layer, stop) {
    layer.feature = { type: "Feature", properties: { stop: stop.id } };
    return layer.bindTooltip(() => element("span", stop.title)).bindPopup(() => {
      const popup = element("div", "");
      popup.append(
        element("strong", stop.title),
        ...stop.prominent.map((line) => element("div", line, "prominent")),
        ...stop.lines.map((line) => element("div", line)),
      );
      return popup;
    });
  }

  // `rank` counts the stops at the same position, which are fanned out so that each can be clicked.
  function numbered(stop, chosen) {
    const badge = element("span", stop.text, `stop ${stop.kind} ${stop.id === chosen ? "chosen" : ""}`);
    badge.style.setProperty("--colour", stop.colour);
    const [radius, angle] = [13 * Math.sqrt(stop.rank), 2.4 * stop.rank];
    const iconAnchor = [10 + radius * Math.cos(angle), 10 + radius * Math.sin(angle)];
    const icon = L.divIcon({ html: badge, className: "", iconSize: [20, 20], iconAnchor });
    const zIndexOffset = stop.id === chosen ? 2000 : stop.kind ? 1000 : 0;
    return described(L.marker(stop.at, { icon, zIndexOffset, riseOnHover: true }), stop);
  }

  function routes(group, data) {
    const { paths, markers, chosen } = decode(data);
    const crowded = markers.length > MOST_NUMBERED;
    const renderer = crowded ? L.canvas() : undefined;
    for (const { name, colour, points } of paths) {
      const line = L.polyline(points, { color: colour, weight: crowded ? 1.2 : 3, opacity: crowded ? 0.5 : 0.85, className: "route", renderer });
      line.bindTooltip(() => element("span", name), { sticky: true }).addTo(group);
    }
    const seen = new Map();
    for (const stop of markers) {
      stop.rank = seen.get(String(stop.at)) ?? 0;
      seen.set(String(stop.at), stop.rank + 1);
      const dot = { radius: stop.kind ? 6 : markers.length > 1000 ? 2.2 : 3.5, color: stop.colour, weight: stop.kind ? 3 : 0, fillOpacity: stop.kind ? 0.2 : 1, renderer };
      const always = !crowded || stop.kind === "depot" || stop.id === chosen;
      (always ? numbered(stop, chosen) : described(L.circleMarker(stop.at, dot), stop)).addTo(group);
      stop.badge = always;
    }
    group.on("add", () => {
      const map = group._map;
      map.shownStops = markers.filter((stop) => stop.kind !== "depot").map((stop) => stop.at);
      if (!crowded) return;
      // A crowded map numbers its stops once few enough are in view.
      const badges = new Map();
      const number = () => {
        const view = map.getBounds();
        const inView = markers.filter((stop) => !stop.badge && view.contains(stop.at));
        const wanted = new Set(inView.length <= MOST_NUMBERED ? inView : []);
        for (const [stop, badge] of badges) if (!wanted.has(stop)) badges.delete(stop) && group.removeLayer(badge);
        for (const stop of wanted) if (!badges.has(stop)) badges.set(stop, numbered(stop, chosen).addTo(group));
      };
      map.on("moveend", number);
      group.once("remove", () => {
        map.off("moveend", number);
        renderer.remove();
      });
      number();
    });
  }

  // A drag is meant, and is told at once. A click may only be to wake the map, so it asks first.
  function pin(group, data) {
    const { id, title, at, zoom, offers, confirm } = decode(data);
    const lettered = (letter) => L.divIcon({ html: element("span", letter, "stop offer"), className: "", iconSize: [20, 20] });
    for (const [letter, where] of offers) L.marker(where, { icon: lettered(letter), interactive: false, zIndexOffset: 2500 }).addTo(group);
    const icon = L.divIcon({ html: element("span", "", "pin"), className: "", iconSize: [28, 28], iconAnchor: [14, 34] });
    const marker = L.marker(at, { icon, title, draggable: true, autoPan: true, zIndexOffset: 3000 }).addTo(group);
    // Streamlit's bridge reports only clicks that reach the group, with the feature that was clicked.
    const tell = () => {
      marker.feature = { type: "Feature", properties: { placed: id } };
      marker.fire("click", { latlng: marker.getLatLng() }, true);
    };
    marker.on("dragend", tell);
    group.on("add", () => {
      const map = group._map;
      const question = L.popup({ offset: [0, -30] }).setContent(Object.assign(element("button", confirm, "put-here"), { onclick: tell }));
      const ask = ({ latlng }) => {
        marker.setLatLng(latlng);
        question.setLatLng(latlng).openOn(map);
      };
      map.on("click", ask);
      group.once("remove", () => map.off("click", ask).closePopup(question));
      map.focusOn([at, ...offers.map(([, where]) => where)], zoom);
    });
  }

  return { ground, routes, pin };
})();
