// Draws each scene when it first comes into sight. plotly.js centres its box on the origin, with the sides of `aspectratio`.
{
  const HALF_FIELD = Math.tan(Math.PI / 8); // plotly.js sees 45° from top to bottom
  const FILL = 0.94;
  const xyz = ([x, y, z]) => ({ x, y, z });
  const dot = (one, other) => one.reduce((sum, value, at) => sum + value * other[at], 0);

  // The scene at true scale, filling a stage of this shape.
  const framed = (plot, view, shape) => {
    const sides = plot.bounds.map(([low, high]) => high - low);
    const [right, up, back] = plot.views[view];
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => sides.map((side, at) => side * (((n >> at) & 1) - 0.5)));
    const reach = (corner) => Math.max(Math.abs(dot(corner, right)) / shape, Math.abs(dot(corner, up))) / FILL;
    const flat = view !== "perspective";
    const scale = flat ? 1 / Math.max(...corners.map(reach)) : 2 / Math.max(...sides);
    const distance = flat ? Math.max(...sides) : Math.max(...corners.map((c) => dot(c, back) + reach(c) / HALF_FIELD));
    const axis = (range) => ({ range, visible: false, showspikes: false });
    return {
      xaxis: axis(plot.bounds[0]),
      yaxis: axis(plot.bounds[1]),
      zaxis: axis(plot.bounds[2]),
      aspectmode: "manual",
      aspectratio: xyz(sides.map((side) => side * scale)),
      dragmode: "turntable",
      annotations: plot.labels,
      camera: {
        // Leaning a little, since a turntable has no bearing when it is seen from straight above.
        eye: xyz(back.map((value, at) => (value - 1e-4 * up[at]) * distance * scale)),
        center: xyz([0, 0, 0]),
        up: xyz([0, 0, 1]),
        projection: { type: flat ? "orthographic" : "perspective" },
      },
    };
  };

  const start = (scene) => {
    const stage = scene.querySelector(".stage");
    const probe = document.createElement("canvas").getContext("webgl");
    if (!probe) {
      stage.textContent = "The 3D view needs WebGL. Switch it on in this browser, or open the file in another.";
      return;
    }
    probe.getExtension("WEBGL_lose_context")?.loseContext();
    const plot = JSON.parse(scene.querySelector("script").textContent);
    const show = (view) => {
      const layout = { showlegend: false, margin: { l: 0, r: 0, t: 0, b: 0 } };
      layout.scene = framed(plot, view, stage.clientWidth / stage.clientHeight);
      Plotly.newPlot(stage, plot.traces, layout, { displayModeBar: false, responsive: true });
    };
    scene.querySelectorAll("button").forEach((button) => button.addEventListener("click", () => show(button.value)));
    // The wheel scrolls the page until the reader has clicked in the scene.
    stage.addEventListener("pointerdown", () => stage.focus({ preventScroll: true }), true);
    stage.addEventListener("wheel", (event) => document.activeElement === stage || event.stopPropagation(), true);
    show(plot.view);
  };

  const watcher = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      watcher.unobserve(target);
      start(target);
    }
  });
  document.querySelectorAll(".scene").forEach((scene) => watcher.observe(scene));
}
