// Written by `npm run names`. The compiler numbers strings as it meets them, and only the first 248 numbers
// fit in one byte. Naming the most used ones first saves over 2 KiB of code. These statements compile to nothing,
// and a list that has grown stale costs only size.
" "; ", "; ","; "C"; "K"; "above-band"; "absent"; "actuator"; "afterCr"; "ageSeconds"; "airK";
"anchor"; "announce"; "answeredK"; "apartSeconds"; "app"; "append"; "apply"; "arrived"; "autopilot";
"availableW"; "badRun"; "badSamples"; "bandHighK"; "bandLowK"; "batch"; "begin"; "belowSeconds";
"best"; "blink"; "board"; "boot"; "breakPerSecond"; "breathe"; "bulge"; "bulging"; "bytes"; "calm";
"capacityKJPerK"; "changed"; "check"; "checks"; "claimedFromMs"; "clear"; "codes"; "comingW";
"config"; "controller"; "converterFor"; "coolSeconds"; "coolestPossibleK"; "correct"; "counters";
"covariance"; "damaged"; "debtJ"; "decide"; "divisor"; "doubt"; "draft"; "drain"; "drive"; "dropouts";
"dueMs"; "earnedJ"; "echo"; "emit"; "end"; "endSeconds"; "errorK"; "escape"; "estimate"; "events";
"exchange"; "exhaust"; "exhaustK"; "exhaustSumK"; "failed"; "failing"; "fault"; "faults";
"feedbackShutPercent"; "filter"; "find"; "firstHeatJ"; "floatingPulls"; "flush"; "follow"; "forget";
"friction"; "frictionKPerW"; "frictionW"; "fromGapK"; "fromOilK"; "gap"; "gasW"; "goodRun"; "has";
"hasInput"; "heat-short"; "heatToReachW"; "heatW"; "heating"; "held"; "heldGapK"; "help"; "history";
"holding"; "holdingW"; "hotRun"; "i2c"; "identicalSeconds"; "implausible"; "includes"; "input";
"interrupted"; "jacket"; "jacketGain"; "jacketWPerK"; "jump"; "jumpRun"; "key"; "lapsed"; "lastK";
"lastMs"; "lastValve"; "latches"; "ledger"; "limit"; "link"; "load"; "loaded"; "longestGapMs";
"lossW"; "lost"; "lowExhaustK"; "lowK"; "lowOilK"; "manualSeconds"; "markK"; "mean"; "meanK"; "means";
"metalK"; "metalSeenKPerS"; "mostValve"; "nominalKS"; "none"; "note"; "notice"; "nowSeconds";
"observe"; "observer"; "oil"; "oilK"; "oilW"; "openRatio"; "openSeconds"; "output"; "pace"; "partsMs";
"passed"; "pause"; "pausing"; "position"; "present"; "problem"; "pulling"; "quietSeconds"; "readings";
"recent"; "recentCeiling"; "recentK"; "recorder"; "repeats"; "restSeconds"; "restedFromK"; "ring";
"ripple"; "risenSeconds"; "room"; "saved"; "scratch"; "seconds"; "seenKS"; "seenW"; "selectPin";
"sensed"; "senses"; "setpointK"; "settings"; "shadowK"; "shorted"; "shutSeconds"; "slopePerS";
"slotBytes"; "slots"; "solenoid"; "sources"; "spi"; "stale"; "stalledSeconds"; "starvedSeconds";
"state"; "steppedK"; "stillSeconds"; "stopping"; "storage"; "store"; "strategy"; "suffix";
"supervisor"; "surplusJ"; "surpriseK"; "system"; "taken"; "temperaturesK"; "ticks"; "times";
"transfer"; "trend"; "trials"; "tuning"; "unit"; "units"; "unread"; "unresponsive"; "unseenSeconds";
"update"; "upperLeadK"; "upperOilK"; "valve"; "valveSum"; "veto"; "waiting"; "wallCoolingSeconds";
"wallK"; "wallLimitK"; "wallPlugK"; "wallW"; "wander"; "warming"; "warmingGain"; "warmingKPerS";
"wideSeconds"; "work"; "working"; "{0} {1}";
