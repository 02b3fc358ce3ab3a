// Steps through the frames of an exported HTML file.

const frames = document.querySelectorAll("template");
const [back, play, forward, slider, counter] = ["back", "play", "forward", "step", "counter"].map((id) =>
  document.getElementById(id),
);
let timer = null;

function show(number) {
  slider.value = number;
  const parts = [...frames[slider.value - 1].content.cloneNode(true).children];
  document.querySelector(".narration").replaceChildren(parts.pop());
  document.querySelector("main").replaceChildren(...parts);
  counter.textContent = `${slider.value} / ${frames.length}`;
  if (slider.valueAsNumber === frames.length) pause();
}

function pause() {
  clearInterval(timer);
  [timer, play.textContent] = [null, "Play"];
}

function move(steps) {
  pause();
  show(slider.valueAsNumber + steps);
}

back.onclick = () => move(-1);
forward.onclick = () => move(1);
slider.oninput = () => move(0);
play.onclick = () => {
  if (timer) return pause();
  if (slider.valueAsNumber === frames.length) show(1);
  [timer, play.textContent] = [setInterval(() => show(slider.valueAsNumber + 1), 1200), "Pause"];
};
document.onkeydown = (event) => {
  const button = { ArrowLeft: back, PageUp: back, ArrowRight: forward, PageDown: forward, " ": play }[event.key];
  if (!button || event.altKey || (event.key === " " && event.target.matches("button"))) return;
  event.preventDefault();
  button.click();
};
show(1);
