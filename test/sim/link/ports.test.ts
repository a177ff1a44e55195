import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { BIN, gearwarm, scratchFolder } from "../../support/cli.js";

describe("gearwarm console --sim", () => {
  test.each(["usb", "terminal"])(
    "piped to the %s port, it prints the replies alone and goes on after an error",
    (transport) => {
      const input = "get setpoint\r\n\r\n# note\r\nnonsense\r\nreboot\r\nget units";
      const { stdout, status } = gearwarm(["console", "--sim", "--transport", transport], { input });
      expect(stdout).toMatch(/^setpoint = 308 K\nok\nerror: .*\nok\nunits = K\nok\n$/);
      expect(status).toBe(1);
    },
  );

  test("--state keeps settings and log, a script may be UTF-16, and no file is overwritten", () => {
    const cwd = scratchFolder();
    const run = (input, ...more) =>
      gearwarm(["console", "--sim", "--state", "state", ...more], { input, cwd });
    expect(run(Buffer.from("\uFEFFset setpoint 35 °C\r\nsave\r\nwatch 60\r\n", "utf16le")).status).toBe(0);
    expect(run("get setpoint\n", "--log", "day.csv").stdout).toMatch(/^setpoint = 308.15 K\nok\n/);
    const log = readFileSync(join(cwd, "day.csv"), "utf8");
    expect(log).toMatch(/^time_s,boot,oil_K.*\n\d+,1,25\d/);
    expect(run("dump > day.csv\n")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/exists already/),
    });
    expect(readFileSync(join(cwd, "day.csv"), "utf8")).toBe(log);
    expect(run("", "--log", "none/day.csv")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/folder .* does not exist/),
    });
    expect(run("log >> day.csv\nexit\nversion\n").stdout).toMatch(/^error: too many arguments.*\n$/);
    writeFileSync(join(cwd, "state/fram.bin"), "precious");
    expect(run("")).toMatchObject({ status: 2, stderr: expect.stringMatching(/has 8 bytes/) });
    expect(readFileSync(join(cwd, "state/fram.bin"), "utf8")).toBe("precious");
  });
});

test("a port that is not there is named, with what to check", () => {
  const { status, stderr } = gearwarm(["console", "--port", join(scratchFolder(), "ttyGONE")], { input: "" });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/ttyGONE: there is no such port. Check the cable/),
  ]);
});

const missing = ["socat", "picocom", "mbpoll"].filter((tool) => spawnSync(tool, ["-h"]).error);
if (missing.length > 0) console.warn(`Skipped the pseudo-terminal tests: install ${missing.join(" and ")}.`);

describe.skipIf(missing.length > 0 && !process.env.CI)("over a real pseudo-terminal pair", () => {
  function start(program, args) {
    // In a group of its own, because picocom passes a kill on to its whole group.
    const child = spawn(program, args, { detached: true });
    onTestFinished(() => void child.kill());
    return child;
  }

  async function cable() {
    const folder = scratchFolder();
    const [board, computer] = ["board", "computer"].map((name) => join(folder, name));
    const socat = start(
      "socat",
      [board, computer].map((link) => `pty,raw,echo=0,link=${link}`),
    );
    while (!existsSync(board) || !existsSync(computer)) await sleep(20);
    return { board, computer, socat };
  }

  async function served(transport) {
    const ends = await cable();
    await once(
      start(process.execPath, [BIN, "console", "--sim", "--serve", ends.board, "--transport", transport])
        .stderr,
      "data",
    );
    return ends;
  }

  async function until(stream, pattern) {
    let text = "";
    for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
      text += chunk;
      if (pattern.test(text)) break;
    }
    return text;
  }

  test("picocom talks to the simulated firmware", async () => {
    const picocom = start("picocom", ["-b", "9600", "--noreset", (await served("terminal")).computer]);
    await until(picocom.stdout, /Terminal ready/);
    picocom.stdin.write("get setpoinx\x7ft\r");
    expect(await until(picocom.stdout, /ok\r\n> $/)).toContain(
      "get setpoinx\b \bt\r\nsetpoint = 308 K\r\nok\r\n> ",
    );
  });

  test.each(["terminal", "usb"])(
    "--port finds the %s framing, and tells a busy and then an unplugged port",
    async (transport) => {
      const { computer, socat } = await served(transport);
      const first = start(process.execPath, [BIN, "console", "--port", computer]);
      first.stdin.write("set setpoint 36C\nget setpoint\n");
      expect(await until(first.stdout, /ok\n.*\nok\n/)).toMatch(
        /^setpoint = 309.15 K\n# unsaved.*\nok\nsetpoint = 309.15 K\nok\n$/,
      );
      expect(await until(start(process.execPath, [BIN, "console", "--port", computer]).stderr, /\n/)).toMatch(
        /it is busy/,
      );
      socat.kill();
      await once(socat, "exit");
      first.stdin.write("status\n");
      expect(await until(first.stderr, /\n/)).toMatch(/has (gone away|stopped answering). Check the cable/);
      expect(await once(first, "exit")).toEqual([2, null]);
    },
  );

  test("mbpoll reads and writes the simulated board, and sees each exception", async () => {
    const { board, computer } = await cable();
    const slave = start(process.execPath, [BIN, "console", "--sim", "--modbus", board]);
    const type = async (line) => {
      slave.stdin.write(`${line}\n`);
      await until(slave.stdout, /ok\n$/);
      // Settings reach the bridge within a second.
      await sleep(line.includes("modbus_write") ? 0 : 1500);
    };
    const mbpoll = (flags, ...values) => {
      const args = [
        "-m",
        "rtu",
        "-b",
        "9600",
        "-0",
        "-1",
        "-o",
        "5",
        ...flags.split(" "),
        computer,
        ...values,
      ];
      const { stdout, stderr } = spawnSync("mbpoll", args, { encoding: "utf8" });
      return (
        stderr.trim() ||
        stdout
          .match(/^(\[\d+\]:.*|Written.*)$/gm)
          .join(" ")
          .replace(/\s+/g, " ")
      );
    };
    await type("set modbus_address 1");
    expect(mbpoll("-t 3 -r 0 -c 3")).toMatch(
      /^\[0\]: \d+ \(-[12]\d\d\) \[1\]: \d+.* \[2\]: 32768 \(-32768\)$/,
    );
    expect(mbpoll("-t 3:int -B -r 16")).toMatch(/^\[16\]: [1-9]\d$/);
    expect(mbpoll("-r 0", "360")).toMatch(/Illegal function/);
    await type("set modbus_write on");
    expect(mbpoll("-r 0", "360")).toBe("Written 1 references.");
    expect(mbpoll("-r 0 -c 2")).toBe("[0]: 360 [1]: 1");
    expect(mbpoll("-r 0", "355", "0")).toBe("Written 2 references.");
    expect(mbpoll("-r 2")).toMatch(/Illegal data address/);
    expect(mbpoll("-r 0", "900")).toMatch(/Illegal data value/);
    await type("set modbus_baud 19200\noff keep");
    // It goes on serving when its input has ended.
    slave.stdin.end();
    expect(mbpoll("-r 1", "1")).toMatch(/Slave device or server failure/);
    expect(mbpoll("-r 0 -c 2")).toBe("[0]: 355 [1]: 0");
    slave.kill("SIGINT");
    expect(await once(slave, "exit")).toEqual([0, null]);
  });

  test("--modbus ends at Ctrl-C with its input still open, and tells of a device that has gone", async () => {
    const { board, socat } = await cable();
    const serving = async () => {
      const slave = start(process.execPath, [BIN, "console", "--sim", "--modbus", board]);
      await once(slave.stderr, "data");
      return slave;
    };
    const first = await serving();
    first.stdin.write("watch 600\n");
    await once(first.stdout, "data");
    first.kill("SIGINT");
    expect(await once(first, "exit")).toEqual([0, null]);
    const second = await serving();
    const ended = once(second, "exit");
    socat.kill();
    expect(await until(second.stderr, /gone away/)).toContain("has gone away");
    expect(await ended).toEqual([2, null]);
  });

  test("a silent port says what to check", async () => {
    const { status, stderr } = gearwarm(["console", "--port", (await cable()).computer], {
      input: "status\n",
    });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/is silent. Check the board's supply/)]);
  });
});
