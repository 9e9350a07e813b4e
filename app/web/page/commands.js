// The menu bar, the tool bar and the keys, all from the engine's table of commands.

/** @typedef {MenuItem & {id: string, keys: string, tip: string, brief: string, group: string, separated: boolean, onCanvas: boolean, lists: boolean, menu: number, index: number}} Command */

/** @returns {Command[]} */
function allCommands() {
    return (parts.commands?.menus ?? []).flatMap(
        (/** @type {{commands: Command[]}} */ {commands}, /** @type {number} */ menu) =>
            commands.map((command, index) => ({...command, menu, index})),
    );
}

/** @param {Command} command */
async function perform({id, menu, index}) {
    const typing = document.activeElement === byId("editor");
    if (id === "paste") return pasteFromMenu(typing);
    // Only a click or a key may ask for these.
    if (id === "open" || id === "import" || id === "openDeck") return chooseFiles(id === "import", id === "openDeck");
    if (id === "speaker" && !parts.layout.speaking && !openSpeaker()) return;
    if (id === "present" && !parts.layout.presenting) document.documentElement.requestFullscreen?.().catch(() => {});
    send({to: "command", menu, index, typing});
}

/** @param {number} menu */
function itemsOfMenu(menu) {
    /** @type {MenuItem[]} */
    const items = [];
    for (const command of allCommands().filter(each => each.menu === menu)) {
        if (command.separated && items.at(-1)?.text) items.push({text: ""});
        if (command.group && items.at(-1)?.text !== command.group) items.push({text: command.group, submenu: []});
        const item = {
            ...command,
            text: command.text + (command.lists && command.id !== "recent" ? "…" : ""),
            act: () => perform(command),
        };
        (command.group ? (items.at(-1)?.submenu ?? []) : items).push(
            command.id === "recent" ? {...item, submenu: recentItems()} : item,
        );
    }
    return items;
}

function showCommands() {
    /** @type {{title: string}[]} */
    const menus = parts.commands.menus;
    const titles = [...menus.map(({title}) => title), "Menu"];
    syncChildren(byId("menus"), titles, (title, index) => {
        const items = () =>
            index < menus.length
                ? itemsOfMenu(index)
                : menus.map((menu, at) => ({text: menu.title, submenu: itemsOfMenu(at)}));
        const open = () => openMenuUnder(items(), button);
        const button = make(
            "button",
            {
                "aria-haspopup": "menu",
                accessKey: "",
                tabIndex: index === 0 || index === menus.length ? 0 : -1,
                onclick: open,
                onpointerenter: () => openMenus.length > 0 && menuAnchor?.parentElement === byId("menus") && open(),
            },
            plain(title),
        );
        return button;
    });

    const commands = allCommands();
    /** @type {{title: string, commands: string[], atEnd: boolean}[]} */
    const groups = [{title: "", commands: ["undo", "showSource"], atEnd: false}, ...parts.commands.tools];
    const entries = groups.flatMap((group, place) => [
        {heading: group.title, atEnd: group.atEnd, forPhones: place < 2},
        ...group.commands.map(id => ({command: commands.find(each => each.id === id), forPhones: place === 0})),
    ]);
    syncChildren(byId("tools"), entries, (/** @type {any} */ {heading, atEnd, command, forPhones}) => {
        const className = forPhones ? "forPhones" : "";
        if (!command) return make("span", {className: `${className} ${atEnd ? "atEnd" : ""}`}, heading);
        const name = command.id === "undo" ? "Undo" : plain(command.text).replace("…", "");
        const title = `${name} (${command.keys.split("; ")[0]})${command.tip && `\n${command.tip}`}`;
        return make(
            "button",
            {
                className,
                title,
                "data-id": command.id,
                "aria-label": name,
                "aria-pressed": command.checked,
                disabled: command.disabled,
                onclick: () => perform(command),
            },
            icon(command.id),
            make("span", {}, command.brief || name),
        );
    });
}

/**
 * As the table of commands spells it, such as "Ctrl+Shift+Z".
 * @param {KeyboardEvent} event
 */
function keyNameOf(event) {
    const names = {" ": "Space", Escape: "Esc", Delete: "Del", PageDown: "PgDown", PageUp: "PgUp"};
    let key = /** @type {Record<string, string>} */ (names)[event.key] ?? event.key.replace("Arrow", "");
    // A keyboard without Latin letters has them by their places.
    if (/^[^ -~]$/u.test(key) && /^(Key|Digit).$/.test(event.code)) key = event.code.slice(-1);
    const sign = key.length === 1 && !/[a-z]/i.test(key);
    const {control, alt, shift} = modifiersOf(event);
    return `${control ? "Ctrl+" : ""}${alt ? "Alt+" : ""}${shift && !sign ? "Shift+" : ""}${key.length === 1 ? key.toUpperCase() : key}`;
}

/** @param {KeyboardEvent} event */
function takeKey(event) {
    if (
        event.defaultPrevented ||
        event.isComposing ||
        event.getModifierState("AltGraph") ||
        document.querySelector("dialog[open]") ||
        parts.practice
    )
        return;
    const name = keyNameOf(event);
    const target = /** @type {HTMLElement} */ (event.target);
    const onCanvas = target === byId("canvas") || target === target.ownerDocument.body;
    const inField = target.matches("textarea, select, input:not([type=checkbox])");
    const key = name.replace(/^(Ctrl\+|Alt\+|Shift\+)+/, "");
    // The browser edits a field, and tells of a paste.
    if (name === "Ctrl+V" || (inField && (!/^(Ctrl\+|(Shift\+)?F\d)/.test(name) || /^Ctrl\+[ACX]$/.test(name)))) return;
    if (inField && target !== byId("editor") && /^Ctrl\+(Shift\+)?[YZ]$/.test(name)) return;
    const embedded = document.body.classList.contains("embed");
    const command = allCommands().find(each => each.keys.split("; ").includes(name) && (onCanvas || !each.onCanvas));
    if (command && (!embedded || (command.onCanvas && command.id !== "details") || command.id === "fit"))
        perform(command);
    else if (name === "F10")
        /** @type {HTMLElement} */ ([...byId("menus").children].find(button => button.clientWidth > 0))?.click();
    else if (onCanvas && name === "Shift+F10") send({to: "canvas", what: "menu"});
    else if (onCanvas && ["Esc", "Left", "Up", "Right", "Down", "[", "]"].includes(key))
        send({to: "canvas", what: "key", key, ...modifiersOf(event)});
    else return;
    event.preventDefault();
}
