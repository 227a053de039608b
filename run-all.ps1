<#
.SYNOPSIS
Builds, tests, verifies, runs the campaigns and benchmarks, and writes the reports. With -Against, runs the timed gate instead.
.PARAMETER Full
The whole study on the native tool. It rewrites reports/ and the tables of docs/results.md, and the same command resumes it.
Without it, a few minutes' sample is written to reports/quick/.
.PARAMETER Only
Run just these steps: check, or those of scripts/Steps.ps1.
.PARAMETER Data
The folder of the catalogue's files, in place of OPTREC_DATA. OPTREC_LKH, OPTREC_CONCORDE and OPTREC_GA_EAX name the peers.
.PARAMETER Against
A commit to time the working tree against. Exits 1 on a regression; results/gate/ has the comparison.
.EXAMPLE
dotnet tool restore; dotnet pwsh run-all.ps1 -Full
.EXAMPLE
dotnet pwsh run-all.ps1 -Full -Only hard-proofs,start-up
.EXAMPLE
dotnet pwsh run-all.ps1 -Against main
#>
[CmdletBinding(DefaultParameterSetName = 'Quick', PositionalBinding = $false)]
param(
    [Parameter(ParameterSetName = 'Quick')] [switch] $Quick,
    [Parameter(ParameterSetName = 'Full')] [switch] $Full,
    [Parameter(ParameterSetName = 'Quick')] [Parameter(ParameterSetName = 'Full')] [string[]] $Only,
    [string] $Data,
    [Parameter(ParameterSetName = 'Gate', Mandatory)] [string] $Against,
    [Parameter(ParameterSetName = 'Gate')] [ValidateRange(5, 1000)] [int] $Rounds = 6,
    [Parameter(ParameterSetName = 'Gate')] [ValidateRange(0, 1000)] [double] $Threshold = 10
)

$ErrorActionPreference = 'Stop'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
'Common', 'Tables', 'Steps', 'Study' | ForEach-Object { . "$PSScriptRoot/scripts/$_.ps1" }

function Invoke-Gate {
    $optrec = Build-Project $PSScriptRoot 'src/OptRec.Cli'
    $folder = Reset-Folder 'results/gate'
    Write-Step "Timing the working tree against $Against"
    dotnet $optrec gate --against $Against --project bench/OptRec.Benchmarks --rounds $Rounds --threshold "$Threshold" `
        --markdown "$folder/comparison.md" --chart "$folder/chart.json" '--' timed-gate
    exit $LASTEXITCODE
}

try {
    if ($Data) { $env:OPTREC_DATA = $Data }
    $paths = 'OPTREC_DATA', 'OPTREC_LKH', 'OPTREC_CONCORDE', 'OPTREC_GA_EAX'
    foreach ($name in $paths | Where-Object { (Get-Item "env:$_" -ErrorAction Ignore).Value }) {
        Set-Item "env:$name" ([IO.Path]::GetFullPath((Get-Item "env:$name").Value, $PWD.Path))
    }

    Push-Location $PSScriptRoot
    if ($Against) { Invoke-Gate }
    Invoke-Study -IsFull $Full -Names ($Only -split ',' | Where-Object { $_ })
    exit 0
}
catch {
    [Console]::Error.WriteLine("error: $($_.Exception.Message)")
    exit ($_.Exception -is [ArgumentException] ? 2 : 1)
}
finally {
    Pop-Location
}
