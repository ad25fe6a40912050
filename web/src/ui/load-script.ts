// Loads a classic script, which unlike a module or a fetch needs no CORS header from another origin.

/** A script answers its loader by leaving something on its own element, so that no global name is taken. */
export type Answering<Answer> = HTMLScriptElement & { answer?: Answer };

// A policy that admitted this script by a nonce admits those that it loads by the same.
const nonce = document.currentScript?.nonce ?? "";

export function loadScript<Answer>(address: URL, data: Record<string, string>): Promise<Answer> {
  const script: Answering<Answer> = document.createElement("script");
  script.src = address.href;
  script.nonce = nonce;
  // Otherwise it is read in the encoding of the page around it.
  script.setAttribute("charset", "utf-8");
  Object.assign(script.dataset, data);
  return new Promise((resolve, reject) => {
    const settle = (): void => {
      script.remove();
      if (script.answer === undefined) reject(new Error(`${address.href} did not arrive`));
      else resolve(script.answer);
    };
    script.addEventListener("load", settle);
    script.addEventListener("error", settle);
    document.head.append(script);
  });
}
