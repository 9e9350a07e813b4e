// The browser edition as its users have it: opened from a file, and worked with a pointer, fingers and keys.
import assert from "node:assert/strict";
import {execFileSync, spawnSync} from "node:child_process";
import {readdirSync, readFileSync, writeFileSync} from "node:fs";
import {createServer} from "node:http";
import {join} from "node:path";
import {after, before, describe, test} from "node:test";
import {deflateSync} from "node:zlib";
import {kind, page, root, until, Visitor} from "./browser.mjs";

const program = join(root, "build/release/lightcone");
const desktop = (words, input) => spawnSync(program, words, {input, encoding: "utf8", maxBuffer: 1 << 28});
const linkOf = (text, view = "") => `#${view}source=${deflateSync(text).toString("base64url")}`;
const chromiumOnly = {skip: kind !== "chromium"};
const downloading = {skip: kind === "webkit"};

describe("at a desk", () => {
    let user;
    before(async () => {
        user = await Visitor.arrive();
    });
    after(() => user.leave());

    const menu = async (title, ...entries) => {
        await user.click("#menus button", title);
        for (const entry of entries) await user.click(".menu:not(:has(~ .menu)) button", entry);
    };

    test("a newcomer draws, names, reads and undoes", async () => {
        await user.open();
        assert.match(await user.text("#advice"), /Click an event/);
        await menu("File", "New");
        await user.drag((await user.places("lines", 0.1))[0], (await user.places("lines", 0.3))[1]);
        assert.match(await user.text("#editor"), /a -> b "m1"/);
        await user.stroke([[(await user.places("events"))[0]]], {times: 2});
        await user.type("pay\n");
        assert.match(await user.text("#editor"), /pay -> b/);
        await user.click("#tools button", "Vector");
        assert.match(await user.figure(), /\nb\n\(1, 1, 0\)/);
        await user.stroke([[(await user.places("lines", 0.7))[2]]], {button: 2});
        await user.click(".menu button", "Crash");
        assert.match(await user.source(), /crash P3/);
        await user.keys("Ctrl+z, Ctrl+z, Ctrl+z");
        assert.doesNotMatch(await user.source(), /->|crash/);
    });

    test("a figure with mathematics is touched up", async () => {
        await user.open(linkOf('P: a@1 "$\\alpha_1$" b@4\nQ: c@3\na -> c\ndivider @3.5\n'));
        assert.match(await user.figure(), /𝛼/);
        const [a, b, c] = await user.places("events");
        const between = (from, to, part) => from.map((start, axis) => start + (to[axis] - start) * part);
        const middle = between(a, c, 0.5);
        await user.drag(middle, [middle[0] + 20, middle[1] - 20]);
        await user.drag([b[0], b[1] - 24], [b[0], b[1] + 24]);
        await user.drag(between(b, c, 0.5), [b[0], middle[1]]);
        await user.stroke([[c]]);
        await user.click("#tabs button", "Style");
        await user.run(() => document.querySelector("[data-id=shape]").focus());
        await user.keys("Down");
        for (const words of [/a -> c \{bend=/, /style b \{label=below/, /divider @4\n/, /style c \{shape=dot/])
            assert.match(await user.source(), words);
    });

    test("the source completes, and says what is wrong", async () => {
        await user.open(linkOf("P: alpha\nQ: beta\n"));
        await user.keys("F6, Ctrl+End");
        await user.type("al");
        await user.keys("Tab");
        await user.type(" -> gamma");
        assert.match(await user.text("#problems"), /Line 3: .*gamma/);
        assert.match(await user.text("#staleness"), /last diagram without errors/);
        await user.type("\nQ: gamma");
        assert.equal(await user.text("#problems"), "");
        assert.match(await user.figure(), /gamma/);
        assert.equal(await user.source(), "P: alpha\nQ: beta\nalpha -> gamma\nQ: gamma");
    });

    test("typing in a long text keeps all of it", async () => {
        const text = `P: a\n${"# a remark\n".repeat(10_000)}Q: b`;
        await user.open(linkOf(text));
        await user.keys("F6, Ctrl+End");
        await user.type(" c");
        assert.ok((await user.source()) === `${text} c`);
    });

    test("the keys alone draw a message, tell a Story and work the menus", async () => {
        await user.open(linkOf("P: a\nQ: b@2\n"));
        await user.keys("Right, Shift+Down");
        assert.match(await user.text("#side"), /a and b are concurrent/);
        await user.keys("m, w, PgDown");
        await until(async () => /Step 2 of/.test(await user.text("#count")), "the second step");
        assert.match(await user.text("#sentence"), /^At a, P sends m1 to Q/);
        await user.keys("F10, Right, Right, p");
        assert.match(await user.source(), /^\w+:\n/m);
    });

    test("the panels judge a cut, list pairs and walk the lattice", async () => {
        await user.open(linkOf("P: a b\nQ: c d\nb -> c\ncut C: a c\n"));
        assert.match(await user.text("#side"), /C is inconsistent/);
        await user.click("[data-id=grow]");
        assert.match(await user.source(), /cut C: b c/);
        await user.open("#example=7");
        await user.click("#tabs button", "Pairs");
        await user.click("#side td", "h");
        assert.match(await user.figure(), /and h are concurrent/);
        await user.open("#example=13");
        await user.click("[data-id=order]");
        await user.type("a b c");
        await user.keys("Left, Left");
        await user.type(" d e");
        assert.equal(await user.text("[data-id=order]"), "a b d e c");
        assert.match(await user.text("[data-id=orderVerdict]"), /Consistent so far/);
    });

    test("a form simulates, and the gallery opens an example", async () => {
        await user.open();
        await menu("Simulate", "ully");
        await user.click("dialog .accept");
        assert.match(await user.source(), /protocol bully/);
        await user.click("#tools [data-id=gallery]");
        await user.click(".gallery button", "7. Bank");
        await user.click("#tools [data-id=present]");
        await user.keys("Space");
        await until(async () => /marker from P1/.test(await user.figure()), "the second step");
        assert.equal(await user.run(() => document.querySelector("header").clientHeight), 0);
        await user.click("#stop");
    });

    test("the user is the network, and the search does the same", async () => {
        await user.open(
            linkOf(
                "protocol broadcast {order=fifo}\nchallenge causal\nprocesses A B C\ndo A @0 broadcast\ndo B @2 broadcast\n",
            ),
        );
        for (const id of ["networkRewind", "next1", "hold2"]) await user.click(`[data-id=${id}]`);
        assert.match(await user.source(), /message 1 of A -> C \{delay=4\}/);
        await user.keys("Ctrl+z");
        await user.click("[data-id=searchButton]");
        await user.click("dialog .accept");
        await until(async () => /One change/.test(await user.text("[data-id=searchOutcome]")), "the search");
        await user.click("dialog .accept");
        assert.match(await user.figure(), /Won: you have broken/);
    });

    test("a deck is given with one key, and an edit goes into its fence", downloading, async () => {
        for (const deck of process.env.LIGHTCONE_PHOTOGRAPHS ? [1, 2, 3, 5, 6, 7, 4] : [3, 7, 4]) {
            await user.open(`#deck=${deck}`);
            await user.click("#tools [data-id=present]");
            for (let presses = 0; !/Practise:/.test(await user.figure()); ++presses) {
                assert.ok(presses < 150);
                await user.keys("PgDown");
                if (process.env.LIGHTCONE_PHOTOGRAPHS)
                    await user.photograph(join(process.env.LIGHTCONE_PHOTOGRAPHS, `${deck}-${100 + presses}.png`));
            }
            await user.keys("Esc");
        }
        await user.click("[data-id=slideBack]");
        await user.keys("p, Ctrl+s");
        const deck = readFileSync(join(root, "diagrams/course/4-clocks-and-elections.md"), "utf8");
        const sections = text => text.split("\n## ");
        const saved = sections(readFileSync(await user.downloaded("md"), "utf8"));
        const changed = sections(deck).flatMap((section, index) => (section === saved[index] ? [] : [index]));
        assert.deepEqual(changed, [saved.length - 2]);
    });

    test("a verdict follows a drag", async () => {
        await user.open("#example=37");
        assert.match(await user.figure(), /It is linearizable/);
        await user.drag((await user.places("lines", 0.55))[2], (await user.places("lines", 0.85))[2]);
        await until(async () => /It is not linearizable/.test(await user.figure()), "the new verdict");
        assert.doesNotMatch(await user.source(), /op C @3 @5/);
    });

    test("exports are the desktop's, and a PNG file opens again", downloading, async () => {
        const text = readFileSync(join(root, "diagrams/07-bank-snapshot.spacetime"), "utf8");
        await user.open("#example=7");
        for (const [letters, ending] of [
            ["", "png"],
            ["S", "svg"],
            ["T", "tex"],
            ["H", "html"],
        ]) {
            await user.keys("Ctrl+e");
            if (letters) await user.type(letters);
            await user.click("dialog .accept");
            const file = await user.downloaded(`.${ending}`);
            if (["png", "svg"].includes(ending))
                assert.equal(
                    desktop(["analyze", file, "--json"]).stdout,
                    desktop(["analyze", "-", "--json"], text).stdout,
                );
            else assert.match(readFileSync(file, "utf8"), /Bank transfers/);
        }
        const shades = execFileSync("identify", ["-format", "%k", await user.downloaded(".png")]);
        assert.ok(Number(shades) > 100);
        await menu("File", "New");
        await menu("File", "Open…");
        const chooser = await user.call("/element", {using: "css selector", value: "#chooser"});
        await user.call(`/element/${Object.values(chooser)[0]}/value`, {text: await user.downloaded(".png")});
        await until(async () => (await user.source()) === text, "the picture's source");
    });

    test("a dropped log and a pasted chart open", async () => {
        await user.open(linkOf("P:\n"));
        await user.run(() => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File(['A {"A":1}\r\nask\r\nB {"A":1,"B":1}\r\nhear\r\n'], "run.log"));
            document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
        });
        await until(async () => /hear/.test(await user.figure()), "the log");
        await user.keys("F6, Ctrl+a");
        await user.type("sequenceDiagram\nAnn->>Bob: hello");
        await user.keys("Ctrl+a, Ctrl+c, F6, Ctrl+v");
        await until(async () => /Ann.1 -> Bob.1 "hello"/.test(await user.source()), "the chart");
    });

    test("a copied link brings back the view, and embeds", async () => {
        await user.open("#example=7");
        await user.keys("1, r, End");
        const figure = await user.figure();
        await user.run(() => {
            effects.copy = text => {
                window.copied = text;
            };
        });
        await user.keys("Ctrl+Shift+l");
        const address = await user.run(() => window.copied);
        assert.ok(address.startsWith(`${page}#`));
        await user.open("", address);
        assert.equal(await user.figure(), figure.replace("\nThe link is on the clipboard.", ""));
        await user.open("&embed", address);
        assert.deepEqual(
            await user.run(() =>
                ["header", "#source", "#aside", "#canvas", "#player"].map(
                    css => document.querySelector(css).clientHeight > 0,
                ),
            ),
            [false, false, false, true, true],
        );
    });

    test("a stranger's text stays text, and the page can make no request", async () => {
        const markup = "<img src=x onerror=alert(1)></script><b>";
        await user.open(
            linkOf(`title "${markup}"\nP: a "${markup}"\nQ: b\na -> b "${markup}"\n`, "event=1&story=run&"),
        );
        await until(() => user.run(() => byId("print").textContent), "the figure for printing");
        assert.ok((await user.text("#coloured")).includes(markup));
        assert.equal(await user.run(() => document.querySelectorAll("img, #window b").length), 0);
        await user.open(linkOf(" ".repeat(5e7)));
        assert.match(await user.text("dialog[open]"), /too large/);

        let requests = 0;
        const server = createServer((_, response) => response.end(String(++requests))).listen(0, "127.0.0.1");
        await until(() => server.address(), "a server");
        const outcome = await user.run(
            address =>
                fetch(address, {mode: "no-cors"}).then(
                    () => "fetched",
                    () => "refused",
                ),
            `http://127.0.0.1:${server.address().port}/`,
        );
        server.close();
        assert.deepEqual([outcome, requests], ["refused", 0]);
    });

    test("work outlives a reload and a closed tab, and two tabs keep their own", async () => {
        await user.open(linkOf("First: a\n"));
        await user.keys("p");
        await user.call("/refresh", {});
        await until(
            async () => await user.run(() => storage.work?.text.startsWith("First: a\n") && storage.work.modified),
            "the work",
        );
        const first = await user.call("/window");
        await user.call("/window", {
            handle: (await user.call("/window/new", {type: kind === "webkit" ? "window" : "tab"})).handle,
        });
        await user.open(linkOf("Second: a\n"));
        await user.keys("p, p");
        const second = await user.source();
        await user.call("/url", {url: "about:blank"});
        await user.call("/window", undefined, "DELETE");
        await user.call("/window", {handle: first});
        assert.match(await user.source(), /^First: a\n\w+:\n$/);
        await user.call("/window", {
            handle: (await user.call("/window/new", {type: kind === "webkit" ? "window" : "tab"})).handle,
        });
        await user.open();
        await until(async () => (await user.source()) === second, "the work of the closed tab");
        await menu("File", "Open Recent", "Untitled");
        assert.match(await user.source(), /^First/);
    });

    test("long work leaves the page alive, and can be cancelled", async () => {
        await user.open(linkOf("Kept: a\n"));
        await user.run(() =>
            openFiles([
                new File([Array.from({length: 1_500_000}, (_, e) => `P${e % 16}: e${e}\n`).join("")], "big.spacetime"),
            ]),
        );
        await user.click("#cancelWork");
        await until(async () => /Kept/.test(await user.figure()), "the diagram from before");
    });

    test("it prints the figure alone", chromiumOnly, async () => {
        await user.open("#example=7");
        await until(() => user.run(() => byId("print").textContent), "the figure for printing");
        const file = join(user.folder, "printed.pdf");
        writeFileSync(file, Buffer.from(await user.call("/print", {}), "base64"));
        const words = execFileSync("pdftotext", [file, "-"], {encoding: "utf8"});
        assert.match(words, /Bank transfers/);
        assert.doesNotMatch(words, /Select|Source/);
        assert.equal(words.split("\f").length, 2);
    });

    test("commands give the bytes that the program gives", async () => {
        await user.open(linkOf("P:\n"));
        const run = (words, input = "") =>
            user.run(
                async (...args) => {
                    const {files, ...result} = await lightcone.run(...args);
                    return {
                        ...result,
                        files: Object.fromEntries(
                            Object.entries(files).map(([name, bytes]) => [name, new TextDecoder().decode(bytes)]),
                        ),
                    };
                },
                words,
                input,
            );
        const same = async (words, input, ...outputs) => {
            const {status, stdout, stderr} = spawnSync(program, words, {input, encoding: "utf8", cwd: user.folder});
            const result = await run(words, input);
            // How often progress is reported depends on the machine.
            const settled = text => text.replace(/^lightcone: \d+% done\n/gm, "");
            assert.deepEqual(
                {...result, stderr: settled(result.stderr)},
                {
                    status,
                    stdout,
                    stderr: settled(stderr),
                    files: Object.fromEntries(
                        outputs.map(name => [name, readFileSync(join(user.folder, name), "utf8")]),
                    ),
                },
                words.join(" "),
            );
        };
        for (const name of readdirSync(join(root, "diagrams")).filter(each => each.endsWith(".spacetime"))) {
            const text = readFileSync(join(root, "diagrams", name), "utf8");
            await same(["analyze", "-", "--json"], text);
            if (/^op /m.test(text)) await same(["consistency", "-"], text);
            await same(["export", "-", "-o", "same.svg"], text, "same.svg");
        }
        // A code must give everyone the same problem.
        for (const level of ["1", "2", "3"])
            await same(
                ["exercise", "make", "all", "--level", level, "--variants", "12", "-o", "same.tex"],
                "",
                "same.tex",
                "same-key.tex",
            );
        await same(["analyze", "-"], "P: a é\né -> nowhere\n");
        await same(["lattice", "--wrong"]);
    });
});

describe("on a phone", () => {
    let user;
    before(async () => {
        user = await Visitor.arrive({phone: true, dark: true});
    });
    after(() => user.leave());

    test("fingers draw, pinch and hold, in the dark", chromiumOnly, async () => {
        await user.open(linkOf("P:\nQ:\n"));
        assert.equal(await user.run(() => parts.layout.dark && document.documentElement.scrollWidth), 390);
        await user.drag((await user.places("lines", 0.2))[0], (await user.places("lines", 0.6))[1]);
        assert.match(await user.source(), /a -> b/);
        await user.stroke([[(await user.places("events"))[1]]], {hold: 800});
        await user.click(".menu button", "Delete");
        await user.click("#tools [data-id=undo]");
        const [a, b] = await user.places("events");
        await user.stroke([
            [
                [150, 330],
                [120, 330],
                [100, 330],
            ],
            [
                [240, 330],
                [270, 330],
                [290, 330],
            ],
        ]);
        const [c, d] = await user.places("events");
        assert.ok(d[0] - c[0] > 1.5 * (b[0] - a[0]));
        assert.match(await user.source(), /a -> b/);
    });

    test("a student solves a link's problem, and the desktop marks it", downloading, async () => {
        await user.open("#problem=lamport-1-5");
        await user.click("[data-id=hint]");
        await until(
            async () => /Solution/.test(await user.text("[data-id=hint]")) || (await user.click("[data-id=hint]")),
            "the last hint",
        );
        await user.click("[data-id=hint]");
        const keys = (await user.text("[data-id=feedback]"))
            .trim()
            .split("\n")
            .map(line => line.split(": ").at(-1));
        await user.click("[data-id=hint]");
        await user.click("[data-id=blank0]");
        for (const key of [...keys.slice(0, -1), "99"]) {
            await user.type(key);
            await user.keys("Tab");
        }
        await user.click("[data-id=check]");
        assert.match(await user.text("[data-id=feedback]"), new RegExp(`${keys.length - 1} of ${keys.length}`));
        const score = await user.run(() => document.querySelector("[data-id=feedback]").getBoundingClientRect().top);
        assert.ok(score > 0 && score < (await user.run(() => innerHeight - 30)));
        await user.click("[data-id=saveAnswers]");
        assert.match(
            desktop(["exercise", "mark", await user.downloaded("lamport-1-5.txt")]).stdout,
            new RegExp(`${keys.length - 1} of ${keys.length}`),
        );
    });
});
