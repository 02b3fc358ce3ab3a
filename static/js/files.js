// Files on their way to and from the visit.

import { noteDownload } from "korient/notices.js";

/** Files past the limit are not read, since sending them could close the websocket. */
export function readFiles(files, mostBytes) {
  const fit = files.reduce((sum, { size }) => sum + size, 0) <= mostBytes;
  // A folder, or a file that has gone, counts as empty, and the visit says so.
  const read = (file) => readFile(file).catch(() => ({ name: file.name, size: 0, content: "" }));
  return Promise.all(files.map((file) => (fit ? read(file) : { name: file.name, size: file.size })));
}

async function readFile(file) {
  const { name, size } = file;
  const address = await new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result), onerror: reject });
    reader.readAsDataURL(file);
  });
  return { name, size, content: address.split(";base64,")[1] ?? "" };
}

const unfinished = new Map();

/** A file comes in pieces, in any order, and is saved when the last is there. */
export function receivePiece(root, { name, file, piece, pieces, content }) {
  const arrived = unfinished.get(file) ?? new Map();
  unfinished.set(
    file,
    arrived.set(
      piece,
      Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)),
    ),
  );
  if (arrived.size < pieces) return;
  unfinished.delete(file);
  const inOrder = Array.from({ length: pieces }, (_, i) => arrived.get(i));
  const blob = new Blob(inOrder, { type: "application/octet-stream" });
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  noteDownload(root, name, blob);
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
