// The little of reveal.js and Paged.js that the decks and the printed book use, for the type check.

declare const Reveal: { initialize(options: object): Promise<unknown> };
declare const RevealNotes: object;
declare const PagedModule: {
  Previewer: new () => { preview(content: Node, styles: Record<string, string>[], into: Element): Promise<unknown> };
};
