declare module "optimization-js" {
  type Cost = (point: number[]) => number;
  type Gradient = (point: number[]) => number[];
  const optimization: {
    Real(low: number, high: number): object;
    minimize_Powell(cost: Cost, start: number[]): unknown;
    minimize_GradientDescent(cost: Cost, gradient: Gradient, start: number[]): unknown;
    minimize_L_BFGS(cost: Cost, gradient: Gradient, start: number[]): unknown;
    rs_minimize(cost: Cost, dimensions: object[], calls: number): unknown;
    dummy_minimize(cost: Cost, dimensions: object[], calls: number): unknown;
  };
  export default optimization;
}
