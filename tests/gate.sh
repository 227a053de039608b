#!/usr/bin/env bash
# Runs the timed gate on a small project outside the checkout. The slowdown is so large that no noise can hide it.
set -euo pipefail
optrec=("$@")
version=$(sed -n 's/.*"BenchmarkDotNet" Version="\([^"]*\)".*/\1/p' "$(dirname "$0")/../Directory.Packages.props")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cat > Demo.csproj <<END
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <ItemGroup><PackageReference Include="BenchmarkDotNet" Version="$version" /></ItemGroup>
</Project>
END
cat > Program.cs <<END
BenchmarkDotNet.Running.BenchmarkSwitcher.FromAssembly(typeof(Work).Assembly).Run(args);

public class Work
{
    [BenchmarkDotNet.Attributes.Benchmark]
    public void Wait() => System.Threading.Thread.Sleep(1);
}
END
git init --quiet
git add .
git -c user.name=test -c user.email=test@example.invalid commit --quiet --message base
sed -i.bak 's/Sleep(1)/Sleep(20)/' Program.cs
state() { git status --porcelain --ignored; git worktree list; git diff; }
before=$(state)

status=0
output=$("${optrec[@]}" gate --against HEAD --time-limit 120) || status=$?
echo "$output"
test "$status" = 1
grep -q 'Work.Wait .* slower' <<< "$output"
test "$before" = "$(state)"
echo "The gate caught the slowdown and left the tree as it was."
