// The second screen: a window of its own, which paints what the engine draws for the speaker.

const speaker = {
    /** @type {Window | null} */
    window: null,
    timer: 0,
    /** When presenting began. */
    since: 0,
};

function tellSpeakerScreen() {
    const screen = speaker.window;
    if (!screen || screen.closed) return void send({to: "stopSpeaking"});
    const time = new Date().toLocaleTimeString([], {hour: "2-digit", minute: "2-digit"});
    const seconds = speaker.since ? (Date.now() - speaker.since) / 1000 : 0;
    send({to: "speaker", x: screen.innerWidth, y: screen.innerHeight, seconds, time});
}

/** Only a click or a key may open a window. */
function openSpeaker() {
    const screen = window.open("", "", "popup,width=1000,height=620");
    if (!screen) {
        warn("The browser does not let the page open a second window.");
        return false;
    }
    speaker.window = screen;
    screen.document.title = "Second Screen – Lightcone";
    Object.assign(screen.document.body.style, {margin: "0", overflow: "hidden"});
    screen.document.body.append(screen.document.createElement("canvas"));
    screen.addEventListener("keydown", takeKey);
    screen.addEventListener("resize", tellSpeakerScreen);
    addEventListener("pagehide", () => screen.close());
    speaker.timer = window.setInterval(tellSpeakerScreen, 1000);
    tellSpeakerScreen();
    return true;
}

let wasSpeaking = false;

/** @param {{presenting: boolean, speaking: boolean}} layout */
function followSpeaking({presenting, speaking}) {
    speaker.since = presenting ? speaker.since || Date.now() : 0;
    if (speaking && !wasSpeaking && !speaker.window) send({to: "stopSpeaking"});
    if (wasSpeaking && !speaking) {
        clearInterval(speaker.timer);
        speaker.window?.close();
        speaker.window = null;
    }
    wasSpeaking = speaking;
}

/** It is painted here, where the fonts are, and copied over.
 * @param {{list: DrawList, paper: string}} picture */
function showSpeaker({list, paper}) {
    const screen = speaker.window;
    const canvas = screen?.document.querySelector("canvas");
    if (!screen || !canvas) return;
    const ratio = screen.devicePixelRatio;
    const size = {width: Math.max(1, screen.innerWidth * ratio), height: Math.max(1, screen.innerHeight * ratio)};
    const painted = make("canvas", size);
    paintList(/** @type {CanvasRenderingContext2D} */ (painted.getContext("2d")), list, {paper, ratio});
    Object.assign(canvas, size).getContext("2d")?.drawImage(painted, 0, 0);
    canvas.style.width = "100vw";
}
