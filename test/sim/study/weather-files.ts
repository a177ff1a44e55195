import { saved } from "../input/saved.js";

/** An hourly table from 1 January, with the air in °C as a function of the hours since then. */
export function hourlyWeather(hours, celsiusAt, name = "site.csv") {
  const rows = Array.from({ length: hours }, (_, hour) => {
    const time = new Date(Date.UTC(2023, 0, 1, hour)).toISOString().slice(0, 16);
    return `${time},${celsiusAt(hour)},4\n`;
  });
  return saved(`date,air (C),wind (m/s)\n${rows.join("")}`, name);
}
