// Chromel-copel (TXK, type L of GOST R 8.585-2001).

/** To millivolts below and above 0 °C, and back again. Highest power first. As text, they cost no code. */
const POLYNOMIALS = JSON.parse(`[
[1.2079584e-18, 9.923242e-16, 3.2995593e-13, 5.713386e-11, 5.5720884e-9, 2.0672566e-7, 6.7592964e-5, 6.3391502e-2, -5.8952244e-5],
[-2.0725297e-22, 4.2880341e-19, -2.4694775e-16, -3.6047289e-14, 9.6946071e-11, -8.0073134e-8, 6.0153091e-5, 6.3310975e-2, -1.8656953e-5],
[1.5131878e-6, 6.0654431e-5, 1.0301283e-3, 9.5288883e-3, 5.1946958e-2, 1.666128e-1, 3.170064e-1, 4.0458554e-2, 1.5884573e1, 1.1573067e-4],
[5.4857331e-14, -1.7130654e-11, 2.3816891e-9, -1.9323678e-7, 1.0050886e-5, -3.5394655e-4, 9.4286756e-3, -2.261183e-1, 1.5775525e1, 7.2069422e-3]
]`) as number[][];
const TO_MILLIVOLTS = 0;
const TO_CELSIUS = 2;

function polynomial(x: number, direction: number): number {
  let sum = 0;
  for (const coefficient of POLYNOMIALS[x < 0 ? direction : direction + 1]) sum = sum * x + coefficient;
  return sum;
}

export function typeLMillivolts(celsius: number): number {
  return polynomial(celsius, TO_MILLIVOLTS);
}

/** Undefined outside -200 to 800 °C, where the polynomials run wild. */
export function typeLCelsius(millivolts: number): number | undefined {
  return millivolts < -9.49 || millivolts > 66.47 ? undefined : polynomial(millivolts, TO_CELSIUS);
}
