// Looks at a figure as a reader would, by what its canvases were really told to draw.

/** Runs in the page before its own scripts, and gives it `goToEnd`, `inspect` and `inspectSliderEnds`. */
export function installInspector() {
  /** A run that would take more milliseconds than this is followed only so far. */
  const AFFORDABLE = 150;
  /** By canvas: the texts of its latest drawing with their measured boxes, and that drawing's layout. */
  const texts = new WeakMap();
  const layouts = new WeakMap();

  const context = CanvasRenderingContext2D.prototype;
  const { fillText, clearRect } = context;
  context.clearRect = function (...given) {
    texts.set(this.canvas, []);
    clearRect.apply(this, given);
  };
  context.fillText = function (text, x, y) {
    const size = this.measureText(text);
    const corners = [
      [x - size.actualBoundingBoxLeft, y - size.actualBoundingBoxAscent],
      [x + size.actualBoundingBoxRight, y + size.actualBoundingBoxDescent],
    ].map(([x, y]) => this.getTransform().transformPoint({ x, y }));
    const [left, right] = corners.map((corner) => corner.x).sort((a, b) => a - b);
    const [top, bottom] = corners.map((corner) => corner.y).sort((a, b) => a - b);
    texts.get(this.canvas)?.push({ text, left, right, top, bottom });
    fillText.call(this, text, x, y);
  };

  function watchLayouts(run) {
    const prototype = Object.getPrototypeOf(run);
    const { draw } = prototype;
    if (draw.isWatched) return;
    prototype.draw = function (plot, canvas, options) {
      const layout = draw.call(this, plot, canvas, options);
      layouts.set(canvas, { ...layout, plot, zoom: options.zoom });
      return layout;
    };
    prototype.draw.isWatched = true;
  }

  const affordable = (run) => Math.ceil(AFFORDABLE / run.describeGame().iterationCost);

  async function settle(element) {
    const { iterations } = element.experiment.describeGame();
    const scrubber = element.shadowRoot.querySelector("[aria-label=Iteration]");
    await element.seek(Math.min(scrubber?.valueAsNumber ?? iterations, affordable(element.experiment)));
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  }

  function labelFaults(canvas) {
    const boxes = texts.get(canvas) ?? [];
    const isCut = ({ left, right, top, bottom }) =>
      Math.min(left, top, canvas.width - right, canvas.height - bottom) < -1;
    const overlap = (a, b) =>
      Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 1;
    return [
      ...(boxes.length === 0 ? ["a plot has no text"] : []),
      ...boxes.filter(isCut).map(({ text }) => `"${text}" is cut`),
      ...boxes.flatMap((a, index) =>
        boxes.slice(0, index).flatMap((b) => (overlap(a, b) ? [`"${a.text}" overlaps "${b.text}"`] : [])),
      ),
    ];
  }

  /** For each method of a game in the plane: whether it stayed in view, and whether it ended there. */
  function visits(run, isInView, { start, pixelsPerUnit }) {
    const copy = run.derive(run.briefConfig());
    const origin = run.config().start;
    const methods = Array.from({ length: run.methodCount }, () => ({ stays: true, ends: true }));
    const stride = Math.ceil(run.iteration / 500);
    while (copy.iteration < run.iteration && !copy.over) {
      copy.advance(Math.min(stride, run.iteration - copy.iteration));
      methods.forEach((method, index) => {
        const [x, y] = copy.point(index);
        method.ends = isInView([
          start[0] + (x - origin.x[0]) * pixelsPerUnit,
          start[1] - (y - origin.y[0]) * pixelsPerUnit,
        ]);
        method.stays &&= method.ends;
      });
    }
    copy.free();
    return methods;
  }

  /** A path may run away for good, but not from a view that fits the run unless another path stays. */
  function viewFaults(run, layout, isReadersView) {
    if (layout?.plot !== "trajectory" || !layout.start || layout.zoom === "follow") return [];
    const { left, top, width, height } = layout;
    // A start that was dragged to the very edge is rounded, which may put it a pixel beyond.
    const isBetween = (at, low, length) => at >= low - 2 && at <= low + length + 2;
    const isInView = ([x, y]) => isBetween(x, left, width) && isBetween(y, top, height);
    if (!isInView(layout.start)) return ["the start is out of view"];
    if (isReadersView || run.point(0).length !== 2) return [];
    const methods = visits(run, isInView, layout);
    if (layout.zoom === "fit" && !methods.some(({ stays }) => stays)) return ["no path is in view"];
    return methods.flatMap(({ stays, ends }, index) =>
      ends && !stays ? [`path ${index + 1} is clipped`] : [],
    );
  }

  function factsOf(run, canvases) {
    const methods = Array.from({ length: run.methodCount }, (_, method) => method);
    const { start, iterations } = run.config();
    const { values } = run.series(0);
    const { hasTheory } = run.describeGame();
    return {
      iteration: run.iteration,
      start: [start.x[0], start.y[0]],
      startError: values[0],
      firstGain: values[1] / values[0],
      errors: methods.map((method) => run.shownDistance(method)),
      statuses: methods.map((method) => run.status(method)),
      pairErrors: hasTheory ? [...run.pairDistances(methods.at(-1))] : [],
      expected: hasTheory ? run.expected(0, [iterations])?.[0] : undefined,
      texts: canvases.flatMap((canvas) => (texts.get(canvas) ?? []).map(({ text }) => text)),
    };
  }

  window.goToEnd = async (element) => {
    watchLayouts(element.experiment);
    // A figure draws only once it has been told that it is in view.
    await new Promise((resolve) => {
      const observer = new IntersectionObserver((entries) => {
        if (!entries.at(-1).isIntersecting) return;
        observer.disconnect();
        resolve();
      });
      observer.observe(element);
      element.shadowRoot.querySelector("canvas").scrollIntoView({ block: "center" });
    });
    await element.seek(affordable(element.experiment));
  };

  function slide(input, value) {
    input.value = value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }

  window.inspectSliderEnds = async (element) => {
    const sliders = [...element.shadowRoot.querySelectorAll("input[type=range]:enabled")];
    const results = [];
    for (const [index, input] of sliders.filter((input) => input.checkVisibility()).entries()) {
      const before = input.value;
      for (const [end, value] of Object.entries({ min: input.min || 0, max: input.max || 100 })) {
        if (!input.isConnected) throw new Error(`Slider ${index + 1} has been replaced.`);
        slide(input, value);
        results.push({ slider: index + 1, end, seen: await inspect(element) });
      }
      slide(input, before);
      await new Promise(requestAnimationFrame);
    }
    return results;
  };

  window.inspect = async (element) => {
    await settle(element);
    const run = element.experiment;
    const { setup } = element.dataset;
    const canvases = [...element.shadowRoot.querySelectorAll(".plots canvas")];
    const complaints = [...element.shadowRoot.querySelectorAll(".complaint:not(:empty)")];
    const words = [element, ...element.shadowRoot.querySelectorAll(".header p, .legend, .notices")];
    // Outside an article, a view with buttons to zoom it stays where the reader has put it.
    const canZoom = element.shadowRoot.querySelector(".zooms:not([hidden])") !== null;
    const isReadersView = canZoom && element.getAttribute("look") !== "article";
    return {
      setup,
      faults: [
        ...complaints.map((complaint) => complaint.textContent),
        ...canvases.flatMap((canvas) => [
          ...labelFaults(canvas),
          ...viewFaults(run, layouts.get(canvas), isReadersView),
        ]),
      ],
      sentence: words.map((node) => node.textContent.trim()).join(" "),
      numbers: [...element.querySelectorAll("var")].map((number) => number.textContent),
      facts: setup && factsOf(run, canvases),
    };
  };
}
