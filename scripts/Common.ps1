# What run-all.ps1 and Measure-Gate.ps1 share.

function Write-Step([string] $Title) { Write-Host "`n== $Title" }

# PowerShell goes on after a program fails, unless told otherwise.
function Invoke-Checked {
    $program, $arguments = $args
    & $program @arguments
    if ($LASTEXITCODE -ne 0) { throw "'$args' failed with exit status $LASTEXITCODE." }
}

# Builds one project of a checkout, and returns the path of its assembly.
function Build-Project([string] $Checkout, [string] $Project) {
    Invoke-Checked dotnet build (Join-Path $Checkout $Project) --configuration Release --verbosity quiet --nologo | Out-Host
    Join-Path $Checkout $Project 'bin' 'Release' 'net10.0' "$(Split-Path $Project -Leaf).dll"
}

function Reset-Folder([string] $Path) {
    if (Test-Path -LiteralPath $Path) { Remove-Item -LiteralPath $Path -Recurse -Force }
    (New-Item -ItemType Directory -Path $Path).FullName
}
