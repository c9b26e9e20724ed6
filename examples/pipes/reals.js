// JavaScript's Math.random as endless doubles.
//     node examples/pipes/reals.js | crible test - --input f64 -n 1e6

function writeMore() {
    const block = Float64Array.from({ length: 8192 }, Math.random);
    process.stdout.write(new Uint8Array(block.buffer), (error) => error || writeMore());
}

// End quietly when crible has read enough.
process.stdout.on("error", (error) => process.exit(error.code === "EPIPE" ? 0 : 1));
writeMore();
