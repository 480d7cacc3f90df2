/** Hands text or bytes to the browser to save as a file. */
export function download(name: string, type: string, content: string | Uint8Array): void {
  const link = document.createElement("a");
  const blob = new Blob([content as BlobPart], { type: typeof content === "string" ? `${type};charset=utf-8` : type });
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
