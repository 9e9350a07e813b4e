// Starts the page, and shows each frame.

const narrow = matchMedia("(max-width: 700px)");
const darkSystem = matchMedia("(prefers-color-scheme: dark)");
/** @type {Surface} */
let mainSurface;
let printTimer = 0;

function showLayout() {
    const layout = parts.layout;
    const {style, classList} = document.documentElement;
    for (const [name, colour] of Object.entries(layout.colours)) style.setProperty(`--${name}`, colour);
    style.colorScheme = layout.dark ? "dark" : "light";
    if (classList.contains("presenting") !== layout.presenting) {
        classList.toggle("presenting");
        if (!layout.presenting && document.fullscreenElement) document.exitFullscreen();
        byId("canvas").focus();
    }
    followSpeaking(layout);
    byId("source").hidden = !layout.source;
    byId("lattice").hidden = !layout.lattice;
    byId("aside").hidden = !layout.side;
    byId("staleness").hidden = !layout.staleness;
    for (const line of ["staleness", "hint", "spoken"]) setText(byId(line), layout[line]);
    showTabs(byId("tabs"), layout.tabs, layout.tab, tab => send({to: "tab", tab}));
}

/** @param {Frame} frame */
function showFrame({parts: changed, effects: wanted}) {
    Object.assign(parts, changed);
    if ("layout" in changed) showLayout();
    if ("commands" in changed) showCommands();
    if ("player" in changed) showPlayer();
    if ("deck" in changed) byId("deck").hidden = !parts.deck;
    if ("title" in changed) document.title = `${parts.title} – Lightcone`;
    if ("practice" in changed) {
        const leaves = !parts.practice && byId("window").hidden;
        byId("window").hidden = parts.practice !== null;
        byId("practice").hidden = parts.practice === null;
        if (leaves) byId("canvas").focus();
    }
    const focusing = ["side", "lattice", "deck", "practice", "form"].flatMap(showPanel);
    if ("form" in changed) showForm();
    focusing.at(-1)?.takeFocus();
    for (const effect of wanted) effects[effect.do](effect.detail);
    if (parts.source && ("source" in changed || wanted.some(effect => effect.do === "complete"))) showSource();
    if (!("surface canvas" in changed)) return;
    mainSurface.show(parts["surface canvas"]);
    if (!document.documentElement.classList.contains("ready")) performance.mark("first picture");
    document.documentElement.classList.add("ready");
    clearTimeout(printTimer);
    printTimer = window.setTimeout(() => send({to: "print"}), 500);
}

function showForm() {
    const dialog = /** @type {HTMLDialogElement} */ (byId("formDialog"));
    if (!parts.form) return dialog.close();
    const [width, height] = parts.form.size;
    setText(byId("formTitle"), parts.form.title);
    Object.assign(dialog.style, {width: width ? `${width}px` : "", height: height ? `${height + 50}px` : ""});
    if (!dialog.open) dialog.showModal();
}

function startForms() {
    const dialog = byId("formDialog");
    dialog.addEventListener("cancel", event => {
        event.preventDefault();
        send({to: "close"});
    });
    // A second Escape closes it whatever the page says.
    dialog.addEventListener("close", () => parts.form && !dialog.hasAttribute("open") && send({to: "close"}));
    dialog.onkeydown = event => {
        if (
            event.key !== "Enter" ||
            event.defaultPrevented ||
            event.isComposing ||
            /** @type {Element} */ (event.target).matches("button")
        )
            return;
        event.preventDefault();
        document.activeElement?.dispatchEvent(new Event("change"));
        // What has just been typed may have enabled it.
        dialog.querySelector(".accept")?.dispatchEvent(new MouseEvent("click"));
    };
}

function tellSurroundings() {
    send({to: "system", dark: darkSystem.matches});
    send({to: "width", wide: innerWidth >= 1600, narrow: narrow.matches});
}

/** Starts an engine, at first or in place of one that has been stopped. */
function startEditor() {
    connect({
        settings: storedSettings(),
        address: location.href.split("#")[0],
        seed: crypto.getRandomValues(new Uint32Array(1))[0],
    });
    for (const name of Object.keys(parts)) delete parts[name];
    for (const place of [...panels.keys()]) showPanel(place);
    tellSurroundings();
    if (narrow.matches || !storage.enabled) send({to: "panes", source: false, side: storage.enabled});
    mainSurface.measure();
}

/** Only the text outlives an engine. */
function restartEditor() {
    const work = storage.work;
    startEditor();
    if (work) reopenWork([storage.key, {...work, closed: true}]);
    else send({to: "new"});
}

/**
 * @param {unknown} error
 * @param {boolean} atStart
 */
function engineFailed(error, atStart) {
    byId("busy").hidden = true;
    const cause = /** @type {Error} */ (error).message;
    if (atStart) return warn(`Lightcone cannot start in this browser: ${cause}`);
    warn(`Lightcone has had to start again, with your text as it was: ${cause}`);
    restartEditor();
}

function openFirst() {
    const linked = /[#&](source|example|deck|problem)=/.test(location.hash);
    const work = linked ? undefined : workToResume();
    const welcomed = storedSettings().welcomed;
    store(`${storage.settings}welcomed`, ["true"]);
    send(linked || welcomed ? {to: "new"} : {to: "example", index: 0});
    // The engine has started by then, so a diagram that fails it is told from a browser that does.
    queueMicrotask(() => {
        if (linked) send({to: "link", address: location.hash});
        else if (work) reopenWork(work);
    });
}

async function start() {
    Object.assign(window, {lightcone: {run: runCommand}});
    storage.enabled = !/[#&]embed(&|=|$)/.test(location.hash);
    document.body.classList.toggle("embed", !storage.enabled);
    if (!("DecompressionStream" in window && "WebAssembly" in window))
        return warn("Lightcone needs a browser from 2023 or later.");
    for (const button of Array.from(document.querySelectorAll("[data-icon]")))
        button.append(icon(button.getAttribute("data-icon") ?? ""));
    mainSurface = new Surface(byId("canvas"), message => send({to: "canvas", ...message}));
    startEditor();
    openFirst();
    startStorage();
    startSourcePane();
    startPlayer();
    startForms();
    if (storage.enabled) startFiles();
    for (const id of ["menus", "tabs"]) rove(byId(id), ["ArrowLeft", "ArrowRight"]);

    addEventListener("keydown", takeKey);
    addEventListener("resize", tellSurroundings);
    darkSystem.onchange = tellSurroundings;
    addEventListener("hashchange", () => send({to: "link", address: location.hash}));
    addEventListener(
        "pointerdown",
        event => openMenus.some(menu => menu.contains(/** @type {Node} */ (event.target))) || closeMenus(),
        true,
    );
    // A click on a button leaves the keys with the canvas, or with the text.
    byId("window").onmousedown = event =>
        !(/** @type {Element} */ (event.target).closest("button")) || event.preventDefault();
    document.onfullscreenchange = () => document.fullscreenElement || speaker.window || send({to: "stopPresenting"});
    byId("stop").onclick = () => send({to: "stopPresenting"});
    byId("cancelWork").onclick = restartEditor;
    /** @type {HTMLElement} */ (byId("advice").lastElementChild).onclick = () => advise("");
    await addFonts(document.fonts, fonts);
    mainSurface.show(mainSurface.picture);
}
