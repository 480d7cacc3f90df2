#!/usr/bin/env bash
# Installs the package in an empty folder, runs the main job, and compiles and runs a typed program against it.
# It installs the packed tarball or, with --git, the last commit from a git URL.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

if [ "${1:-}" = --git ]; then
  source="git+file://$root"
else
  (cd "$root" && npm pack --silent --pack-destination "$folder" >/dev/null)
  source=$(echo "$folder"/*.tgz)
fi

mkdir "$folder/user" && cd "$folder/user"
echo '{ "private": true, "type": "module" }' >package.json
npm install --no-audit --no-fund "$source"

npx finetti init danish
npx finetti report scenario.yaml | grep "above 602.6 million DKK"
grep -q "<svg" report.html
npx finetti optimize node_modules/finetti/examples/plugins/buffer.yaml --verify --paths 1000 --threads 2 \
  --plugin node_modules/finetti/examples/plugins/buffer.mjs | grep "runner-up, buffer"

cp "$root/test/project/released/consumer.ts" .
"$root/node_modules/.bin/tsc" --strict --module nodenext --target es2023 consumer.ts
node consumer.js
echo "The package installs and runs."
