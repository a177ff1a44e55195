// Written by `npm run names`. The compiler numbers strings as it meets them, and only the first 248 numbers
// fit in one byte. Naming the most used ones first saves over 2 KiB of code. These statements compile to nothing,
// and a list that has grown stale costs only size.
" "; ", "; ","; "C"; "K"; "_send"; "above-band"; "absent"; "actuator"; "ageSeconds"; "airK"; "anchor";
"announce"; "answeredK"; "apartSeconds"; "app"; "append"; "apply"; "arrived"; "autopilot";
"availableW"; "badRun"; "badSamples"; "bandHighK"; "bandLowK"; "batch"; "belowSeconds"; "best";
"blink"; "board"; "boot"; "breakPerSecond"; "bulge"; "bulging"; "bytes"; "callback"; "calm";
"capacityKJPerK"; "check"; "checks"; "clear"; "codes"; "comingW"; "config"; "controller";
"converterFor"; "coolSeconds"; "coolestPossibleK"; "correct"; "counters"; "covariance"; "creditJ";
"damaged"; "debtJ"; "decide"; "divisor"; "doubt"; "draft"; "drain"; "drive"; "dropouts"; "dueMs";
"echo"; "emit"; "end"; "endSeconds"; "escape"; "estimate"; "events"; "exchange"; "exhaust";
"exhaustK"; "exhaustSumK"; "failed"; "failing"; "fault"; "faults"; "feedbackShutPercent"; "filter";
"find"; "firstHeatJ"; "flush"; "follow"; "forget"; "friction"; "frictionKPerW"; "frictionW";
"fromGapK"; "fromOilK"; "gap"; "gasW"; "gasWPerK"; "goodRun"; "has"; "heat-short"; "heatToReachW";
"heatW"; "heating"; "heatingSeconds"; "held"; "heldGapK"; "help"; "history"; "hoistingSeconds";
"hold"; "holding"; "holdingW"; "i2c"; "identicalSeconds"; "idleSeconds"; "implausible"; "inStepKS";
"inbox"; "includes"; "initial"; "input"; "integral"; "interrupted"; "isEnabled"; "isSaved";
"isTerminal"; "isTypeL"; "jacket"; "jacketGain"; "jacketWPerK"; "judging"; "jump"; "key"; "lapsed";
"lastK"; "lastTickMs"; "lastValve"; "latches"; "layeringK"; "ledger"; "limit"; "link"; "load";
"loaded"; "lossW"; "lost"; "lowExhaustK"; "lowK"; "lowOilK"; "manualSeconds"; "mean"; "meanK";
"means"; "memory"; "metalK"; "metalSeenKPerS"; "mostValve"; "nominalKS"; "note"; "notice"; "observer";
"oil"; "oilK"; "oilW"; "openRatio"; "openSeconds"; "output"; "pausing"; "period"; "platform";
"position"; "present"; "problem"; "put"; "quietSeconds"; "readings"; "recent"; "recentCeiling";
"recorder"; "repeats"; "reset"; "restSeconds"; "restedFromK"; "ring"; "ripple"; "risenSeconds";
"saved"; "scratch"; "seconds"; "seenKS"; "seenW"; "selectPin"; "sensed"; "senses"; "setpointK";
"settings"; "shadowK"; "shorted"; "shutSeconds"; "slopePerS"; "slotBytes"; "slots"; "solenoid";
"sources"; "spi"; "stale"; "stalledSeconds"; "state"; "steppedK"; "stillSeconds"; "stopping";
"storage"; "store"; "strategy"; "suffix"; "supervisor"; "surplusJ"; "surpriseK"; "system"; "taken";
"temperaturesK"; "ticks"; "timeouts"; "transfer"; "trend"; "trials"; "troughK"; "tuning"; "unit";
"units"; "unread"; "unresponsive"; "unseenSeconds"; "update"; "upperLeadK"; "upperOilK"; "usage";
"valve"; "valveSum"; "veto"; "waiting"; "wallCoolingSeconds"; "wallK"; "wallLimitK"; "wallW";
"wander"; "warming"; "warmingGain"; "warmingKPerS"; "when"; "wideSeconds"; "work"; "xfer";
