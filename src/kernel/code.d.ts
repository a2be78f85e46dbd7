/** The compiled kernel in base 64. `npm run bundle` makes code.js, so that a bundler needs no file beside ours. */
export declare const CODE: string;
