// Files on their way to and from the server.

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

export async function download({ name, content }) {
  const file = await (await fetch(`data:application/octet-stream;base64,${content}`)).blob();
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
