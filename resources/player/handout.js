// Steps through the slides of a handout, with buttons and with Page Down and Page Up.
{
    /** @param {HTMLElement} section */
    const addSteps = section => {
        const count = Number(section.dataset.count);
        const [back, on] = [document.createElement("button"), document.createElement("button")];
        const place = document.createElement("span");
        let step = 0;
        /** @param {number} wanted */
        const show = wanted => {
            if (wanted < 0 || wanted >= count) return false;
            step = wanted;
            for (const part of Array.from(section.querySelectorAll("[data-steps]"))) {
                const shown = part.getAttribute("data-steps")?.split(" ").includes(String(step));
                part.setAttribute("display", shown ? "inline" : "none");
            }
            place.textContent = `${step + 1} / ${count}`;
            back.disabled = step === 0;
            on.disabled = step === count - 1;
            return true;
        };
        Object.assign(back, {textContent: "←", ariaLabel: document.body.dataset.back, onclick: () => show(step - 1)});
        Object.assign(on, {textContent: "→", ariaLabel: document.body.dataset.on, onclick: () => show(step + 1)});
        const bar = document.createElement("nav");
        bar.append(back, place, on);
        if (count > 1) section.querySelector("svg")?.after(bar);
        show(0);
        return {section, turn: (/** @type {number} */ by) => show(step + by)};
    };

    const slides = Array.from(document.querySelectorAll("section"), addSteps);
    let current = 0;
    addEventListener("keydown", event => {
        const by = {PageDown: 1, ArrowRight: 1, PageUp: -1, ArrowLeft: -1}[event.key];
        if (!by || event.altKey || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        /** @param {{section: HTMLElement}} slide */
        const inView = ({section}) => {
            const {top, bottom} = section.getBoundingClientRect();
            return (top + bottom) / 2 > 0 && (top + bottom) / 2 < innerHeight;
        };
        if (!inView(slides[current])) current = Math.max(0, slides.findIndex(inView));
        if (!slides[current].turn(by)) current = Math.max(0, Math.min(current + by, slides.length - 1));
        slides[current].section.scrollIntoView();
    });
}
