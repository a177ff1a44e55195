#!/usr/bin/env bash
# Installs the built package from a tarball into an empty folder, and uses it as a stranger would.
# With --git, it installs the last commit from a git URL instead.
set -euo pipefail
repo=$(cd "$(dirname "$0")/.." && pwd)
cd "$(mktemp -d)"
trap 'rm -rf "$PWD"' EXIT

source=git+file://$repo
if [[ ${1:-} != --git ]]; then
  source=$PWD/$(npm pack --silent "$repo" | tail -n 1)
  if tar -tzf "$source" | grep -E '/test/|\.test\.|\.stamp$|\.devicescript/'; then
    echo "The package holds tests or build litter." >&2
    exit 1
  fi
fi

echo '{ "type": "module" }' >package.json
npm install --silent --prefer-offline --no-audit "$source"
npx gearwarm sim --engine vm --duration 60 --json | grep -o '"engine": *"vm"'
npx gearwarm compare --duration 600 --html page.html >/dev/null
grep -ci uplot page.html
npx gearwarm service | grep Wrote
echo "get setpoint" | npx gearwarm console --sim | grep -x "setpoint = 308 K"
npx gearwarm firmware build | grep "function code"
sed -n '/^```ts$/,/^```$/{/```/d;p}' "$repo/docs/architecture.md" >use.ts
echo 'import type { Observer } from "gearwarm"; export { oilAt } from "gearwarm/calc"; export type Learned = Observer;' >>use.ts
"$repo/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
node use.js | grep "^1 warming"
echo "The package works."
