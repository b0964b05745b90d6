import type { Attributes, ComponentChildren, ComponentType, JSX, VNode } from "preact";

export { Component, render } from "preact";

// Preact's own declaration of `h` takes any attribute on any element.
export function h<Tag extends keyof JSX.IntrinsicElements>(
  tag: Tag,
  attributes: JSX.IntrinsicElements[Tag] | null,
  ...children: ComponentChildren[]
): VNode;
export function h<Props>(
  component: ComponentType<Props>,
  props: (NoInfer<Props> & Attributes) | null,
  ...children: ComponentChildren[]
): VNode;
