// Steps through the frames that Lightcone has drawn, and shows how events are related. Users' text is only ever set
// as textContent.
"use strict";

/**
 * @typedef {number[]} Frame indices of parts, in painting order
 * @typedef {{text: string, wrong: boolean, rule: number, glide: Frame[], frame: Frame, x: ?number}} Step
 * @typedef {{name: string, text: string, process: number, vector: number[], shown: boolean, x: number, y: number}} Dot
 * @typedef {{send: number, receive: number, path: string}} Message
 * @typedef {{plain: Frame, still?: Frame, steps?: Step[], rules?: string[], opensAtEnd: boolean, events: Dot[],
 *            messages: Message[], words: Record<string, string>}} Data
 */

/** @param {string} id */
const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");
const steps = data.steps ?? [];
const parts = [...byId("parts").children];
const stage = byId("stage");
const svg = /** @type {SVGSVGElement} */ (stage.querySelector("svg"));
const slider = /** @type {HTMLInputElement} */ (byId("step"));
const chooser = /** @type {HTMLSelectElement} */ (byId("choose"));
const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;

let current = data.opensAtEnd ? steps.length - 1 : 0;
let still = data.still;
let playing = false;
let timer = 0;

/** @param {Frame} frame */
function draw(frame) {
    const figure = document.createDocumentFragment();
    for (const index of frame) figure.append(parts[index]);
    svg.replaceChildren(figure);
}

/** @param {string} id @param {string} text */
function addItem(id, text) {
    const item = byId(id).appendChild(document.createElement("li"));
    item.textContent = text;
    return item;
}

/** @param {string} text */
function say(text, wrong = false) {
    byId("sentence").textContent = text;
    byId("sentence").className = wrong ? "wrong" : "";
    byId("relations").replaceChildren();
}

/**
 * On a narrow screen, scrolls to a place in the figure.
 * @param {number} x
 */
function reveal(x) {
    const box = svg.viewBox.baseVal;
    const left = (x - box.x) * svg.clientWidth / box.width - stage.clientWidth / 2;
    stage.scrollTo({left, behavior: calm ? "auto" : "smooth"});
}

/** @param {boolean} on */
function setPlaying(on) {
    playing = on;
    clearTimeout(timer);
    byId("play").classList.toggle("playing", on);
}

/**
 * Shows the current step, after the frames that lead up to it.
 * @param {Frame[]} glide
 */
function show(glide = []) {
    clearTimeout(timer);
    chooser.value = "";
    const step = still ? undefined : steps[current];
    draw(glide[0] ?? step?.frame ?? still ?? data.plain);
    say(step?.text ?? "", step?.wrong);
    [...byId("rules").children].forEach((rule, index) => rule.classList.toggle("firing", index === step?.rule));
    slider.value = String(current);
    byId("count").textContent = `${current + 1} / ${steps.length}`;
    if (step && step.x !== null) reveal(step.x);
    if (glide.length > 0) timer = setTimeout(() => show(glide.slice(1)), playing ? 90 : 40);
    else if (playing && step && current + 1 < steps.length)
        timer = setTimeout(() => go(current + 1, true), 900 + 25 * step.text.length);
    else setPlaying(false);
}

/** @param {number} index */
function go(index, play = false) {
    if (steps.length === 0) return;
    // From the figure that the page opens with, "next" starts the Story.
    if (still && index > current) index = 0;
    const glides = index === current + 1 && index < steps.length && !calm;
    still = undefined;
    current = Math.max(0, Math.min(index, steps.length - 1));
    setPlaying(play);
    show(glides ? steps[current].glide : []);
}

function togglePlaying() {
    if (playing) go(current);
    else go(current + 1 < steps.length ? current + 1 : 0, true);
}

/**
 * How `a` stands to `b`, by their vector clocks.
 * @param {Dot} a @param {Dot} b
 */
function relation(a, b) {
    if (a === b) return "same";
    if (a.vector[a.process] <= b.vector[a.process]) return "past";
    return b.vector[b.process] <= a.vector[b.process] ? "future" : "concurrent";
}

/** @param {string} kind @param {string} outline */
function pathOf(kind, outline) {
    const path = document.createElementNS(svg.namespaceURI, "path");
    path.setAttribute("class", kind);
    path.setAttribute("d", outline);
    return path;
}

/**
 * The local steps and messages within an event's past, or its future.
 * @param {string[]} kinds @param {string} side
 */
function coneOf(kinds, side) {
    /** @param {number} a @param {number} b */
    const within = (a, b) => [a, b].every(index => kinds[index] === side || kinds[index] === "same");
    const lines = data.events.map((event, index) => {
        const next = data.events[index + 1];
        const joined = next?.process === event.process && event.shown && within(index, index + 1);
        return joined ? `M${event.x} ${event.y}L${next.x} ${next.y}` : "";
    });
    const arrows = data.messages.filter(message => within(message.send, message.receive));
    return pathOf(`cone ${side}`, lines.join("") + arrows.map(message => message.path).join(""));
}

/** @param {Dot} event @param {string} kind */
function dotOf(event, kind) {
    const r = kind === "same" ? 10 : 6;
    const circle = `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
    return pathOf(`dot ${kind}`, `M${event.x} ${event.y}${kind === "future" ? "m0 -11l10 17h-20z" : circle}`);
}

/** @param {number} chosen */
function select(chosen) {
    setPlaying(false);
    chooser.value = String(chosen);
    const kinds = data.events.map(event => relation(event, data.events[chosen]));
    draw(data.plain);
    svg.prepend(coneOf(kinds, "past"), coneOf(kinds, "future"));
    data.events.forEach((event, index) => event.shown && svg.append(dotOf(event, kinds[index])));
    say(data.events[chosen].text);
    for (const kind of ["past", "future", "concurrent"]) {
        const names = data.events.filter((_, index) => kinds[index] === kind).map(event => event.name);
        const more = names.length > 40 ? " " + data.words.more.replace("%1", String(names.length - 40)) : "";
        const list = names.slice(0, 40).join(", ") || data.words.none;
        addItem("relations", `${data.words[kind]} ${list}${more}`).className = kind;
    }
}

/**
 * The nearest event within a finger's width, or -1.
 * @param {MouseEvent} pointer
 */
function eventAt(pointer) {
    const screen = /** @type {DOMMatrix} */ (svg.getScreenCTM());
    const at = new DOMPoint(pointer.clientX, pointer.clientY).matrixTransform(screen.inverse());
    let [nearest, least] = [-1, 24 / screen.a];
    data.events.forEach((event, index) => {
        const distance = Math.hypot(event.x - at.x, event.y - at.y);
        if (event.shown && distance < least) [nearest, least] = [index, distance];
    });
    return nearest;
}

/** @type {Record<string, () => void>} */
const buttons = {first: () => go(0), previous: () => go(current - 1), play: togglePlaying, next: () => go(current + 1)};
/** @type {Record<string, () => void>} */
const keys = {
    ArrowRight: buttons.next, PageDown: buttons.next, ArrowLeft: buttons.previous, PageUp: buttons.previous,
    Home: buttons.first, End: () => { still = undefined; go(steps.length); }, " ": togglePlaying, Escape: () => show(),
};

for (const [id, command] of Object.entries(buttons)) byId(id).onclick = command;
for (const id of [...Object.keys(buttons), "step", "choose"]) byId(id).ariaLabel = byId(id).title = data.words[id];
document.onkeydown = press => {
    const own = press.target === chooser || (press.key === " " && press.target instanceof HTMLButtonElement);
    if (own || press.altKey || press.ctrlKey || press.metaKey || !Object.hasOwn(keys, press.key)) return;
    press.preventDefault();
    keys[press.key]();
};
svg.onclick = (/** @type {MouseEvent} */ pointer) => {
    const index = eventAt(pointer);
    if (index < 0 || String(index) === chooser.value) show();
    else select(index);
};
svg.onmousemove = (/** @type {MouseEvent} */ pointer) => { svg.style.cursor = eventAt(pointer) < 0 ? "" : "pointer"; };
slider.max = String(steps.length - 1);
slider.oninput = () => go(Number(slider.value));
chooser.add(new Option(data.words.choose, ""));
data.events.forEach((event, index) => event.shown && chooser.add(new Option(event.name, String(index))));
chooser.onchange = () => chooser.value === "" ? show() : select(Number(chooser.value));
for (const rule of data.rules ?? []) addItem("rules", rule);
byId("hint").textContent = data.words.hint;
byId("controls").hidden = steps.length === 0;
/** @type {HTMLElement} */ (chooser.parentElement).hidden = data.events.length === 0;

// The whole figure is on the screen. Where that makes its labels small, a button enlarges it, and then it scrolls.
const {width, height} = svg.viewBox.baseVal;
const legible = 0.68;
const fittingScale = () => Math.min(stage.clientWidth / width, 0.71 * innerHeight / height);
let enlarged = fittingScale() < 0.25;

function size() {
    svg.style.minWidth = enlarged ? `${width * legible}px` : "0";
    svg.style.maxWidth = `min(${width * 1.4}px, ${71 * width / height}vh)`;
    byId("zoom").hidden = fittingScale() >= legible;
    byId("zoom").textContent = enlarged ? data.words.whole : data.words.larger;
}

byId("zoom").onclick = () => {
    enlarged = !enlarged;
    size();
};
addEventListener("resize", size);
size();
show();
