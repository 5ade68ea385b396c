export { encodeForPycorr } from "./estimator_state.ts";
