// A picture as the columns of Bokeh's data sources. Bokeh measures widths and type in pixels,
// so they are multiplied by the zoom here.

const CIRCLE = Array.from({ length: 40 }, (_, i) => [Math.cos((i * Math.PI) / 20), Math.sin((i * Math.PI) / 20)]);
const DOT = CIRCLE.filter((_, i) => i % 5 === 0);
const SMALL_CIRCLE = CIRCLE.filter((_, i) => i % 2 === 0);
const FAR = 1e5;
const stripe = (top, bottom) => [-FAR, top, FAR, top, FAR, bottom, -FAR, bottom];

export function columns(picture, styles, colour, zoom, left, narrow) {
  const outlines = (shapes) => {
    const data = { key: [], style: [], xs: [], ys: [], stroke: [], fill: [], width: [], dash: [] };
    for (const [key, name, scale, flat, radius] of shapes) {
      const style = styles[name];
      const axis = (i) =>
        radius
          ? (radius < 3 ? DOT : radius < 12 ? SMALL_CIRCLE : CIRCLE).map((p) => flat[i] + radius * p[i])
          : flat.filter((_, j) => j % 2 === i);
      append(data, {
        key,
        style: name,
        xs: axis(0),
        ys: axis(1),
        stroke: colour(style.stroke),
        fill: colour(style.fill),
        width: style.width * scale * zoom,
        dash: style.dash.map((length) => Math.max(1, Math.round(length * scale * zoom))),
      });
    }
    return data;
  };

  const labels = { key: [], x: [], y: [], text: [], stroke: [], fill: [], size: [], font: [], align: [] };
  const titles = picture.bands.map(([name, title, top]) => [
    name,
    `${name} title`,
    1,
    [left + 10, top + 14],
    narrow ? title.split(" ")[0] : title,
    "left",
  ]);
  for (const [key, name, scale, [x, y], text, align] of [...titles, ...picture.labels]) {
    const { stroke, fill, size, font } = styles[name];
    const pixels = `${(size * scale * zoom).toFixed(1)}px`;
    append(labels, { key, x, y, text, stroke: colour(stroke), fill: colour(fill), size: pixels, font, align });
  }

  const bands = picture.bands.map(([name, , top, bottom], i, all) => {
    const [from, to] = [i === 0 ? -FAR : top, i === all.length - 1 ? FAR : bottom];
    return [name, `${name} band`, 1, stripe(from, to)];
  });
  // Bokeh does not clear the rim of a transparent plot.
  const paper = ["paper", "paper", 1, stripe(-FAR, FAR)];
  return {
    washes: outlines([paper, ...bands, ...picture.washes]),
    lines: outlines(picture.lines),
    marks: outlines(picture.marks),
    labels,
  };
}

function append(data, row) {
  for (const column in data) data[column].push(row[column]);
}
