// Files on their way to and from the visit.

/** A file past the limit is not read, since sending it could close the websocket. */
export async function readFile(file, mostBytes) {
  const { name, size } = file;
  if (size > mostBytes) return { name, size };
  const address = await new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result), onerror: reject });
    reader.readAsDataURL(file);
  });
  return { name, size, content: address.split(";base64,")[1] ?? "" };
}

const unfinished = new Map();

/** A file comes in pieces, in any order, and is saved when the last is there. */
export function receivePiece({ name, file, piece, pieces, content }) {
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
  const href = URL.createObjectURL(new Blob(inOrder, { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
