// Draws a layer of routes and stops so that no marker covers another. Users' text only ever becomes text nodes.

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

const showRoutes = (() => {
  const MOST_NUMBERED = 160;
  const PIXELS_APART = 28;
  const MOST_IN_A_TOOLTIP = 6;
  const DOOR_METRES = 12;

  // Each stop joins the first group whose lead is near it on the screen, so the order of `stops` says who leads.
  function grouped(map, stops) {
    const groups = [];
    for (const stop of stops) {
      const point = map.project(stop.at);
      const near = groups.find((group) => group.point.distanceTo(point) < PIXELS_APART);
      if (near) near.stops.push(stop);
      else groups.push({ point, stops: [stop] });
    }
    return groups.map((group) => group.stops);
  }

  const isOneDoor = (stops) => stops.every((stop) => L.latLng(stop.at).distanceTo(stops[0].at) < DOOR_METRES);

  function shares(stops) {
    const colours = stops.map((stop) => stop.colour).sort();
    const slices = colours.map((colour, number) => `${colour} 0 ${(100 * (number + 1)) / colours.length}%`);
    return `conic-gradient(${slices.join()})`;
  }

  // Stops at one spot show the number of the first. Neighbours that would cover each other show how many they are.
  function badge(stops, chosen) {
    const [lead] = stops;
    const isChosen = lead.id === chosen;
    const showsItsLead = lead.kind || isOneDoor(stops);
    const made = element("span", showsItsLead ? lead.text : `×${stops.length}`, `stop ${showsItsLead ? lead.kind : "several"}`);
    made.classList.toggle("chosen", isChosen);
    made.style.setProperty("--colour", lead.colour);
    Object.assign(made.dataset, { stop: lead.id, count: stops.length });
    if (!showsItsLead) made.style.setProperty("--shares", shares(stops));
    else if (stops.length > 1) made.append(element("span", `+${stops.length - 1}`, "more"));
    if (stops.some((stop) => stop.offRound)) made.append(element("span", "⇄", "off-round"));
    return L.divIcon({ html: made, className: "", iconSize: [20, 20] });
  }

  function tooltip(stops) {
    const names = stops.slice(0, MOST_IN_A_TOOLTIP).map((stop) => (Number(stop.text) ? `${stop.text}. ${stop.title}` : stop.title));
    const inside = stops.length === 1 ? (stops[0].inside ?? []).map((line) => `– ${line}`) : [];
    const offRound = stops.length === 1 && stops[0].offRound ? [stops[0].offRound] : [];
    const made = element("div", "");
    made.append(...[...names, ...inside, ...offRound, ...(stops.length > names.length ? ["…"] : [])].map((name) => element("div", name)));
    return made;
  }

  function popup(stops) {
    const made = element("div", "");
    for (const stop of stops) {
      made.appendChild(element("div", "", "at-the-door")).append(
        element("strong", stop.title),
        ...stop.prominent.map((line) => element("div", line, "prominent")),
        ...stop.lines.map((line) => element("div", line)),
      );
    }
    return made;
  }

  // Returns what takes the layer off the map again.
  return (map, { paths, markers, chosen = "", linked = false }) => {
    const choice = linked ? sharedChoice(window.parent) : { get: () => ({ stop: chosen, vehicle: "" }), watch: () => () => {} };
    const drawn = L.layerGroup().addTo(map);
    const bases = markers.filter((marker) => marker.kind === "depot");
    const stops = markers.filter((marker) => marker.kind !== "depot");
    const crowded = stops.length > MOST_NUMBERED;
    const canvas = crowded ? L.canvas({ tolerance: 3 }) : undefined;
    document.documentElement.classList.toggle("linked", linked);

    function onClick(group) {
      const [lead] = group;
      if (!isOneDoor(group) && map.getZoom() < 18) {
        map.fitBounds(group.map((stop) => stop.at), { padding: [70, 70], maxZoom: Math.min(18, map.getZoom() + 4) });
      } else if (linked && lead.kind !== "depot") {
        // Each click goes on to the next stop at this spot.
        const inOrder = stops.filter((stop) => group.includes(stop));
        choice.set({ stop: inOrder[(inOrder.findIndex((stop) => stop === chosenNow().stop) + 1) % inOrder.length].id });
      } else {
        map.openPopup(popup(group), lead.at, { maxHeight: 220 });
      }
    }

    const clickable = (layer, group) => layer.bindTooltip(() => tooltip(group)).on("click", () => onClick(group)).addTo(drawn);

    const lines = paths.flatMap(({ vehicle, name, colour, stretches }) =>
      stretches.map(({ isBaseLeg, points }) => {
        const look = { color: colour, dashArray: isBaseLeg ? "3 6" : null, className: isBaseLeg ? "base-leg" : "route" };
        const line = L.polyline(points, { ...look, renderer: canvas, bubblingMouseEvents: !linked });
        line.bindTooltip(() => element("span", name), { sticky: true }).on("click", () => linked && choice.set({ vehicle }));
        return { vehicle, isBaseLeg, line: line.addTo(drawn) };
      }),
    );
    for (const base of bases) clickable(L.marker(base.at, { icon: badge([base], ""), zIndexOffset: -500 }), [base]);

    let shown = new Map();
    function placeMarkers(stopId, vehicle) {
      const view = map.getBounds().pad(0.2);
      const inView = stops.filter((stop) => view.contains(stop.at));
      const mayBeNumbered = (stop) => (vehicle ? stop.vehicle === vehicle : inView.length <= MOST_NUMBERED);
      const rank = (stop) => (stop.id === stopId ? 0 : stop.kind ? 1 : mayBeNumbered(stop) ? 2 : 3);
      const wanted = new Map();
      const dots = inView.filter((stop) => rank(stop) === 3);
      const numbered = inView.filter((stop) => rank(stop) < 3).sort((one, other) => rank(one) - rank(other));
      for (const [lead, ...near] of grouped(map, numbered)) {
        // The chosen stop, or one in trouble, stands out from its neighbours, which become dots.
        const belongs = (stop) => rank(lead) === 2 || isOneDoor([lead, stop]) || (rank(lead) === 1 && stop.kind === lead.kind);
        const group = [lead, ...near.filter(belongs)];
        dots.push(...near.filter((stop) => !belongs(stop)));
        const look = () => ({ icon: badge(group, stopId), zIndexOffset: 1000 * (2 - rank(lead)), riseOnHover: true });
        wanted.set(JSON.stringify([lead.id === stopId, ...group.map((stop) => stop.id)]), () => clickable(L.marker(lead.at, look()), group));
      }
      for (const stop of dots) {
        const look = { radius: inView.length > 1000 ? 2 : 3.2, color: stop.colour, weight: 0, fillOpacity: vehicle && stop.vehicle !== vehicle ? 0.55 : 1 };
        wanted.set(JSON.stringify([stop.id, stop.vehicle, look]), () => clickable(L.circleMarker(stop.at, { ...look, renderer: canvas, bubblingMouseEvents: false }), [stop]));
      }
      for (const [key, layer] of shown) if (!wanted.has(key)) drawn.removeLayer(layer);
      shown = new Map([...wanted].map(([key, draw]) => [key, shown.get(key) ?? draw()]));
    }

    function chosenNow() {
      const { stop: id, vehicle } = choice.get();
      const stop = stops.findLast((other) => other.id === id || other.ids?.includes(id));
      const hasRoute = paths.some((path) => path.vehicle === vehicle);
      return { stop, vehicle: stop?.vehicle ?? (hasRoute ? vehicle : "") };
    }

    function redraw() {
      const { stop, vehicle } = chosenNow();
      for (const { line, isBaseLeg, vehicle: its } of lines) {
        const [weight, opacity] = its === vehicle ? [4, 0.95] : vehicle ? [1.5, 0.3] : crowded ? [1.4, 0.65] : [3, 0.85];
        line.setStyle(isBaseLeg ? { weight: Math.min(weight, 1.6), opacity: opacity * (crowded && its !== vehicle ? 0.25 : 0.55) } : { weight, opacity });
      }
      placeMarkers(stop?.id ?? "", vehicle);
    }

    const pointsOf = (vehicle) => stops.filter((stop) => vehicle && stop.vehicle === vehicle).map((stop) => stop.at);
    const offerRoute = () => map.fire("routechosen", { points: pointsOf(chosenNow().vehicle) });

    // What is chosen elsewhere is brought into view, at the zoom that the dispatcher has.
    function follow() {
      const { stop, vehicle } = chosenNow();
      const points = stop ? [stop.at] : pointsOf(vehicle);
      if (points.length && !points.some((at) => map.getBounds().contains(at))) {
        map.keepView();
        map.panTo(stop ? stop.at : L.latLngBounds(points).getCenter(), { animate: false });
      }
      offerRoute();
      redraw();
    }

    const clear = () => linked && choice.set({});
    const unwatch = choice.watch(follow);
    window.addEventListener("pagehide", unwatch);
    map.on("moveend", redraw).on("click", clear);
    offerRoute();
    redraw();
    return () => {
      unwatch();
      window.removeEventListener("pagehide", unwatch);
      map.off("moveend", redraw).off("click", clear);
      drawn.remove();
      canvas?.remove();
    };
  };
})();
