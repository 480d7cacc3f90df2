interface Node<Value> {
  value?: Value;
  next?: Map<number, Node<Value>>;
}

/** A map whose keys are points. It is a tree with a level for each coordinate, since writing numbers out as a key is slow. */
export class PointMap<Value> {
  private readonly root: Node<Value> = { value: undefined, next: undefined };
  /** In the order in which their points were first seen. */
  readonly values: Value[] = [];

  /** The value at a point, which `compute` gives the first time. */
  at(point: number[], compute: (point: number[]) => Value): Value {
    let node = this.root;
    for (let axis = 0; axis < point.length; axis++) {
      node.next ??= new Map();
      let child = node.next.get(point[axis]);
      if (!child) {
        child = { value: undefined, next: undefined };
        node.next.set(point[axis], child);
      }
      node = child;
    }
    if (node.value === undefined) {
      node.value = compute(point);
      this.values.push(node.value);
    }
    return node.value;
  }
}
