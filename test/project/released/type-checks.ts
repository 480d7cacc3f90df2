// What each release's `types.ts` asks of the compiler. These files are never run.

/** No arguments are wanted as long as no field has gone, not even an optional one. */
type Lost<Now, Then> = [Exclude<keyof Then, keyof Now>] extends [never] ? [] : [lost: Exclude<keyof Then, keyof Now>];
/** What finetti hands out is still what a program expects. */
export declare function gives<Now extends Then, Then>(...lost: Lost<Now, Then>): void;
/** What a program hands in is still accepted. */
export declare function takes<Now, Then extends Now>(...lost: Lost<Now, Then>): void;
/** A union still has these members. */
export declare function includes<Now, _Then extends Now>(): void;
/** A function may still be called in this way. */
export declare function calls<Now extends Then, Then>(): Now;

export type Item<List> = NonNullable<List> extends readonly (infer Each)[] ? Each : never;
