// The libraries that the pages load as plain scripts.
declare const preact: {
  h<Props>(type: string | ((props: Props) => unknown) | (new () => { render(props: Props): unknown }), props: (NoInfer<Props> & { key?: unknown }) | null, ...children: unknown[]): unknown;
  Component: new () => { base?: Element; forceUpdate(): void };
  render(tree: unknown, parent: Element): void;
};
declare const Chart: any;
