// Draws what write_html_map.cpp wrote. A picture of the lines is made a slice at a time, and while
// the view moves, the last pictures move with it. So no frame waits for a large network.
'use strict';
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const styles = {
  o: ['other edges', '#bcc4cb', 0.9],
  f: [data.chosenName, '#1f3b4d', data.marks.length > 0 && !data.widths ? 2.2 : 1.3],
  e: ['existing', '#1a9463', data.widths ? 1.3 : 2.4],
  d: ['drops', '#e07b00', data.widths ? 1 : 2],
  s: ['in small components', '#b5179e', 2],
  r: ['predicted, but removed', '#e07b00', 2.5],
  a: ['not predicted, but added', '#0050c8', 2.5],
};
const roots = data.marks.filter(mark => mark[2] === data.rootKind);
const ringColour = '#d62718';

const edgeCount = data.classes.length;
const starts = new Uint32Array(edgeCount + 1);
const points = new Int32Array(data.courses.length);
const boxes = new Int32Array(4 * edgeCount);
const edgesOf = Object.fromEntries(Object.keys(styles).map(letter => [letter, []]));
let worldWidth = 1;
let worldHeight = 1;
for (let edge = 0, read = 0, at = 0; edge < edgeCount; starts[++edge] = at) {
  let [x, y, left, top, right, bottom] = [0, 0, 2 ** 31 - 1, 2 ** 31 - 1, -1, -1];
  for (let count = data.courses[read++]; count > 0; --count) {
    points[at++] = x += data.courses[read++];
    points[at++] = y += data.courses[read++];
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  boxes.set([left, top, right, bottom], 4 * edge);
  edgesOf[data.classes[edge]].push(edge);
  worldWidth = Math.max(worldWidth, right);
  worldHeight = Math.max(worldHeight, bottom);
}
data.dots.forEach((value, at) => at % 2 ? worldHeight = Math.max(worldHeight, value) : worldWidth = Math.max(worldWidth, value));

const canvas = byId('map');
const pen = canvas.getContext('2d');
let view;  // The world's point at the top left corner, and the pixels for one of its steps.
let overview;
let picture;
let drawing;
let selected = -1;
let selectedMark;
let frameIsAsked = false;
let lastMove = 0;

function meets(edge, left, top, right, bottom) {
  return boxes[4 * edge] <= right && boxes[4 * edge + 2] >= left && boxes[4 * edge + 1] <= bottom && boxes[4 * edge + 3] >= top;
}

// Bends within half a pixel of the last are left out.
function trace(context, edge, {x, y, zoom}) {
  let lastX = (points[starts[edge]] - x) * zoom;
  let lastY = (points[starts[edge] + 1] - y) * zoom;
  context.moveTo(lastX, lastY);
  for (let at = starts[edge] + 2; at < starts[edge + 1]; at += 2) {
    const nextX = (points[at] - x) * zoom;
    const nextY = (points[at + 1] - y) * zoom;
    if (at + 2 < starts[edge + 1] && Math.abs(nextX - lastX) + Math.abs(nextY - lastY) < 0.5) continue;
    context.lineTo(lastX = nextX, lastY = nextY);
  }
}

// Each label is drawn only where it has room, so zooming in shows more of them. Gives true if the marks
// are too many for any label.
function* drawMarks(context, seen) {
  const shown = data.marks.filter(mark => mark[2] !== data.rootKind).map(([x, y, ...rest]) => [(x - seen.x) * seen.zoom, (y - seen.y) * seen.zoom, ...rest])
    .filter(([x, y]) => x > -9 && y > -9 && x < innerWidth + 9 && y < innerHeight + 9);
  const radius = Math.max(1.2, Math.min(5, 30 / Math.sqrt(shown.length + 1) + 1));
  Object.assign(context, {strokeStyle: '#fff', lineWidth: radius / 3, lineJoin: 'round', font: '12px system-ui, sans-serif'});
  for (const [index, [x, y, kind]] of shown.entries()) {
    context.fillStyle = data.markStyles[kind][1];
    context.beginPath();
    context.arc(x, y, kind === 0 ? radius : Math.max(radius, 2.5), 0, 7);  // Those left out stand out.
    context.fill();
    context.stroke();
    if (index % 1000 === 999) yield;
  }
  if (shown.length > 600) return true;
  Object.assign(context, {fillStyle: '#16232c', lineWidth: 3});
  const taken = [];
  const fewMarks = 60;
  for (const [x, y, kind, number, name] of shown) {
    // The names of a street full of homes would hide the plan. Those left out keep theirs.
    if (data.widths && kind === 0 && shown.length > fewMarks) continue;
    const text = !number ? name : shown.length > fewMarks || !isNaN(name) ? `${number}` : `${number}. ${name}`;
    const width = context.measureText(text).width;
    const left = x + 8 + width > innerWidth ? x - 8 - width : x + 8;
    if (taken.some(box => Math.abs(box.y - y) < 13 && box.left < left + width && left < box.left + box.width)) continue;
    taken.push({left, y, width});
    context.strokeText(text, left, y - 4);
    context.fillText(text, left, y - 4);
  }
}

// A root that is out of sight waits at the window's border, on the side where it lies.
function rootOnScreen([x, y]) {
  const margin = 14;
  const mostWaiting = 20;
  const place = [(x - view.x) * view.zoom, (y - view.y) * view.zoom];
  const inside = [innerWidth, innerHeight].map((size, axis) => Math.min(Math.max(place[axis], margin), size - margin));
  const isAway = inside.some((value, axis) => value !== place[axis]);
  if (!isAway || roots.length > mostWaiting) return [...place, false];
  const card = document.querySelector('header').getBoundingClientRect();
  if (inside[0] < card.right + margin && inside[1] < card.bottom + margin) inside[1] = card.bottom + margin;
  return [...inside, true];
}

// They are drawn anew for each frame, so that nothing covers them and zooming does not change their size.
function drawRoots() {
  const mostNamed = 50;
  const colour = data.markStyles[data.rootKind][1];
  Object.assign(pen, {font: 'bold 13px system-ui, sans-serif', lineWidth: 3, lineJoin: 'round'});
  for (const root of roots) {
    const [x, y, isAway] = rootOnScreen(root);
    Object.assign(pen, isAway ? {fillStyle: '#fff', strokeStyle: colour} : {fillStyle: colour, strokeStyle: '#fff'});
    pen.beginPath();
    pen.arc(x, y, 8, 0, 7);
    pen.fill();
    pen.stroke();
    if (roots.length > mostNamed) continue;
    const width = pen.measureText(root[4]).width;
    const left = x + 12 + width > innerWidth ? x - 12 - width : x + 12;
    Object.assign(pen, {fillStyle: colour, strokeStyle: '#fff'});
    pen.strokeText(root[4], left, y + 4);
    pen.fillText(root[4], left, y + 4);
  }
}

// `visible` has the edges of each style. Those of a width below `firstStep` are left out.
function* drawLines(context, seen, visible, thinning, firstStep) {
  for (const [index, [, colour, width]] of Object.values(styles).entries()) {
    const thinnest = width * (index < (data.marks.length > 0 ? 1 : 2) ? thinning : Math.max(thinning, 0.8));
    for (const [step, factor] of data.widthFactors.entries()) {
      if (step < firstStep) continue;
      const edges = visible[index].filter(edge => Number(data.widths[edge] ?? 0) === step);
      Object.assign(context, {strokeStyle: colour, lineWidth: thinnest * factor});
      if (step > 0) context.lineJoin = context.lineCap = 'round';
      for (let first = 0; first < edges.length; first += 1000) {
        context.beginPath();
        for (const edge of edges.slice(first, first + 1000)) trace(context, edge, seen);
        context.stroke();
        context.getImageData(0, 0, 1, 1);
        yield;
      }
    }
  }
}

function* drawPicture() {
  const seen = {...view};
  const sheet = Object.assign(document.createElement('canvas'), {width: canvas.width, height: canvas.height});
  // Drawn by the processor, so that the time of a slice is spent inside it.
  const context = sheet.getContext('2d', {willReadFrequently: true});
  context.fillStyle = '#fbfbf9';
  context.fillRect(0, 0, sheet.width, sheet.height);
  context.scale(devicePixelRatio, devicePixelRatio);
  const frame = [seen.x, seen.y, seen.x + innerWidth / seen.zoom, seen.y + innerHeight / seen.zoom];
  const visible = Object.keys(styles).map(letter => edgesOf[letter].filter(edge => meets(edge, ...frame)));
  const thinning = Math.min(1.6, Math.max(0.3, 14 / visible.reduce((sum, edges) => sum + edges.length, 1) ** 0.3));
  if (thinning > 0.7) context.lineJoin = context.lineCap = 'round';
  yield* drawLines(context, seen, visible, thinning, 0);
  Object.assign(context, {strokeStyle: ringColour, fillStyle: styles.f[1], lineWidth: 1.5});
  for (const [places, radius, paint] of [[data.dots, 2 * thinning, 'fill'], [data.nearMisses, 6, 'stroke']]) {
    for (let at = 0; at < places.length; at += 2) {
      context.beginPath();
      context.arc((places[at] - seen.x) * seen.zoom, (places[at + 1] - seen.y) * seen.zoom, radius, 0, 7);
      context[paint]();
      if (at % 2000 === 0) yield;
    }
  }
  const isCrowded = yield* drawMarks(context, seen);
  // Thousands of dots would hide the trunk.
  if (isCrowded) yield* drawLines(context, seen, visible, thinning, 1);
  picture = {sheet, ...seen, width: innerWidth, height: innerHeight};
  overview ??= picture;
}

function showScale() {
  const north = data.mercatorTop - (view.y + innerHeight / 2 / view.zoom) * data.step;
  const perPixel = data.step / view.zoom * (data.metres || 1) / (data.mercatorTop === null ? 1 : Math.cosh(north));
  const power = 10 ** Math.floor(Math.log10(140 * perPixel));
  const length = Number((power * [5, 2, 1].find(factor => factor * power <= 140 * perPixel || factor === 1)).toPrecision(1));
  byId('scale').style.width = `${length / perPixel}px`;
  byId('scale').textContent = !data.metres ? `${length} units` : length >= 1000 ? `${length / 1000} km` : `${length} m`;
}

function paintFrame() {
  frameIsAsked = false;
  const start = performance.now();
  while (drawing && start - lastMove > (edgeCount > 20000 ? 80 : -1) && performance.now() - start < 10) {
    if (drawing.next().done) drawing = null;
  }
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, innerWidth, innerHeight);
  for (const shown of drawing ? [overview, picture] : [picture]) {
    if (!shown) continue;
    const growth = view.zoom / shown.zoom;
    pen.drawImage(shown.sheet, (shown.x - view.x) * view.zoom, (shown.y - view.y) * view.zoom, shown.width * growth, shown.height * growth);
  }
  if (selected >= 0) {
    Object.assign(pen, {strokeStyle: '#ffb000c0', lineWidth: 7, lineCap: 'round', lineJoin: 'round'});
    pen.beginPath();
    trace(pen, selected, view);
    pen.stroke();
  }
  if (selectedMark) {
    Object.assign(pen, {strokeStyle: '#ffb000', lineWidth: 4});
    pen.beginPath();
    pen.arc((selectedMark[0] - view.x) * view.zoom, (selectedMark[1] - view.y) * view.zoom, 11, 0, 7);
    pen.stroke();
  }
  drawRoots();
  if (drawing) askForFrame();
}

function askForFrame() {
  if (!frameIsAsked) requestAnimationFrame(paintFrame);
  frameIsAsked = true;
}

function setView(next) {
  view = next;
  lastMove = picture ? performance.now() : -Infinity;
  drawing = drawPicture();
  showScale();
  askForFrame();
}

// The view that fits this part of the world beside or below the card.
function viewOf([west, north, east, south]) {
  const header = document.querySelector('header').getBoundingClientRect();
  const [left, top] = innerWidth > 900 ? [header.right, 0] : [0, header.bottom];
  const zoom = Math.min((innerWidth - left - 40) / (east - west), (innerHeight - top - 64) / (south - north));
  return {x: (west + east) / 2 - (innerWidth + left) / 2 / zoom, y: (north + south) / 2 - (innerHeight + top - 24) / 2 / zoom, zoom};
}

function wholeView() {
  return viewOf([0, 0, worldWidth, worldHeight]);
}

// A plan may cover just one district of the map, so it opens on its own edges and sites.
function openingView() {
  let box = [Infinity, Infinity, -Infinity, -Infinity];
  const include = (west, north, east = west, south = north) =>
    box = [Math.min(box[0], west), Math.min(box[1], north), Math.max(box[2], east), Math.max(box[3], south)];
  for (const [x, y] of data.marks) include(x, y);
  for (const edge of [...edgesOf.f, ...edgesOf.e, ...edgesOf.d]) include(...boxes.subarray(4 * edge, 4 * edge + 4));
  const hasExtent = box[2] > box[0] && box[3] > box[1];
  return data.marks.length > 0 && hasExtent ? viewOf(box) : wholeView();
}

function pan(across, down) {
  setView({x: view.x - across / view.zoom, y: view.y - down / view.zoom, zoom: view.zoom});
}

function zoomAt(factor, x = innerWidth / 2, y = innerHeight / 2) {
  const zoom = Math.min(Math.max(view.zoom * factor, wholeView().zoom / 4), 20);
  setView({x: view.x + x / view.zoom - x / zoom, y: view.y + y / view.zoom - y / zoom, zoom});
}

function edgeAt(screenX, screenY) {
  const [x, y] = [view.x + screenX / view.zoom, view.y + screenY / view.zoom];
  let reach = 12 / view.zoom;
  let nearest = -1;
  for (let edge = 0; edge < edgeCount; ++edge) {
    if (!meets(edge, x - reach, y - reach, x + reach, y + reach)) continue;
    for (let at = starts[edge]; at + 2 < starts[edge + 1]; at += 2) {
      const [east, south] = [points[at + 2] - points[at], points[at + 3] - points[at + 1]];
      const along = Math.min(1, Math.max(0, ((x - points[at]) * east + (y - points[at + 1]) * south) / (east * east + south * south) || 0));
      const gap = Math.hypot(points[at] + along * east - x, points[at + 1] + along * south - y);
      if (gap < reach) [reach, nearest] = [gap, edge];
    }
  }
  return nearest;
}

// A root wins, since it is drawn over the others.
function markAt(screenX, screenY) {
  let reach = 9;
  let nearest = roots.find(root => {
    const [x, y] = rootOnScreen(root);
    return Math.hypot(x - screenX, y - screenY) < reach;
  });
  if (nearest) return nearest;
  for (const mark of data.marks) {
    const gap = Math.hypot((mark[0] - view.x) * view.zoom - screenX, (mark[1] - view.y) * view.zoom - screenY);
    if (gap <= reach) [reach, nearest] = [gap, mark];
  }
  return nearest;
}

function element(parent, name, textContent = '') {
  return parent.appendChild(Object.assign(document.createElement(name), {textContent}));
}

// A column is one string with tabs, since splitting millions of cells would stall the page.
function cell(column, row) {
  if (typeof column !== 'string') return column[row];
  let start = 0;
  for (let skipped = 0; skipped < row; ++skipped) start = column.indexOf('\t', start) + 1;
  const end = column.indexOf('\t', start);
  return column.slice(start, end < 0 ? undefined : end);
}

// Shows the row of a site, or else of an edge, or else nothing.
function select(edge, mark) {
  [selected, selectedMark] = [edge, mark];
  const details = byId('details');
  details.replaceChildren();
  details.hidden = edge < 0 && !mark;
  askForFrame();
  if (details.hidden) return;
  element(details, 'b', mark ? `Site ${mark[4]}` : `Edge ${edge} (${styles[data.classes[edge]][0]})`);
  const table = element(details, 'table');
  for (const column of mark ? data.siteColumns : data.columns) {
    const value = cell(column[1], mark ? mark[5] : edge);
    if (!value) continue;
    const row = element(table, 'tr');
    element(row, 'th', column[0]);
    element(row, 'td', value);
  }
}

const fingers = new Map();
let travelled = 0;
canvas.onpointerdown = event => {
  if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
  travelled = fingers.size > 0 ? Infinity : 0;
  fingers.set(event.pointerId, [event.clientX, event.clientY]);
};
canvas.onpointermove = event => {
  if (!fingers.has(event.pointerId)) return;
  const [x, y] = fingers.get(event.pointerId);
  const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
  fingers.set(event.pointerId, [event.clientX, event.clientY]);
  travelled += Math.hypot(event.clientX - x, event.clientY - y);
  if (!other) return pan(event.clientX - x, event.clientY - y);
  zoomAt(Math.hypot(event.clientX - other[0], event.clientY - other[1]) / (Math.hypot(x - other[0], y - other[1]) || 1), ...other);
};
canvas.onpointercancel = event => fingers.delete(event.pointerId);
canvas.onpointerup = event => {
  if (!fingers.delete(event.pointerId) || travelled >= 6) return;
  const mark = markAt(event.clientX, event.clientY);
  select(mark ? -1 : edgeAt(event.clientX, event.clientY), mark);
};
canvas.addEventListener('wheel', event => {
  event.preventDefault();
  zoomAt(2 ** (-event.deltaY / (event.deltaMode ? 8 : 300)), event.clientX, event.clientY);
}, {passive: false});
canvas.ondblclick = event => zoomAt(2, event.clientX, event.clientY);
byId('in').onclick = () => zoomAt(2);
byId('out').onclick = () => zoomAt(0.5);
byId('fit').onclick = () => setView(wholeView());
onkeydown = event => {
  const step = {ArrowLeft: [80, 0], ArrowRight: [-80, 0], ArrowUp: [0, 80], ArrowDown: [0, -80]}[event.key];
  if (step) pan(...step);
  if (event.key === '+' || event.key === '-') zoomAt(event.key === '+' ? 2 : 0.5);
  if (event.key === 'Escape') select(-1);
};

function addToLegend(text, colour, className = '') {
  const item = element(byId('legend'), 'li');
  Object.assign(element(item, 'i'), {className}).style.color = colour;
  item.append(text);
}
for (const [letter, [name, colour]] of Object.entries(styles)) {
  if (data.extents[letter]) addToLegend(`${name}: ${data.extents[letter]}`, colour);
}
if (data.widths) addToLegend(data.widthLegend, styles.f[1], 'wedge');
if (data.nearMisses.length > 0) addToLegend(`ends that nearly meet a line: ${(data.nearMisses.length / 2).toLocaleString('en')}`, ringColour, 'ring');
for (const [text, colour] of data.markStyles) {
  if (text) addToLegend(text, colour, 'ring dot');
}
// On a phone, an open bill would leave no room for the map.
if (innerWidth <= 900) document.querySelector('details')?.removeAttribute('open');
onresize = () => {
  Object.assign(canvas, {width: innerWidth * devicePixelRatio, height: innerHeight * devicePixelRatio});
  setView(view && picture !== overview ? view : openingView());
  paintFrame(); // Sizing has wiped the canvas.
};
onresize();
