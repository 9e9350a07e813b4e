// What the engine asks the page to do: files, the clipboard, printing and a few dialogs.

/**
 * @param {Iterable<File>} chosen
 * @param {boolean} asLogs
 */
async function openFiles(chosen, asLogs = false, asDeck = false) {
    const files = [...chosen];
    const huge = files.find(file => file.size > 64 * 2 ** 20);
    if (huge)
        return warn(
            `${huge.name} is over the browser edition's limit of 64 MiB. The desktop program takes larger files.`,
        );
    try {
        if (files.length > 0)
            send({
                to: "files",
                asLogs,
                asDeck,
                files: await Promise.all(files.map(async file => ({name: file.name, bytes: await base64Of(file)}))),
            });
    } catch (error) {
        warn(`The file cannot be read: ${/** @type {Error} */ (error).message}`);
    }
}

/**
 * @param {boolean} asLogs
 * @param {boolean} asDeck
 */
function chooseFiles(asLogs, asDeck) {
    byId("chooser")?.remove();
    const input = make("input", {
        id: "chooser",
        type: "file",
        multiple: true,
        hidden: true,
        onchange: () => openFiles(Array.from(input.files ?? []), asLogs, asDeck),
    });
    document.body.append(input);
    input.click();
}

/** @param {{name: string, bytes: string}} file */
function download({name, bytes}) {
    const href = URL.createObjectURL(new Blob([bytesOf(bytes)], {type: "application/octet-stream"}));
    make("a", {href, download: name}).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} text */
async function copyText(text) {
    try {
        await navigator.clipboard.writeText(text);
    } catch {
        const field = make("textarea", {
            className: "message",
            readOnly: true,
            rows: 6,
            value: text,
            "aria-label": "To be copied",
        });
        showDialog("Copy this", make("p", {}, "The browser does not let the page use the clipboard."), field);
        field.select();
    }
}

/** @param {string} png */
async function copyImage(png) {
    try {
        await navigator.clipboard.write([
            new ClipboardItem({"image/png": new Blob([bytesOf(png)], {type: "image/png"})}),
        ]);
    } catch {
        warn("The browser does not let the page copy a picture. Export it instead.");
    }
}

/** @param {boolean} typing */
async function pasteFromMenu(typing) {
    try {
        const text = await navigator.clipboard.readText();
        if (typing) document.execCommand("insertText", false, text);
        else send({to: "paste", text});
    } catch {
        warn("The browser does not let the page read the clipboard. Paste with Ctrl+V instead.");
    }
}

/** @param {{now: boolean, svg: string}} figure */
function preparePrint({now, svg}) {
    byId("print").replaceChildren(
        ...(svg ? [new DOMParser().parseFromString(svg, "image/svg+xml").documentElement] : []),
    );
    if (now) print();
}

/** @param {{title: string, items: {title: string, advice: string, name: string, list: DrawList}[]}[]} shelves */
function showGallery(shelves) {
    const grid = make("div", {className: "gallery"});
    for (const shelf of shelves) {
        grid.append(make("h3", {}, shelf.title));
        for (const {title, advice, name, list} of shelf.items) {
            const canvas = make("canvas", {width: 236 * devicePixelRatio, height: 138 * devicePixelRatio});
            paintList(/** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d")), list, {
                paper: "#ffffff",
                ratio: devicePixelRatio,
            });
            const open = () => {
                dialog.close();
                send({to: "shelved", name});
            };
            grid.append(make("button", {title: advice, onclick: open}, canvas, title));
        }
    }
    rove(grid, ["ArrowLeft", "ArrowRight"]);
    const dialog = showDialog("Examples", grid);
    grid.querySelector("button")?.focus();
}

/** @param {string} text */
function advise(text) {
    byId("advice").hidden = !text;
    setText(/** @type {Element} */ (byId("advice").firstElementChild), text);
}

/** @type {Record<string, (detail: any) => unknown>} */
const effects = {
    about: text =>
        showDialog(
            "About Lightcone",
            make("p", {className: "message"}, text),
            make("details", {}, make("summary", {}, "Licences"), make("pre", {}, byId("licences").textContent ?? "")),
        ),
    advise,
    complete: showCompletions,
    copy: copyText,
    copyImage,
    download,
    edit: command => document.execCommand(command),
    gallery: showGallery,
    keep: keepWork,
    menu: showOfferedMenu,
    opened: opened => {
        beginWork(opened);
        advise(opened.advice);
        sourcePane.typed = 0;
        if (storage.enabled) byId("canvas").focus();
    },
    print: preparePrint,
    remember: ({key, values}) => store(storage.settings + key, values.length > 0 ? values : undefined),
    resumed: work => {
        keepWork(work);
        finishMove();
    },
    speaker: picture => showSpeaker(picture),
    switch: () => byId(document.activeElement === byId("canvas") ? "editor" : "canvas").focus(),
    text: showSourceText,
    textSize: step => {
        sourcePane.size = Math.max(8, Math.min(sourcePane.size + step, 40));
        byId("scroll").style.fontSize = `${sourcePane.size}px`;
    },
    warn,
};

function startFiles() {
    addEventListener("dragover", event => {
        if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    });
    addEventListener("drop", event => {
        if (!event.dataTransfer?.files.length) return;
        event.preventDefault();
        if (!parts.practice) openFiles(Array.from(event.dataTransfer.files));
    });
    document.addEventListener("paste", event => {
        const {clipboardData: data} = event;
        if (
            !data ||
            parts.practice ||
            document.querySelector("dialog[open]") ||
            document.activeElement?.matches("input, textarea")
        )
            return;
        event.preventDefault();
        if (data.files.length > 0) openFiles(Array.from(data.files));
        else send({to: "paste", text: data.getData("text/plain")});
    });
}
