// Written by `npm run names`. The compiler numbers strings as it meets them, and only the first 248 numbers
// fit in one byte. Naming the most used ones first saves over 2 KiB of code. These statements compile to nothing,
// and a list that has grown stale costs only size.
" "; ", "; ","; "C"; "K"; "above-band"; "actuator"; "address"; "airK"; "announce"; "answeredK"; "app";
"append"; "apply"; "arrived"; "autopilot"; "availableW"; "badRun"; "badSamples"; "bandHighK";
"bandLowK"; "batch"; "blindSeconds"; "board"; "boot"; "breakPerSecond"; "bulge"; "bulk"; "bulkK";
"bytes"; "calm"; "capacityKJPerK"; "changed"; "check"; "checks"; "claimedFromMs"; "clear"; "codes";
"cold"; "comingW"; "config"; "controller"; "converterFor"; "coolSeconds"; "coolestPossibleK";
"counters"; "covariance"; "damaged"; "debtJ"; "decide"; "divisor"; "doubt"; "draft"; "drive";
"dropouts"; "dueMs"; "earnedJ"; "end"; "escape"; "estimate"; "exchange"; "exhaust"; "exhaustK";
"exhaustSumK"; "failed"; "failing"; "fan"; "faults"; "filter"; "floatingPulls"; "flush"; "follow";
"forecast"; "forget"; "friction"; "frictionKPerW"; "frictionW"; "fromOilK"; "gap"; "gasW"; "goodRun";
"has"; "hasInput"; "heatW"; "held"; "heldGapK"; "help"; "history"; "hoistingSeconds"; "hold";
"holding"; "holdingW"; "hotRun"; "i2c"; "identicalSeconds"; "implausible"; "includes"; "input";
"interrupted"; "isEnabled"; "isStill"; "jacket"; "jacketGain"; "jacketWPerK"; "jump"; "jumpRun";
"kelvin"; "key"; "lapsed"; "lastK"; "lastMs"; "lastValve"; "latches"; "ledger"; "limit"; "link";
"load"; "loaded"; "longestGapMs"; "lossW"; "lost"; "lowExhaustK"; "lowK"; "lowOilK"; "manualSeconds";
"markK"; "mean"; "meanK"; "means"; "metalK"; "metalSeenKPerS"; "mostValve"; "nominalKS"; "none";
"note"; "notice"; "nowSeconds"; "observe"; "observer"; "oil"; "oilK"; "oilW"; "on"; "openRatio";
"openSeconds"; "output"; "overruled"; "pace"; "partsMs"; "passed"; "pause"; "pausing"; "pins";
"platform"; "position"; "present"; "problem"; "product"; "puddleK"; "pulling"; "put"; "quietSeconds";
"reading"; "readings"; "ready"; "receive"; "recent"; "recentCeiling"; "recentK"; "recorder";
"repeats"; "restSeconds"; "restedFromK"; "ring"; "ripple"; "risenSeconds"; "room"; "runSeconds";
"saved"; "scratch"; "seconds"; "seenKS"; "seenW"; "selectPin"; "send"; "sensed"; "senses";
"serveAtMs"; "setpointK"; "settings"; "settle"; "shadowK"; "shorted"; "shutSeconds"; "slopePerS";
"slotBytes"; "slots"; "solenoid"; "sources"; "spi"; "square"; "stage"; "stale"; "stalledSeconds";
"starvedSeconds"; "state"; "steppedK"; "still"; "stillSeconds"; "stirred"; "stirring"; "stopping";
"storage"; "store"; "strategy"; "sumSeconds"; "supervisor"; "surplusJ"; "system"; "taken"; "ticks";
"times"; "transfer"; "trend"; "trialSeconds"; "trials"; "tuning"; "turning"; "unit"; "units";
"unread"; "unresponsive"; "unseenSeconds"; "update"; "upperOilK"; "valve"; "veto"; "waiting"; "wallK";
"wallLimitK"; "wallW"; "wander"; "warmingGain"; "wideSeconds"; "work"; "working"; "{0} {1}"; "{0}";
