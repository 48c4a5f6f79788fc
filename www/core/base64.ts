// Reads the files that the build has put inside this script.

export function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  // Only browsers from late 2025 on are sure to have it.
  if (typeof Uint8Array.fromBase64 === "function") return Uint8Array.fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
