import { change } from "./change.js";
import { log } from "./log.js";
import { outcome } from "./outcome.js";
import { plan } from "./plan.js";
import { policy } from "./policy.js";
import { price } from "./price.js";
import { tell } from "./tell.js";
import { why } from "./why.js";

/** @type {import("../types.js").View[]} */
export const VIEWS = [outcome, why, change, price, policy, tell, plan, log];
