# The timed gate: two builds of the benchmarks take turns on one machine, and a suspect has to be slower twice.

# Launches the builds in the order base, head, head, base, ..., so that a drift of the machine falls on both alike.
function Measure-Alternately([string] $Base, [string] $Head, [string] $Folder, [int] $Rounds, [string[]] $Only) {
    $filter = $Only ? @('--filter') + $Only : @()
    foreach ($round in 1..$Rounds) {
        foreach ($side in $round % 2 ? ('base', 'head') : ('head', 'base')) {
            $build = $side -eq 'base' ? $Base : $Head
            Invoke-Checked dotnet $build timed-gate --artifacts (Join-Path $Folder $side $round) @filter | Out-Host
        }
    }
}

# Returns the names of the benchmarks that are worse, and of those that may be.
function Compare-Sides([string] $Optrec, [string] $Folder, [double] $Threshold, [string[]] $Options) {
    $arguments = 'compare', (Join-Path $Folder 'base'), (Join-Path $Folder 'head'), '--threshold', "$Threshold"
    dotnet $Optrec @arguments @Options | Out-Host
    if ($LASTEXITCODE -gt 1) { throw 'The two builds could not be compared.' }
    $result = dotnet $Optrec @arguments --json | ConvertFrom-Json
    $unclear = $result.benchmarks | Where-Object { $_.verdict -eq 'too noisy' -and $_.ratio -gt 1 + $Threshold / 200 }
    @{ Worse = @($result.regressions); Unclear = @($unclear | ForEach-Object name) }
}

# Returns whether the head passes. comparison.md in the folder holds each stage's table.
function Test-TimedGate([string] $Optrec, [string] $Base, [string] $Head, [string] $Folder, [int] $Rounds, [double] $Threshold) {
    $first, $second, $comment = 'first', 'second', 'comparison.md' | ForEach-Object { Join-Path $Folder $_ }
    Measure-Alternately $Base $Head $first $Rounds
    $found = Compare-Sides $Optrec $first $Threshold '--markdown', $comment, '--chart', (Join-Path $Folder 'chart.json')
    $suspects = $found.Worse + $found.Unclear
    if ($suspects.Count -eq 0) { return $true }

    Write-Host "Measuring again: $($suspects -join ', ')"
    Measure-Alternately $Base $Head $second $Rounds $suspects
    $confirmed = (Compare-Sides $Optrec $second $Threshold '--markdown', "$second.md").Worse
    Add-Content -LiteralPath $comment -Value "`nThe suspects, measured again. This decides:`n", (Get-Content -LiteralPath "$second.md" -Raw)
    $confirmed.Count -eq 0
}

# Builds a commit in a temporary worktree, runs the action on its benchmarks, and removes the worktree.
function Use-BuildOf([string] $Checkout, [string] $Ref, [scriptblock] $Action) {
    $commit = git -C $Checkout rev-parse --verify --quiet --end-of-options "$Ref^{commit}"
    if (-not $commit) { throw [ArgumentException] "'$Ref' names no commit. Fetch it first, or check its spelling." }
    $worktree = Join-Path ([IO.Path]::GetTempPath()) "optrec-$([Guid]::NewGuid().ToString('N'))"
    Invoke-Checked git -C $Checkout worktree add --quiet --detach $worktree $commit
    try {
        if (-not (Test-Path (Join-Path $worktree 'bench/OptRec.Benchmarks/Gate'))) {
            throw [ArgumentException] "'$Ref' has no timed benchmarks. Name a later commit."
        }

        & $Action $worktree
    }
    finally {
        git -C $Checkout worktree remove --force $worktree
    }
}
