/** What a witness has to say of the valve on this tick, as a sum of these and of the valve's latches. */
export const SEEN_OPEN = 1;
export const SEEN_SHUT = 2;
