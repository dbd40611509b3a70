// The subscription to layouts and frames, kept up across restarts of Home Assistant.

import { DOMAIN } from "./config.js";

export const NOT_LOADED = "unknown_command";
const RETRY_MS = 2000;

export class Feed {
  #connection;
  #request;
  #listener;
  // The subscription in force. Answers to any other are late, and are dropped.
  #current;
  #retry;

  /** `listener` has `received(event)`, `refused(error)` and `disconnected()`. */
  constructor(connection, request, listener) {
    this.#connection = connection;
    this.#request = { type: `${DOMAIN}/subscribe`, ...request };
    this.#listener = listener;
    connection.addEventListener("ready", this.#subscribe);
    connection.addEventListener("disconnected", this.#lost);
    if (connection.connected) this.#subscribe();
  }

  close() {
    this.#connection.removeEventListener("ready", this.#subscribe);
    this.#connection.removeEventListener("disconnected", this.#lost);
    this.#unsubscribe();
  }

  #unsubscribe() {
    clearTimeout(this.#retry);
    this.#current?.then((end) => end()).catch(() => {});
    this.#current = undefined;
  }

  // The connection could resubscribe by itself, but gives up if the integration
  // is not loaded yet, as is usual just after a restart.
  #subscribe = () => {
    this.#unsubscribe();
    const attempt = this.#connection.subscribeMessage(
      (event) => this.#current === attempt && this.#listener.received(event),
      this.#request,
      { resubscribe: false },
    );
    this.#current = attempt;
    attempt.catch((error) => {
      if (this.#current !== attempt) return;
      this.#listener.refused(error);
      if (error?.code === NOT_LOADED) this.#retry = setTimeout(this.#subscribe, RETRY_MS);
    });
  };

  #lost = () => {
    // Its id means nothing on the next socket, so it must not be unsubscribed there.
    this.#current = undefined;
    clearTimeout(this.#retry);
    this.#listener.disconnected();
  };
}
