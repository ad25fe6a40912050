// Spares a component from being drawn again with the props that it already has. Preact's own comes with all of compat.

import { Component, type ComponentChildren, type ComponentClass, type FunctionComponent } from "preact";

export function memo<Props extends object>(View: FunctionComponent<Props>): ComponentClass<Props> {
  return class extends Component<Props> {
    override shouldComponentUpdate(next: Props): boolean {
      return (Object.keys(next) as (keyof Props)[]).some((name) => next[name] !== (this.props as Props)[name]);
    }

    override render(props: Props): ComponentChildren {
      return <View {...props} />;
    }
  };
}
