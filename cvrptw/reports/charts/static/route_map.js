// Draws what route_map.py describes. Users' text only ever becomes text nodes.
window.cvrptw = (() => {
  const TILE = 256;
  const EVERY_STREET_ZOOM = 12;
  const STREET_NAMES_ZOOM = 16;
  const LAND = "#f4f2ec";

  const decode = (data) => JSON.parse(atob(data));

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

  function scenery(map, land, towns, streets, bounds) {
    map.createPane("ground").style.zIndex = 150;
    map.createPane("streets").style.zIndex = 155;
    map.createPane("towns").style.zIndex = 160;
    map.attributionControl.addAttribution("ISTAT, GeoNames (CC BY)");
    const coast = L.polygon(land.map((ring) => [ring]), {
      pane: "ground", className: "land", interactive: false, color: "#9db4c4", weight: 1, fillColor: LAND, fillOpacity: 1,
    }).addTo(map);
    // Away from the one coast that we carry, all is taken for land.
    if (!coast.getBounds().intersects(bounds)) map.getContainer().style.background = LAND;
    const names = townNames(map, towns);
    if (streets) {
      fetch(`${streets}/overview.json`).then((reply) => reply.json()).then((overview) => {
        streetLayer(streets, overview).addTo(map);
        names.add(overview.towns);
      }).catch(() => {});
    }
  }

  function ground(map, data) {
    const { land, towns, wholeDay, stops, texts, streets } = decode(data);
    L.control.zoom({ zoomInTitle: texts.zoomIn, zoomOutTitle: texts.zoomOut }).addTo(map);
    map.on("popupopen", ({ popup }) => {
      popup.getElement().querySelector(".leaflet-popup-close-button").setAttribute("aria-label", texts.closePopup);
    });
    map.attributionControl.setPrefix(false);
    // A depot that is far off would leave the stops in one blot.
    const depotIsNear = L.latLngBounds(stops).pad(0.3).contains(wholeDay);
    // The frame has no size at first, so the view is fitted until the dispatcher takes over.
    let untouched = true;
    const container = map.getContainer();
    const belowTheButton = { paddingTopLeft: [24, 52], paddingBottomRight: [24, 24] };
    let view = { points: depotIsNear ? wholeDay : stops, maxZoom: 16, ...belowTheButton };
    const fit = () => {
      map.invalidateSize({ animate: false });
      if (untouched) map.fitBounds(view.points, { ...view, animate: false });
    };
    map.focusOn = (points, maxZoom) => {
      view = { points, maxZoom, padding: [50, 50] };
      untouched = true;
      fit();
    };
    map.keepView = () => (untouched = false);
    container.addEventListener("pointerdown", () => {
      map.keepView();
      map.scrollWheelZoom.enable();
    });
    container.addEventListener("mouseleave", () => map.scrollWheelZoom.disable());
    new ResizeObserver(fit).observe(container);
    fit();
    if (land) scenery(map, land, towns, streets, wholeDay);
    else container.style.background = LAND;

    const button = element("button", texts.wholeDay, "zoom-to-stops");
    L.DomEvent.disableClickPropagation(button);
    let route = [];
    let shown = stops;
    const next = () => (route.length && shown !== route ? [route, texts.zoomToRoute] : shown === stops ? [wholeDay, texts.wholeDay] : [stops, texts.zoomToStops]);
    button.onclick = () => {
      [shown] = next();
      map.keepView();
      map.fitBounds(shown, { ...belowTheButton, maxZoom: 16 });
      button.textContent = next()[1];
    };
    map.on("routechosen", ({ points }) => {
      route = points;
      button.textContent = next()[1];
    });
    Object.assign(L.control({ position: "topright" }), { onAdd: () => button }).addTo(map);
  }

  function routes(group, data) {
    const layer = decode(data);
    group.on("add", () => group.once("remove", showRoutes(group._map, layer)));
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

  function zones(group, data) {
    group.once("add", () => zoneDrawing.show(group._map, group, decode(data)));
  }

  function outline(group, data) {
    group.on("add", () => group.once("remove", zoneDrawing.draw(group._map, group, decode(data))));
  }

  return { ground, routes, pin, zones, outline };
})();
