#!/usr/bin/env bash
# Runs the timed gate on tests/GateCauses, outside the checkout. Its slowdowns are so large that no noise can hide them.
# usage: gate.sh [--against-benchmarkdotnet] OPTREC...
# With the option, BenchmarkDotNet itself then measures both sides, and the verdicts must agree. That takes about eight minutes.
set -euo pipefail
with_reference=false
if [ "$1" = --against-benchmarkdotnet ]; then with_reference=true; shift; fi
optrec=("$@")
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/repository"
cd "$work/repository"

cp "$root"/tests/GateCauses/*.cs "$root/tests/GateCauses/GateCauses.csproj" "$root/Directory.Packages.props" .
settings='<TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable>'
write_settings() { echo "<Project><PropertyGroup>$settings$1</PropertyGroup></Project>" > Directory.Build.props; }

# Both sides build into one folder outside the repository.
write_settings "<BaseOutputPath>$work/shared-output/</BaseOutputPath>"
git init --quiet
git add .
git -c user.name=test -c user.email=test@example.invalid commit --quiet --message base
make_head() { { echo '#define HEAD'; cat "$root/tests/GateCauses/Work.cs"; } > Work.cs; }
make_head
state() { git status --porcelain --ignored; git worktree list; git diff; }
before=$(state)

status=0
"${optrec[@]}" gate --against HEAD --threshold 30 --json > "$work/gate.json" || status=$?
test "$status" = 1
test "$before" = "$(state)"

# BenchmarkDotNet would wait for ever on the case that hangs.
measure() {
    dotnet run --configuration Release -- --filter '*Compiler*' '*StaticState*' '*LongRun*' '*Jobs*' '*ClosedInMain*' '*Batch*' \
        --iterationCount 8 --exporters json --artifacts "$work/$1" > "$work/$1.log" || { tail -n 40 "$work/$1.log" >&2; exit 1; }
}

if $with_reference; then
    write_settings ''
    measure head
    git checkout --quiet Work.cs
    measure base

    # Its bytes are for one operation, where the gate's floor is for one call.
    "${optrec[@]}" compare "$work/base" "$work/head" --threshold 30 --allocation-floor 10 --json > "$work/reference.json" || true
fi

python3 "$root/tests/gate_verdicts.py" "$work"/*.json
