#!/usr/bin/env bash
# Packs the tool and the libraries, and uses both from an empty folder outside the checkout.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

# A version of its own, so that no package cached from an earlier build can stand in for these.
version=0.0.0-test$$$RANDOM
cache=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
work=$(mktemp -d)
trap 'rm -rf "$work" "$cache"/optrec*/"$version"' EXIT
for project in OptRec OptRec.Exact OptRec.Experiments OptRec.Cli; do
    dotnet pack "$root/src/$project" --output "$work/feed" --verbosity quiet -p:Version="$version" --artifacts-path "$work/build"
done

cd "$work"
dotnet tool install OptRec.Cli --version "$version" --tool-path tool --source feed
tool/optrec verify --max-gap 0
bash "$root/tests/commands.sh" "$work/tool/optrec"
bash "$root/tests/gate.sh" "$work/tool/optrec"

mkdir program
cp "$root"/examples/OwnSolver/*.cs program
sed "s/Version=\"[^\"]*\"/Version=\"$version\"/" "$root/examples/OwnSolver/OwnSolver.csproj" > program/OwnSolver.csproj
dotnet run --project program --use-current-runtime -p:RestoreAdditionalProjectSources="$work/feed" | tee output.txt
grep -q 'optimal True' output.txt
grep -q 'mine' results/own-solver/report/report.html
test -f "$cache/optrec/$version/lib/net10.0/OptRec.xml"
echo "The installed tool and the packages work."
