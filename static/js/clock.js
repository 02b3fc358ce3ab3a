// Play. The clock asks for the stops that are due, but only when the last ones have been shown.

export class Clock {
  #playing = false;
  #speed = 1;
  #lastTick = 0;
  #request = 0;

  constructor(connection) {
    this.connection = connection;
  }

  get millisecondsPerStop() {
    return this.#playing ? 1000 / this.#speed : Infinity;
  }

  set({ playing, speed = this.#speed }) {
    this.#speed = speed;
    if (playing && !this.#playing) this.#lastTick = performance.now() - 1000 / speed;
    this.#playing = playing;
    cancelAnimationFrame(this.#request);
    if (playing) this.#tick();
  }

  #tick() {
    const elapsed = performance.now() - this.#lastTick;
    // After a hitch or in a hidden tab, carry on from here and do not catch up.
    const due = Math.min(Math.floor(elapsed / this.millisecondsPerStop), Math.ceil(this.#speed / 8));
    if (due > 0 && this.connection.idle) {
      this.#lastTick = performance.now() - (elapsed % this.millisecondsPerStop);
      this.connection.send("tick", due);
    }
    this.#request = requestAnimationFrame(() => this.#tick());
  }
}
