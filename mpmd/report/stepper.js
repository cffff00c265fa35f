// Steps through each diagram's events. The last position is the whole run, which is also what prints.
for (const figure of document.querySelectorAll("figure.run")) {
  const slider = figure.querySelector("input");
  const events = [...figure.querySelectorAll(".events li")];
  const show = (step) => {
    const whole = step === events.length - 1;
    const now = Number(events[step].dataset.x);
    slider.value = step;
    events.forEach((event, index) => event.classList.toggle("current", index === step));
    for (const part of figure.querySelectorAll("[data-step]")) {
      part.setAttribute("opacity", Number(part.dataset.step) <= step ? 1 : 0.12);
    }
    for (const hemisphere of figure.querySelectorAll("[data-until]")) {
      const from = Number(hemisphere.dataset.from);
      const until = Number(hemisphere.dataset.until);
      const growing = from < now && now <= until;
      hemisphere.setAttribute("opacity", (whole ? "fired" in hemisphere.dataset : growing) ? 1 : 0);
      hemisphere.firstElementChild.setAttribute("transform", `scale(${growing ? (now - from) / (until - from) : 1})`);
    }
    const clock = figure.querySelector(".now");
    clock.setAttribute("opacity", whole ? 0 : 1);
    clock.setAttribute("transform", `translate(${whole ? 0 : now})`);
  };
  slider.addEventListener("input", () => show(Number(slider.value)));
  for (const button of figure.querySelectorAll("button")) {
    const move = Number(button.dataset.move);
    button.addEventListener("click", () => show((Number(slider.value) + move + events.length) % events.length));
  }
  addEventListener("beforeprint", () => show(events.length - 1));
  figure.classList.add("live");
  show(events.length - 1);
}
