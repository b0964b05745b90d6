// The libraries that the pages load as plain scripts.
declare const preact: {
  h<Props>(type: string | ((props: Props) => unknown), props: NoInfer<Props> | null, ...children: unknown[]): unknown;
  render(tree: unknown, parent: Element): void;
};
declare const Chart: any;
