// Property tests repeat exactly. LAGWISE_TEST_SEED tries them on other inputs.
require("fast-check").configureGlobal({ seed: Number(process.env.LAGWISE_TEST_SEED ?? 1) });
