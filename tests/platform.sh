#!/usr/bin/env bash
# Builds the tool for another platform, and runs the command tests and the cases on it under an emulator, on Linux x64.
#   bash tests/platform.sh win-x64       needs Debian's wine and wine64
#   bash tests/platform.sh linux-arm64   needs qemu-user, gcc-aarch64-linux-gnu, libc6-dev-arm64-cross, libstdc++6:arm64 and libssl3:arm64
set -euo pipefail
platform=${1:?Name win-x64 or linux-arm64.}
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
export WINEPREFIX=$work/wine WINEDEBUG=-all
trap '[ -d "$WINEPREFIX" ] && wineserver -k; rm -rf "$work"' EXIT
fail() { echo "$1" >&2; exit 1; }
publish() {
    dotnet publish "$root/src/OptRec.Cli" --runtime "$platform" --output "$work/tool" --verbosity quiet \
        --artifacts-path "$work/build" -p:RunAnalyzers=false "$@"
}

tests='FullyQualifiedName~OptRec.Tests.Cli'

case $platform in
win-x64)
    publish --self-contained -p:SelfContained=true
    peer=$work/tool/OptRec.Cli.exe
    tests+='&FullyQualifiedName!~Python_peer'

    # Wine's server inherits a pipe and holds it open, so the output goes through files.
    cat > "$work/optrec" <<END
#!/bin/sh
output=\$(mktemp -p "$work") errors=\$(mktemp -p "$work")
wine "$work/tool/OptRec.Cli.exe" "\$@" > "\$output" 2> "\$errors" < /dev/null
status=\$?
cat "\$output"; cat "\$errors" >&2; rm "\$output" "\$errors"
exit \$status
END
    mkdir "$WINEPREFIX"
    wineserver --persistent > /dev/null 2>&1
    wineboot --init > /dev/null 2>&1
    ;;
linux-arm64)
    # The SDK names the target as clang wants it, which gcc's cross compiler refuses.
    printf '#!/bin/bash\nexec aarch64-linux-gnu-gcc "${@/--target=*/-w}"\n' > "$work/gcc"
    chmod +x "$work/gcc"
    publish -p:Native=true -p:CCompiler="$work/gcc" -p:ObjCopyName=aarch64-linux-gnu-objcopy
    peer=$work/optrec
    printf '#!/bin/sh\nexec qemu-aarch64 "%s" "$@"\n' "$work/tool/OptRec.Cli" > "$work/optrec"
    ;;
*)
    fail "Name win-x64 or linux-arm64."
    ;;
esac

chmod +x "$work/optrec"
optrec=$work/optrec
dotnet build "$root/tests/OptRec.Tests" --verbosity quiet
here=$root/src/OptRec.Cli/bin/Debug/net10.0/OptRec.Cli
mkdir "$work/week 7 é" && cd "$work/week 7 é"
field() { python3 -c 'import json, sys; print(json.load(sys.stdin)[sys.argv[1]])' "$1"; }

echo "A seed gives the same sequence as here."
python3 -c 'import random; random.seed(1); print("DIMENSION: 200\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION")
for job in range(200): print(job + 1, random.randrange(9999), random.randrange(9999))' > points.tsp
for run in {families:200,crane:80,points.tsp,tardiness:30:3}" ga:restarts=2" "uniform:60 ga-paper"; do
    solve=(solve "${run% *}" --solver "${run#* }" --seed 7 --json)
    [ "$("$optrec" "${solve[@]}" | field sequence)" = "$("$here" "${solve[@]}" | field sequence)" ] || fail "$run gives another sequence."
done

echo "A certificate made there holds here, and its file has the same line ends."
"$optrec" solve families50 --certificate proof.json --out plan.csv > /dev/null
"$here" check families50 proof.json > /dev/null
"$optrec" solve families50 --out plan.csv > /dev/null
if grep -l $'\r' proof.json plan.csv; then fail "These files have carriage returns."; fi

echo "A peer is read, and one that overruns is ended."
"$optrec" verify uniform:8 --runs 1 --max-gap 0 --solver external -- "$peer" solve '{instance}' --solver ga --json > /dev/null
is_peer_running() { pgrep -f "optrec-.* --seed $$\$" > /dev/null; }
"$optrec" solve uniform:200 --time-limit 4 --solver external -- \
    "$peer" solve '{instance}' --solver ga-paper --iterations 2000000000 --seed $$ 2> errors.txt &
until is_peer_running; do kill -0 $! || fail "The peer was never seen."; sleep 0.1; done
if wait $!; then fail "A peer without a sequence did not fail."; fi
grep -q 'time limit' errors.txt || fail "$(cat errors.txt)"
if is_peer_running; then fail "The peer is still running."; fi

echo "A results folder is locked while it is in use, and resumes afterwards."
campaign=(run --instances uniform:200 --solvers ga-paper:restarts=1000000 --runs 1 --time-limit 8 --exact none --out runs)
"$optrec" "${campaign[@]}" > /dev/null &
until [ -f runs/runs.csv ]; do kill -0 $! || fail "The campaign did not start."; sleep 0.1; done
if "$optrec" "${campaign[@]}" 2> errors.txt; then fail "Two processes ran in one folder."; fi
grep -q 'another process' errors.txt || fail "$(cat errors.txt)"
wait $!
"$optrec" "${campaign[@]}" | grep -q '0 new' || fail "The campaign did not resume."

echo "A report survives frequent collections."
DOTNET_GCgen0size=0x100000 "$optrec" report "$root/tests/OptRec.Tests/Stored/release-2/results" --out report > /dev/null

OPTREC_COMMAND=$optrec dotnet test "$root/tests/OptRec.Tests" --no-build --filter "$tests"
echo "The tool works on $platform."
