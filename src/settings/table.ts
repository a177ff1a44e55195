import { OilName } from "../model/oil.js";
import { findRow, nextRow } from "../text.js";
import { TemperatureUnit } from "./quantity.js";

export type StrategyName = "heat-balance" | "pid" | "thermostat" | "none";
export type ProbeType = "none" | "pt100" | "pt1000" | "k" | "l";

export interface Settings {
  setpointK: number;
  bandLowK: number;
  bandHighK: number;
  wallLimitK: number;
  oilLimitK: number;
  exhaustLimitK: number;
  units: TemperatureUnit;
  oil: OilName;
  strategy: StrategyName;
  capacityKJPerK: number;
  jacketWPerK: number;
  caseLossWPerK: number;
  pidGainPerK: number;
  pidIntegralSeconds: number;
  pidDerivativeSeconds: number;
  thermostatGapK: number;
  actuator: "pwm" | "solenoid";
  strokeSeconds: number;
  pwmHz: number;
  pwmShutPercent: number;
  pwmOpenPercent: number;
  solenoidOnSeconds: number;
  solenoidOffSeconds: number;
  feedback: "off" | "on";
  feedbackShutPercent: number;
  feedbackOpenPercent: number;
  oilProbe: ProbeType;
  exhaustProbe: ProbeType;
  upperProbe: ProbeType;
  wallProbe: ProbeType;
  airProbe: ProbeType;
  rtdWires: "2" | "3" | "4";
  pt100ReferenceOhm: number;
  pt1000ReferenceOhm: number;
  mainsHz: "50" | "60";
  baud: "9600" | "19200";
  crystalKHz: number;
}

export type SettingValue = number | string;

export interface Setting {
  /** The key in storage. It never changes and is never used again. */
  readonly id: number;
  readonly name: string;
  readonly key: keyof Settings;
  readonly initial: SettingValue;
  /** "K" is a temperature and follows `units`. For a choice: its words, stored by position, so append only. */
  readonly unit: string;
  /** Undefined for a choice. */
  readonly min: number | undefined;
  readonly max: number | undefined;
  readonly help: string;
}

/**
 * Every setting, for the console, the storage, `--set` and the docs: name|id|key|default|unit or choices|min|max|help.
 */
const TABLE = `
setpoint|1|setpointK|308|K|275|348|Oil temperature to hold, on average
band_low|2|bandLowK|303|K|273|345|The gearbox is ready from here up
band_high|3|bandHighK|313|K|278|350|The valve shuts above this
wall_limit|4|wallLimitK|403|K|353|453|Hottest jacket wall that the oil may touch
oil_limit|5|oilLimitK|383|K|323|423|Oil above this is a fault
exhaust_limit|6|exhaustLimitK|973|K|573|1073|Exhaust above this is a fault
units|7|units|K|K C F|||Temperature unit at the console
oil|8|oil|mineral|mineral semi-synthetic|||Oil in the gearbox; sets friction heat and the cold lamp
strategy|9|strategy|heat-balance|heat-balance pid thermostat none|||Control law
heat_capacity|10|capacityKJPerK|180|kJ/K|20|2000|Gearbox and oil; learning starts here
jacket|11|jacketWPerK|60|W/K|10|400|Exhaust to jacket wall at 0.19 kg/s; learning starts here
case_loss|12|caseLossWPerK|40|W/K|2|400|Case to air; learning starts here
pid_gain|13|pidGainPerK|0.124|1/K|0.001|10|Valve opening per kelvin of error (pid only)
pid_integral|14|pidIntegralSeconds|785|s|5|20000|Integral time (pid only)
pid_derivative|15|pidDerivativeSeconds|0.311|s|0|300|Derivative time (pid only)
thermostat_gap|16|thermostatGapK|0.376|kelvin|0.1|20|From opening to shutting (thermostat only)
actuator|17|actuator|pwm|pwm solenoid|||Valve drive
stroke_time|18|strokeSeconds|8|s|0.5|150|Valve travel time from end to end
pwm_frequency|19|pwmHz|100|Hz|20|2000|Actuator signal frequency
pwm_shut|20|pwmShutPercent|10|%|0|100|Signal duty for bypass
pwm_open|21|pwmOpenPercent|90|%|0|100|Signal duty for full heat
solenoid_on|22|solenoidOnSeconds|5|s|1|120|Shortest on time; the guard may cut it short
solenoid_off|23|solenoidOffSeconds|15|s|1|600|Shortest off time
feedback|24|feedback|off|off on|||Valve position signal fitted
feedback_shut|25|feedbackShutPercent|10|%|5|95|Position signal at bypass, of the ADC range
feedback_open|26|feedbackOpenPercent|90|%|5|95|Position signal at full heat
oil_probe|27|oilProbe|pt100|pt100 pt1000|||Lower oil probe
exhaust_probe|28|exhaustProbe|k|k l|||Exhaust thermocouple; l is chromel-copel
upper_probe|29|upperProbe|none|none pt100 pt1000 k l|||Upper oil probe
wall_probe|30|wallProbe|none|none pt100 pt1000 k l|||Jacket wall probe
air_probe|31|airProbe|none|none pt100 pt1000 k l|||Air probe
rtd_wires|32|rtdWires|3|2 3 4|||Wires to each PT100 or PT1000
pt100_rref|33|pt100ReferenceOhm|430|ohm|300|600|Reference resistor on a PT100 converter
pt1000_rref|34|pt1000ReferenceOhm|4300|ohm|3000|6000|Reference resistor on a PT1000 converter
mains|35|mainsHz|50|50 60|||Hum that the converters reject, in Hz
baud|36|baud|9600|9600 19200|||Speed of the terminal port, from the next start
bridge_crystal|37|crystalKHz|14745.6|kHz|1000|24000|Crystal of the terminal port, from the next start
`;

function settingOf(cells: string[] | undefined): Setting | undefined {
  if (cells === undefined) return undefined;
  const isChoice = cells[5] === "";
  return {
    name: cells[0],
    id: parseFloat(cells[1]),
    key: cells[2] as keyof Settings,
    initial: isChoice ? cells[3] : parseFloat(cells[3]),
    unit: cells[4],
    min: isChoice ? undefined : parseFloat(cells[5]),
    max: isChoice ? undefined : parseFloat(cells[6]),
    help: cells[7],
  };
}

export function findSetting(name: string): Setting | undefined {
  return settingOf(findRow(TABLE, name));
}

/** The first, or the next after `previous`. Reading all of them is too much for one piece of work. */
export function nextSetting(previous?: Setting): Setting | undefined {
  return settingOf(nextRow(TABLE, previous?.name));
}

export function eachSetting(visit: (setting: Setting) => void): void {
  for (let setting = nextSetting(); setting !== undefined; setting = nextSetting(setting)) visit(setting);
}
