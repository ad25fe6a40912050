// The key that shortcuts are made with, as this system writes it.

export const COMMAND_KEY: string = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
