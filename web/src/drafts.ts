// Keeps what was typed, so that reloading the page loses nothing. It ends with the browser's tab, as suits a shared computer.

export function draft(name: string): string | null {
  try {
    return sessionStorage.getItem(`compa-${name}`);
  } catch {
    return null;
  }
}

export function keepDraft(name: string, text: string): void {
  try {
    sessionStorage.setItem(`compa-${name}`, text);
  } catch {
    // Storage may be full or forbidden, and the page works without it.
  }
}
